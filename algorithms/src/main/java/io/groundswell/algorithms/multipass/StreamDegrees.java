package io.groundswell.algorithms.multipass;

import io.groundswell.algorithms.graph.EdgeSequence;

/** Counts every node's edges in one pass. */
public final class StreamDegrees {
    private StreamDegrees() {}

    public static int[] outgoing(EdgeSequence edges) {
        int[] degrees = new int[edges.nodes()];
        edges.forEachEdge((source, target) -> degrees[source]++);
        return degrees;
    }

    /** The degrees of an undirected graph whose edges are listed one way only. */
    public static int[] atBothEnds(EdgeSequence edges) {
        int[] degrees = new int[edges.nodes()];
        edges.forEachEdge((a, b) -> {
            degrees[a]++;
            degrees[b]++;
        });
        return degrees;
    }
}
