package io.groundswell.algorithms.multipass;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.algorithms.graph.ListedEdges;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultEdge;
import org.junit.jupiter.api.Test;

class IndependentSetTest {
    @Test
    void theRoundsGiveTheSetAndTheClustersOfTakingOneNodeAtATime() {
        for (int seed = 0; seed < 300; seed++) {
            ListedEdges edges = ListedEdges.any(new Random(seed), 60, false);
            IndependentSet set = seed % 2 == 0
                    ? IndependentSet.inRandomOrder(edges, seed)
                    : IndependentSet.lowDegreesFirst(edges, seed);
            Graph<Integer, DefaultEdge> graph = edges.exact();
            int[] pivots = new int[edges.nodes()];
            Arrays.fill(pivots, -1);
            graph.vertexSet().stream()
                    .sorted((a, b) -> a.equals(b) ? 0 : set.comesBefore(a, b) ? -1 : 1)
                    .forEachOrdered(node -> {
                        if (pivots[node] < 0) {
                            pivots[node] = node;
                            Graphs.neighborListOf(graph, node).stream()
                                    .filter(other -> pivots[other] < 0)
                                    .forEach(other -> pivots[other] = node);
                        }
                    });

            assertThat(set.pivots()).as("seed %d", seed).isEqualTo(pivots);
            assertThat(set.members().toArray())
                    .isEqualTo(Arrays.stream(pivots).distinct().sorted().toArray());
        }
    }

    @Test
    void pivotsDisagreeAtMostThreeTimesAsOftenAsTheBestClustersOnAverage() {
        for (int seed = 0; seed < 40; seed++) {
            ListedEdges edges = ListedEdges.any(new Random(seed), 8, false);
            long least = leastDisagreements(edges.exact(), new int[edges.nodes()], 0, 0);

            double mean = IntStream.range(0, 200)
                    .mapToLong(order -> {
                        int[] pivots =
                                IndependentSet.inRandomOrder(edges, order).pivots();
                        long disagreements = ClusterQuality.of(edges, pivots).disagreements();
                        assertThat(disagreements).isEqualTo(disagreements(edges.exact(), pivots));
                        return disagreements;
                    })
                    .average()
                    .orElseThrow();

            assertThat(mean).as("seed %d", seed).isBetween((double) least, 3.0 * least);
        }
    }

    @Test
    void takingLowDegreesFirstGivesALargerSetInFewPasses() {
        ListedEdges edges = ListedEdges.skewed(new Random(1), 10_000, 50_000, false);

        long size = IndependentSet.lowDegreesFirst(edges, 1).members().count();

        assertThat(edges.passes).isLessThan(25);
        assertThat(size)
                .isGreaterThan(IndependentSet.inRandomOrder(edges, 1).members().count());
    }

    private static long leastDisagreements(Graph<Integer, DefaultEdge> graph, int[] clusters, int node, int used) {
        if (node == clusters.length) {
            return disagreements(graph, clusters);
        }
        long least = Long.MAX_VALUE;
        for (int cluster = 0; cluster <= used; cluster++) {
            clusters[node] = cluster;
            least = Math.min(least, leastDisagreements(graph, clusters, node + 1, Math.max(used, cluster + 1)));
        }
        return least;
    }

    private static long disagreements(Graph<Integer, DefaultEdge> graph, int[] clusters) {
        return IntStream.range(0, clusters.length)
                .mapToLong(a -> IntStream.range(0, a)
                        .filter(b -> graph.containsEdge(a, b) != (clusters[a] == clusters[b]))
                        .count())
                .sum();
    }
}
