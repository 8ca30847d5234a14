package io.groundswell.algorithms.triangles;

import io.groundswell.algorithms.graph.Adjacency;
import io.groundswell.algorithms.graph.Graph;
import io.groundswell.algorithms.graph.Pair;
import io.groundswell.algorithms.summary.GraphSummary;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * The sampled edges, as a list to evict from and as a graph to find triangles in. A large sample does not fit in the
 * processor's cache, so short lists of neighbours are scanned where that saves look-ups in the hash table.
 */
final class EdgeSample {
    /** Scanning this many neighbours takes about as long as one look-up that misses the cache. */
    private static final int SCANNED_PER_MISS = 64;

    /** The same for each further look-up, whose miss overlaps with the first. */
    private static final int SCANNED_PER_LOOK_UP = 12;

    private final LongArrayList edges = new LongArrayList();
    private final Places places = new Places();

    /** Each edge points from its lower index to its higher. */
    private final Graph graph = new Graph();

    /** The neighbours of the end that has fewer, during {@link #commonNeighbours}. */
    private final IntArrayList candidates = new IntArrayList();

    /** One bit for each node, which is set only while the node is a candidate. */
    private long[] candidateBits = {};

    private int nodes;

    @SuppressWarnings("UnusedVariable") // Storing the sum keeps the JIT from dropping the loads.
    private long prefetched;

    /** By edge, its place in the list. */
    @SuppressWarnings("serial") // Never serialised.
    private static final class Places extends Long2IntOpenHashMap {
        /** Loads into the cache the slot where a search for the edge starts. */
        long prefetch(long edge) {
            return key[(int) HashCommon.mix(edge) & mask];
        }
    }

    /** Makes room for the nodes below an index. */
    void grow(int capacity) {
        nodes = capacity;
        graph.grow(capacity);
        candidateBits = new long[capacity / Long.SIZE + 1];
    }

    int size() {
        return edges.size();
    }

    long get(int place) {
        return edges.getLong(place);
    }

    boolean contains(long edge) {
        int lower = Pair.first(edge);
        int higher = Pair.second(edge);
        if (higher >= nodes) {
            return false;
        }
        return graph.in().size(higher) <= SCANNED_PER_MISS
                ? graph.in().find(higher, lower) >= 0
                : places.containsKey(edge);
    }

    void add(long edge) {
        places.put(edge, edges.size());
        edges.add(edge);
        graph.add(Pair.first(edge), Pair.second(edge), 0);
    }

    void remove(long edge) {
        int place = places.remove(edge);
        long last = edges.popLong();
        if (last != edge) {
            edges.set(place, last);
            places.put(last, place);
        }
        graph.remove(Pair.first(edge), Pair.second(edge));
    }

    /** See {@link GraphSummary#prefetch}. */
    void prefetch(int[] ends) {
        long read = 0;
        for (int node : ends) {
            read += node >= 0 && node < nodes ? degree(node) : 0;
        }
        for (int node : ends) {
            read += node >= 0 && node < nodes
                    ? graph.out().prefetch(node) + graph.in().prefetch(node)
                    : 0;
        }
        for (int i = 0; i < ends.length; i += 2) {
            read += places.prefetch(Pair.unordered(ends[i], ends[i + 1]));
        }
        prefetched += read;
    }

    /** Lists the nodes that share a sampled edge with both ends of an edge. */
    void commonNeighbours(long edge, IntArrayList into) {
        int a = Pair.first(edge);
        int b = Pair.second(edge);
        int fewer = degree(a) <= degree(b) ? a : b;
        int more = fewer == a ? b : a;
        into.clear();
        candidates.clear();
        addCandidates(graph.out(), fewer);
        addCandidates(graph.in(), fewer);
        if (candidates.isEmpty()) {
            return;
        }
        if (degree(more) <= SCANNED_PER_MISS + (long) SCANNED_PER_LOOK_UP * candidates.size()) {
            flipCandidateBits();
            scan(graph.out(), more, into);
            scan(graph.in(), more, into);
            flipCandidateBits();
        } else {
            lookUp(more, into);
        }
    }

    long bytes() {
        return 8L * edges.elements().length
                + 24L * places.size()
                + 8L * candidateBits.length
                + graph.out().bytes()
                + graph.in().bytes();
    }

    private int degree(int node) {
        return graph.out().size(node) + graph.in().size(node);
    }

    private void addCandidates(Adjacency around, int node) {
        for (int cell = around.start(node), end = around.end(node); cell < end; cell++) {
            candidates.add(around.neighbour(cell));
        }
    }

    private void flipCandidateBits() {
        for (int i = 0; i < candidates.size(); i++) {
            int node = candidates.getInt(i);
            candidateBits[node / Long.SIZE] ^= 1L << node;
        }
    }

    /** Lists the candidates among a node's neighbours. */
    private void scan(Adjacency around, int node, IntArrayList into) {
        for (int cell = around.start(node), end = around.end(node); cell < end; cell++) {
            int neighbour = around.neighbour(cell);
            if ((candidateBits[neighbour / Long.SIZE] & (1L << neighbour)) != 0) {
                into.add(neighbour);
            }
        }
    }

    /** Lists the candidates that have an edge with a hub. */
    private void lookUp(int hub, IntArrayList into) {
        long read = 0;
        for (int i = 0; i < candidates.size(); i++) {
            read += places.prefetch(Pair.unordered(candidates.getInt(i), hub));
        }
        prefetched += read;
        for (int i = 0; i < candidates.size(); i++) {
            if (places.containsKey(Pair.unordered(candidates.getInt(i), hub))) {
                into.add(candidates.getInt(i));
            }
        }
    }
}
