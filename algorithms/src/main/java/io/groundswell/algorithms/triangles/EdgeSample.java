package io.groundswell.algorithms.triangles;

import io.groundswell.algorithms.graph.Adjacency;
import io.groundswell.algorithms.graph.Graph;
import io.groundswell.algorithms.graph.Pair;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** The sampled edges, as a list to evict from and as a graph to find triangles in. */
final class EdgeSample {
    private final LongArrayList edges = new LongArrayList();
    private final Long2IntOpenHashMap places = new Long2IntOpenHashMap();
    /** Each edge points from its lower index to its higher. */
    private final Graph graph = new Graph();

    /** Makes room for the nodes below an index. */
    void grow(int nodes) {

        graph.grow(nodes);
    }

    int size() {
        return edges.size();
    }

    long get(int place) {
        return edges.getLong(place);
    }

    boolean contains(long edge) {
        return places.containsKey(edge);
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

    /** Lists the nodes that share a sampled edge with both ends of an edge. */
    void commonNeighbours(long edge, IntArrayList into) {
        int a = Pair.first(edge);
        int b = Pair.second(edge);
        int fewer = degree(a) <= degree(b) ? a : b;
        into.clear();
        probe(graph.out(), fewer, a + b - fewer, into);
        probe(graph.in(), fewer, a + b - fewer, into);
    }

    long bytes() {
        return 8L * edges.elements().length
                + 24L * places.size()
                + graph.out().bytes()
                + graph.in().bytes();
    }

    private int degree(int node) {
        return graph.out().size(node) + graph.in().size(node);
    }

    private void probe(Adjacency around, int node, int other, IntArrayList into) {
        for (int cell = around.start(node), end = around.end(node); cell < end; cell++) {
            if (places.containsKey(Pair.unordered(around.neighbour(cell), other))) {
                into.add(around.neighbour(cell));
            }
        }
    }
}
