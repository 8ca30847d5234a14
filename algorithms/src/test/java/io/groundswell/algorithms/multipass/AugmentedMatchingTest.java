package io.groundswell.algorithms.multipass;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.algorithms.graph.ListedEdges;
import io.groundswell.algorithms.summary.GreedyMatching;
import io.groundswell.algorithms.summary.KeptEdge;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.matching.DenseEdmondsMaximumCardinalityMatching;
import org.jgrapht.graph.DefaultEdge;
import org.junit.jupiter.api.Test;

class AugmentedMatchingTest {
    @Test
    void eachPassKeepsTheBoundsAndEnoughPassesGiveALargestMatching() {
        for (int seed = 0; seed < 1500; seed++) {
            Random random = new Random(seed);
            int nodes = 2 + random.nextInt(120);
            ListedEdges edges = seed % 2 == 0
                    ? ListedEdges.any(random, 60, false)
                    : ListedEdges.skewed(random, nodes, 2 * nodes, false);
            Graph<Integer, DefaultEdge> graph = edges.exact();
            int largest = edges.nodes() == 0
                    ? 0
                    : new DenseEdmondsMaximumCardinalityMatching<>(graph)
                            .getMatching()
                            .getEdges()
                            .size();
            GreedyMatching onePass = new GreedyMatching();
            edges.forEachEdge((a, b) -> onePass.insert(a, b, 1));
            int before = onePass.kept().size();

            for (int passes : new int[] {1, 2, 3, 50}) {
                edges.passes = 0;
                AugmentedMatching found = new AugmentedMatching(edges, passes);
                List<KeptEdge> matching = found.matching();

                assertThat(edges.passes).isLessThanOrEqualTo(passes);
                assertThat(matching).allMatch(edge -> graph.containsEdge(edge.a(), edge.b()));
                assertThat(matching.stream().flatMap(edge -> Stream.of(edge.a(), edge.b())))
                        .doesNotHaveDuplicates();
                assertThat(matching.size()).as("seed %d", seed).isBetween(passes == 50 ? largest : before, largest);
                assertThat(found.largestAtMost())
                        .as("seed %d", seed)
                        .isBetween(largest, passes == 50 ? largest : 2 * matching.size());
                before = matching.size();
            }
        }
    }

    /** A dense core comes first, and leads the greedy pass astray: each of its nodes has a partner of its own outside. */
    @Test
    void twoPassesMendWhatHalvesTheGreedyMatchingAndKeepFewEdges() {
        ListedEdges edges = new ListedEdges(false).addRandom(new Random(1), 0, 400, 60_000);
        IntStream.range(0, 400).forEach(node -> edges.add(node, 400 + node));

        AugmentedMatching found = new AugmentedMatching(edges, 2);

        assertThat(found.matching()).hasSize(400);
        assertThat(found.bytes()).isLessThan(40L * edges.nodes());
    }
}
