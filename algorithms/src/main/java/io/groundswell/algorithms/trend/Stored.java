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

    /** Reads a value that runs to the end of the array. */
    static <T> T read(byte[] bytes, byte version, String what, Function<ByteBuffer, T> body) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        try {
            requireVersion(in, version, what);
            return body.apply(in);
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new IllegalArgumentException("the %s is cut short or damaged".formatted(what), e);
        }
    }
}
