package io.groundswell.topology.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.algorithms.graph.NodeId;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes values as bytes. Numbers are zigzag varints; bytes and text have their length in front. */
public final class ByteWriter {
    /**
     * The version of every internal message and stored value, and the first byte of each. Format 2 only adds to format
     * 1: terms in documents, mentions in messages, and what stories store. So a value in format 1 is read as it is.
     */
    public static final int FORMAT = 2;

    private byte[] bytes = new byte[64];
    private int size;

    /** A new writer whose first byte is the format's version. */
    public static ByteWriter versioned() {
        return new ByteWriter().tag(FORMAT);
    }

    /** One unsigned byte. */
    public ByteWriter tag(int tag) {
        reserve(1);
        bytes[size++] = (byte) tag;
        return this;
    }

    public ByteWriter flag(boolean flag) {
        return tag(flag ? 1 : 0);
    }

    public ByteWriter number(long number) {
        reserve(10);
        long rest = (number << 1) ^ (number >> 63);
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            bytes[size++] = (byte) (rest | 0x80);
        }
        bytes[size++] = (byte) rest;
        return this;
    }

    /**
     * Eight bytes whose unsigned order is the order of the numbers. Use it in keys, and for hashes, which a varint
     * would make longer.
     */
    public ByteWriter ordered(long number) {
        reserve(8);
        for (int shift = 56; shift >= 0; shift -= 8) {
            bytes[size++] = (byte) ((number ^ Long.MIN_VALUE) >>> shift);
        }
        return this;
    }

    public ByteWriter real(double real) {
        return ordered(Double.doubleToLongBits(real));
    }

    public ByteWriter bytes(byte[] value) {
        return number(value.length).raw(value);
    }

    public ByteWriter node(NodeId node) {
        number(node.length()).reserve(node.length());
        node.copyTo(bytes, size);
        size += node.length();
        return this;
    }

    public ByteWriter text(@Nullable String text) {
        return text == null ? number(-1) : bytes(text.getBytes(UTF_8));
    }

    /** The number of items, and then each item. */
    public <T> ByteWriter list(Collection<T> items, Consumer<T> item) {
        number(items.size());
        items.forEach(item);
        return this;
    }

    /** Bytes with no length in front. */
    public ByteWriter raw(byte[] value) {
        return raw(value, value.length);
    }

    public ByteWriter raw(ByteWriter other) {
        return raw(other.bytes, other.size);
    }

    public int size() {
        return size;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    public ByteWriter clear() {
        size = 0;
        return this;
    }

    private ByteWriter raw(byte[] value, int length) {
        reserve(length);
        System.arraycopy(value, 0, bytes, size, length);
        size += length;
        return this;
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
        }
    }
}
