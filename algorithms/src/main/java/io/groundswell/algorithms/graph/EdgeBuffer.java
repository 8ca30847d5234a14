package io.groundswell.algorithms.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Collects edges, so that a graph can be built from all of them at once. Nodes are numbered in the order in which they
 * first appear. Self-loops are left out. Repeated edges are kept, and each edge takes 8 bytes.
 */
public final class EdgeBuffer implements EdgeSequence {
    /** The most edges that a buffer holds. */
    public static final int MAX_SIZE = 1 << 29;

    /** The edges are kept in pages of 2^13, so that none is ever copied. */
    private static final int PAGE_BITS = 13;

    private static final int PAGE_EDGES = 1 << PAGE_BITS;

    private final IdNumbering ids = new IdNumbering();
    private final List<int[]> pages = new ArrayList<>();
    private int[] lastPage = {};
    private int size;

    public void add(NodeId source, NodeId target) {
        byte[] both = new byte[source.length() + target.length()];
        source.copyTo(both, 0);
        target.copyTo(both, source.length());
        add(both, 0, source.length(), source.length(), both.length);
    }

    /** Adds the edge between the ids whose UTF-8 is in two ranges of an array. */
    public void add(byte[] bytes, int sourceStart, int sourceEnd, int targetStart, int targetEnd) {
        if (size == MAX_SIZE) {
            throw new IllegalStateException(
                    "a buffer holds at most " + MAX_SIZE + " edges: insert the rest one by one");
        }
        long source = IdNumbering.key(bytes, sourceStart, sourceEnd);
        long target = IdNumbering.key(bytes, targetStart, targetEnd);
        if (source == target && Arrays.equals(bytes, sourceStart, sourceEnd, bytes, targetStart, targetEnd)) {
            return;
        }
        int at = 2 * (size & (PAGE_EDGES - 1));
        if (at == 0) {
            lastPage = new int[2 * PAGE_EDGES];
            pages.add(lastPage);
        }
        lastPage[at] = ids.intern(source, bytes, sourceStart, sourceEnd);
        lastPage[at + 1] = ids.intern(target, bytes, targetStart, targetEnd);
        size++;
    }

    /** The number of edges. */
    public int size() {
        return size;
    }

    public int source(int edge) {
        return pages.get(edge >>> PAGE_BITS)[2 * (edge & (PAGE_EDGES - 1))];
    }

    public int target(int edge) {
        return pages.get(edge >>> PAGE_BITS)[2 * (edge & (PAGE_EDGES - 1)) + 1];
    }

    @Override
    public void forEachBlock(BlockSink sink) {
        for (int page = 0; page < pages.size(); page++) {
            sink.accept(pages.get(page), 2 * Math.min(PAGE_EDGES, size - page * PAGE_EDGES));
        }
    }

    @Override
    public int nodes() {
        return ids.size();
    }

    @Override
    public NodeId id(int node) {
        return ids.id(node);
    }
}
