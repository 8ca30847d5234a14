package io.groundswell.algorithms.graph;

import java.util.function.IntUnaryOperator;

/** The neighbours of every node of a fixed, undirected graph, node after node in one array. A node's neighbours keep the order of the edges. */
public final class NeighbourArrays {
    private final int[] starts;
    private final int[] neighbours;
    private final int[] edges;

    /** The edges are numbered from 0, and the two functions give their ends. A self-loop is left out. */
    public NeighbourArrays(int nodes, int edgeCount, IntUnaryOperator first, IntUnaryOperator second) {
        starts = new int[nodes + 1];
        for (int edge = 0; edge < edgeCount; edge++) {
            if (first.applyAsInt(edge) != second.applyAsInt(edge)) {
                starts[first.applyAsInt(edge)]++;
                starts[second.applyAsInt(edge)]++;
            }
        }
        for (int node = 0; node < nodes; node++) {
            starts[node + 1] = Math.addExact(starts[node + 1], starts[node]);
        }
        neighbours = new int[starts[nodes]];
        edges = new int[starts[nodes]];
        for (int edge = edgeCount - 1; edge >= 0; edge--) {
            int a = first.applyAsInt(edge);
            int b = second.applyAsInt(edge);
            if (a != b) {
                prepend(a, b, edge);
                prepend(b, a, edge);
            }
        }
    }

    /** A node's neighbours are in the cells from here up to {@link #end}. */
    public int start(int node) {
        return starts[node];
    }

    public int end(int node) {
        return starts[node + 1];
    }

    public int neighbour(int cell) {
        return neighbours[cell];
    }

    /** The number of the edge that leads to the neighbour in a cell. */
    public int edge(int cell) {
        return edges[cell];
    }

    private void prepend(int node, int neighbour, int edge) {
        neighbours[--starts[node]] = neighbour;
        edges[starts[node]] = edge;
    }
}
