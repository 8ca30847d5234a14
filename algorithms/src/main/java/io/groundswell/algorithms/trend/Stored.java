package io.groundswell.algorithms.trend;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.function.Function;

/** The checks that this package's stored forms share. */
final class Stored {
    private Stored() {}

    static void requireVersion(ByteBuffer in, byte version, String what) {
        byte found = in.get();
        if (found != version) {
            throw new IllegalArgumentException(
                    "the %s has format version %d, and this release reads %d".formatted(what, found, version));
        }
    }

    /** Reads a value that must fill the array exactly. */
    static <T> T read(byte[] bytes, byte version, String what, Function<ByteBuffer, T> body) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        try {
            requireVersion(in, version, what);
            T value = body.apply(in);
            if (in.hasRemaining()) {
                throw new IllegalArgumentException("the %s has %d bytes too many".formatted(what, in.remaining()));
            }
            return value;
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new IllegalArgumentException("the %s is cut short or damaged".formatted(what), e);
        }
    }
}
