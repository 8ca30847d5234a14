package io.groundswell.algorithms.graph;

import java.util.stream.Stream;

/**
 * A set of directed edges between node indices, listed in both directions. Edge states are kept with the outgoing
 * lists.
 */
public final class Graph {
    private final Adjacency out = new Adjacency(Adjacency.SHORT_RUN, Adjacency.LARGEST_ARRAY);
    /**
     * Incoming lists get a hash index only when they are very long. Only a delete looks an incoming edge up, and a
     * delete costs far more than the scan anyway. Indexing them like the outgoing lists would double the memory.
     */
    private final Adjacency in = new Adjacency(64 * Adjacency.SHORT_RUN, Adjacency.LARGEST_ARRAY);

    private long edges;

    public Adjacency out() {
        return out;
    }

    public Adjacency in() {
        return in;
    }

    public long edges() {
        return edges;
    }

    /** Makes room for the node indices below the capacity. */
    public void grow(int capacity) {
        out.grow(capacity);
        in.grow(capacity);
    }

    public boolean contains(int source, int target) {
        return out.find(source, target) >= 0;
    }

    /** Whether any edge touches the node. */
    public boolean touches(int node) {
        return out.size(node) > 0 || in.size(node) > 0;
    }

    /** Adds an edge that is not there. */
    public void add(int source, int target, long edgeState) {
        out.add(source, target, edgeState);
        in.add(target, source, 0);
        edges++;
    }

    /**
     * Fills a new graph with a sequence's edges, each once and with the edge state 0. The graph must have room for the
     * sequence's nodes. The two directions are filled in parallel.
     */
    public void load(EdgeSequence sequence, boolean bothWays) {
        Stream.of(out, in)
                .parallel()
                .forEach(lists -> fill(lists, sequence, bothWays || lists == out, bothWays || lists == in));
        for (int node = 0; node < sequence.nodes(); node++) {
            edges += out.size(node);
        }
    }

    private static void fill(Adjacency lists, EdgeSequence sequence, boolean atSource, boolean atTarget) {
        int[] sizes = new int[sequence.nodes()];
        // An end at an even position is a source, and the other end of its edge is at the position with the last bit
        // flipped.
        int first = atSource ? 0 : 1;
        int step = atSource && atTarget ? 1 : 2;
        sequence.forEachBlock((ends, length) -> {
            for (int at = first; at < length; at += step) {
                if (++sizes[ends[at]] > Adjacency.LONGEST_RUN) {
                    throw Adjacency.tooManyEdges();
                }
            }
        });
        lists.reserve(sizes);
        sequence.forEachBlock((ends, length) -> {
            for (int at = first; at < length; at += step) {
                lists.addReserved(ends[at], ends[at ^ 1]);
            }
        });
        lists.dropRepeats();
    }

    /** Removes an edge that is there. */
    public void remove(int source, int target) {
        out.remove(source, out.find(source, target));
        in.remove(target, in.find(target, source));
        edges--;
    }
}
