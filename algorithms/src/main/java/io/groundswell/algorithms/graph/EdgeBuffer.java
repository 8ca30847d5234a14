package io.groundswell.algorithms.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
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

    private final List<NodeId> ids = new ArrayList<>();
    /** The indices of the ids that fit into a long. Finding one of those makes no object. */
    private final Long2IntOpenHashMap shortIds = new Long2IntOpenHashMap();

    private final Object2IntOpenHashMap<NodeId> longIds = new Object2IntOpenHashMap<>();
    /** Source, target, source, target and so on. */
    private final IntArrayList ends = new IntArrayList();

    public EdgeBuffer() {
        shortIds.defaultReturnValue(NodeTable.NONE);
        longIds.defaultReturnValue(NodeTable.NONE);
    }

    public void add(NodeId source, NodeId target) {
        byte[] both = new byte[source.length() + target.length()];
        source.copyTo(both, 0);
        target.copyTo(both, source.length());
        add(both, 0, source.length(), source.length(), both.length);
    }

    /** Adds the edge between the ids whose UTF-8 is in two ranges of an array. */
    public void add(byte[] bytes, int sourceStart, int sourceEnd, int targetStart, int targetEnd) {
        if (size() == MAX_SIZE) {
            throw new IllegalStateException("a buffer holds at most " + MAX_SIZE + " edges: insert the rest one by one");
        }
        long source = packed(bytes, sourceStart, sourceEnd);
        long target = packed(bytes, targetStart, targetEnd);
        if (source != target
                || (source == 0 && !Arrays.equals(bytes, sourceStart, sourceEnd, bytes, targetStart, targetEnd))) {
            ends.add(intern(source, bytes, sourceStart, sourceEnd));
            ends.add(intern(target, bytes, targetStart, targetEnd));
        }
    }

    /** The number of edges. */
    public int size() {
        return ends.size() / 2;
    }

    public int source(int edge) {
        return ends.getInt(2 * edge);
    }

    public int target(int edge) {
        return ends.getInt(2 * edge + 1);
    }

    @Override
    public int nodes() {
        return ids.size();
    }

    @Override
    public NodeId id(int node) {
        return ids.get(node);
    }

    @Override
    public void forEachBlock(BlockSink sink) {
        sink.accept(ends.elements(), ends.size());
    }

    /** An id's bytes as a number that no other id has, or 0 if it has no such number. */
    private static long packed(byte[] bytes, int start, int end) {
        if (end == start || end - start > Long.BYTES || bytes[start] == 0) {
            return 0;
        }
        long packed = 0;
        for (int at = start; at < end; at++) {
            packed = (packed << 8) | (bytes[at] & 0xFF);
        }
        return packed;
    }

    private int intern(long packed, byte[] bytes, int start, int end) {
        int node = packed == 0 ? NodeTable.NONE : shortIds.get(packed);
        return node != NodeTable.NONE ? node : intern(packed, NodeId.fromUtf8(bytes, start, end - start));
    }

    private int intern(long packed, NodeId id) {
        int known = packed == 0 ? longIds.putIfAbsent(id, ids.size()) : shortIds.put(packed, ids.size());
        if (known != NodeTable.NONE) {
            return known;
        }
        ids.add(id);
        return ids.size() - 1;
    }
}
