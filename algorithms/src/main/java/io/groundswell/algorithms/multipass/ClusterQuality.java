package io.groundswell.algorithms.multipass;

import io.groundswell.algorithms.graph.EdgeSequence;
import java.util.Arrays;

/**
 * How well some clusters fit an undirected graph.
 *
 * @param modularity the share of the edges that lie inside clusters, minus the share expected if the same degrees were wired at random
 * @param disagreements the edges between clusters, plus the pairs inside a cluster that have no edge
 */
public record ClusterQuality(double modularity, long disagreements) {
    /** Takes one pass. Each node's cluster must be a number below the number of nodes. */
    public static ClusterQuality of(EdgeSequence edges, int[] clusters) {
        long[] volumes = new long[edges.nodes()];
        long[] inside = {0};
        edges.forEachEdge((a, b) -> {
            volumes[clusters[a]]++;
            volumes[clusters[b]]++;
            inside[0] += clusters[a] == clusters[b] ? 1 : 0;
        });
        long ends = Arrays.stream(volumes).sum();
        if (ends == 0) {
            return new ClusterQuality(0, 0);
        }
        int[] sizes = new int[edges.nodes()];
        long pairsInside = 0;
        for (int cluster : clusters) {
            pairsInside += sizes[cluster]++;
        }
        double expected = Arrays.stream(volumes)
                .mapToDouble(volume -> Math.pow((double) volume / ends, 2))
                .sum();
        return new ClusterQuality(
                2.0 * inside[0] / ends - expected, (ends / 2 - inside[0]) + (pairsInside - inside[0]));
    }
}
