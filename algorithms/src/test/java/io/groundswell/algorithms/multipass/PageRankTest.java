package io.groundswell.algorithms.multipass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.groundswell.algorithms.graph.ListedEdges;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.junit.jupiter.api.Test;

class PageRankTest {
    @Test
    void everyRankIsThatOfJGraphT() {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            ListedEdges edges =
                    seed < 3 ? ListedEdges.skewed(random, 2000, 6000, true) : ListedEdges.any(random, 40, true);
            double damping = seed % 2 == 0 ? 0.85 : 0.5;
            var exact = new org.jgrapht.alg.scoring.PageRank<>(edges.exact(), damping, 1000, 1e-14);

            double[] ranks = new PageRank(damping).global(edges);

            assertThat(IntStream.range(0, ranks.length)
                            .mapToDouble(node -> Math.abs(ranks[node] - exact.getVertexScore(node)))
                            .sum())
                    .as("seed %d", seed)
                    .isLessThan(PageRank.TOLERANCE);
        }
    }

    @Test
    void theWalksComeWithinTheirErrorOfTheExactPersonalisedRanks() {
        for (int seed = 0; seed < 20; seed++) {
            ListedEdges edges = ListedEdges.skewed(new Random(seed), 300, 400 + 100 * seed, true);
            IntSet from = IntOpenHashSet.toSet(new Random(seed).ints(1 + seed % 3, 0, edges.nodes()));
            double[] exact = iterate(edges.exact(), from);

            double[] ranks = new PageRank(0.85).personalised(edges, from, seed);

            for (int node = 0; node < exact.length; node++) {
                assertThat(ranks[node])
                        .as("seed %d", seed)
                        .isCloseTo(exact[node], within(4 * Math.sqrt(exact[node] / PageRank.WALKS)));
            }
        }
    }

    private static double[] iterate(Graph<Integer, DefaultEdge> graph, IntSet from) {
        double[] ranks = new double[graph.vertexSet().size()];
        for (int step = 0; step < 200; step++) {
            double[] next = new double[ranks.length];
            for (DefaultEdge edge : graph.edgeSet()) {
                int source = graph.getEdgeSource(edge);
                next[graph.getEdgeTarget(edge)] += 0.85 * ranks[source] / graph.outDegreeOf(source);
            }
            double restart = (1 - Arrays.stream(next).sum()) / from.size();
            from.forEach(node -> next[node] += restart);
            ranks = next;
        }
        return ranks;
    }
}
