package io.groundswell.algorithms.multipass;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.algorithms.graph.ListedEdges;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DensestSubgraphTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 2})
    void theGroupIsWithinTheFactorOfTheDensestOfAllGroups(double epsilon) {
        for (int seed = 0; seed < 200; seed++) {
            ListedEdges edges = ListedEdges.any(new Random(seed), 13, false);
            double densest = IntStream.range(1, 1 << edges.nodes())
                    .mapToDouble(group -> density(edges, group))
                    .max()
                    .orElse(0);

            DensestSubgraph found = new DensestSubgraph(edges, epsilon);

            assertThat(found.density())
                    .as("seed %d", seed)
                    .isBetween(densest / (2 + epsilon), densest)
                    .isEqualTo(density(
                            edges, found.members().map(node -> 1 << node).sum()));
        }
    }

    @Test
    void aPlantedRingIsFoundAmongHubs() {
        for (int seed = 0; seed < 5; seed++) {
            Random random = new Random(seed);
            ListedEdges edges = ListedEdges.skewed(random, 5000, 40_000, false);
            int[] ring = random.ints(500, 5000).distinct().limit(50).toArray();
            Arrays.stream(ring).forEach(a -> Arrays.stream(ring).forEach(b -> edges.add(a, b)));

            DensestSubgraph found = new DensestSubgraph(edges, 0.1);

            // The largest hub can have edges to over half of the ring, and then belongs in the densest group.
            assertThat(found.members()
                            .map(node -> Integer.parseInt(edges.id(node).toString()))
                            .filter(id -> id > 0)
                            .toArray())
                    .containsExactlyInAnyOrder(ring);
            assertThat(found.density()).isGreaterThanOrEqualTo(24.5);
        }
    }

    /** In a cycle no degree is below the density, so only the fixed share goes in each pass. */
    @Test
    void thePassesGrowWithTheLogarithmOfTheNodes() {
        ListedEdges cycle = new ListedEdges(false);
        IntStream.range(0, 20_000).forEach(node -> cycle.add(node, (node + 1) % 20_000));

        assertThat(new DensestSubgraph(cycle, 0.5).density()).isOne();
        assertThat(cycle.passes).isLessThanOrEqualTo((int) (Math.log(20_000) / Math.log(1.25)) + 2);
    }

    private static double density(ListedEdges edges, int group) {
        int[] inside = {0};
        edges.forEachEdge((a, b) -> inside[0] += (group >>> a) & (group >>> b) & 1);
        return (double) inside[0] / Math.max(1, Integer.bitCount(group));
    }
}
