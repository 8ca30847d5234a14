package io.groundswell.topology.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.algorithms.graph.NodeId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link ByteWriter} wrote. */
public final class ByteReader {
    private final byte[] bytes;
    private int at;

    public ByteReader(byte[] bytes) {
        this.bytes = bytes;
    }

    /** A reader positioned after the first byte, which it has checked to be a format version that it can read. */
    public static ByteReader versioned(byte[] bytes) {
        ByteReader reader = new ByteReader(bytes);
        int format = reader.tag();
        if (format < 1 || format > ByteWriter.FORMAT) {
            throw new IllegalStateException("Found state in format " + format + ", and this version reads up to format "
                    + ByteWriter.FORMAT + ": run the newer Groundswell that wrote it");
        }
        return reader;
    }

    public boolean hasMore() {
        return at < bytes.length;
    }

    public int tag() {
        return bytes[at++] & 0xFF;
    }

    public boolean flag() {
        return tag() != 0;
    }

    public long number() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes[at++];
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return (value >>> 1) ^ -(value & 1);
            }
        }
    }

    public int integer() {
        return Math.toIntExact(number());
    }

    public long ordered() {
        long value = 0;
        for (int i = 0; i < 8; i++) {
            value = (value << 8) | tag();
        }
        return value ^ Long.MIN_VALUE;
    }

    public double real() {
        return Double.longBitsToDouble(ordered());
    }

    public byte[] bytes() {
        return raw(integer());
    }

    public NodeId node() {
        int length = integer();
        at += length;
        return NodeId.fromUtf8(bytes, at - length, length);
    }

    public String text() {
        return new String(bytes(), UTF_8);
    }

    public @Nullable String optionalText() {
        int length = integer();
        return length < 0 ? null : new String(raw(length), UTF_8);
    }

    public byte[] raw(int length) {
        at += length;
        return Arrays.copyOfRange(bytes, at - length, at);
    }

    public byte[] rest() {
        return raw(bytes.length - at);
    }

    /** A count, and then that many items. */
    public <T> List<T> list(Function<ByteReader, T> item) {
        List<T> items = new ArrayList<>();
        for (int left = integer(); left > 0; left--) {
            items.add(item.apply(this));
        }
        return items;
    }
}
