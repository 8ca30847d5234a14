package io.groundswell.algorithms.reach.counter;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Works on eight one-byte registers at a time, packed in a long. Ranks stay below 128, so the top bit of each byte is
 * free to take the borrow of a subtraction.
 */
public final class Registers {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    public static final long TOP_BITS = 0x8080_8080_8080_8080L;

    private Registers() {}

    public static long word(byte[] page, int offset) {
        return (long) WORDS.get(page, offset);
    }

    static void setWord(byte[] page, int offset, long word) {
        WORDS.set(page, offset, word);
    }

    /** Compares two words byte by byte. The result has a byte's top bit set where a's byte is at least b's. */
    public static long atLeast(long a, long b) {
        return ((a | TOP_BITS) - b) & TOP_BITS;
    }

    /**
     * Raises each register of {@code into} to the same register of the counter at an offset in a page, if that is
     * higher.
     */
    public static void merge(byte[] into, byte[] page, int offset) {
        if (into.length >= VectorMerge.LANES) {
            VectorMerge.merge(into, page, offset);
        } else {
            mergeByWords(into, page, offset);
        }
    }

    static void mergeByWords(byte[] into, byte[] page, int offset) {
        for (int i = 0; i < into.length; i += 8) {
            long a = word(into, i);
            long b = word(page, offset + i);
            long keep = atLeast(a, b);
            long mask = keep - (keep >>> 7);
            WORDS.set(into, i, b ^ ((a ^ b) & mask));
        }
    }
}
