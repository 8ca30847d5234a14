package io.groundswell.algorithms.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** A set of node indices that lists its members in order of arrival, and clears in time proportional to its size. */
public final class NodeSet {
    /**
     * The capacity, in entries, that the engine's working lists keep when they are cleared. Without this limit, the
     * memory that one large batch needed would stay in use for good.
     */
    public static final int RETAINED_CAPACITY = 1 << 15;

    /**
     * The array starts at the size of two cache lines. Sets that are allocated together and used by different cores
     * then do not write to the same line.
     */
    private long[] bits = new long[16];

    private final IntArrayList members = new IntArrayList();

    public void add(int node) {
        int word = node >>> 6;
        if (word >= bits.length) {
            bits = Arrays.copyOf(bits, Math.max(word + 1, bits.length * 2));
        }
        if ((bits[word] & (1L << node)) == 0) {
            bits[word] |= 1L << node;
            members.add(node);
        }
    }

    public boolean contains(int node) {
        return node >>> 6 < bits.length && (bits[node >>> 6] & (1L << node)) != 0;
    }

    public int size() {
        return members.size();
    }

    public boolean isEmpty() {
        return members.isEmpty();
    }

    public int get(int position) {
        return members.getInt(position);
    }

    /** Removes and returns the newest member. */
    public int pop() {
        int node = members.popInt();
        bits[node >>> 6] &= ~(1L << node);
        return node;
    }

    public void clear() {
        for (int i = 0; i < members.size(); i++) {
            bits[members.getInt(i) >>> 6] = 0;
        }
        members.clear();
        members.trim(RETAINED_CAPACITY);
    }
}
