package io.groundswell.algorithms.reach.distances;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.groundswell.algorithms.graph.ListedEdges;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.traverse.BreadthFirstIterator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistancesTest {
    @Test
    void countedFiguresAreThoseOfASearchFromEveryNode() {
        for (int seed = 0; seed < 30; seed++) {
            ListedEdges edges = ListedEdges.any(new Random(seed), 300, true);
            int[] all = allDistances(edges);

            Distances found = Distances.of(edges, 4, seed);

            assertThat(found.isExact()).isTrue();
            assertThat(found.lastHop()).isEqualTo(Arrays.stream(all).max().orElse(0));
            for (int hop = 0; hop <= found.lastHop(); hop++) {
                int within = hop;
                assertThat(found.pairsWithin(hop))
                        .isEqualTo(new Distances.Figure(
                                (double) (edges.nodes()
                                        + Arrays.stream(all)
                                                .filter(hops -> hops <= within)
                                                .count()),
                                0));
            }
            assertThat(found.meanDistance().value())
                    .isCloseTo(Arrays.stream(all).average().orElse(0), within(1e-9));
        }
    }

    /** Of the ten pairs of a path of five nodes, 4, 7, 9 and 10 lie within one to four hops. Of six in a path of four, 5 lie within two. */
    @ParameterizedTest
    @CsvSource({"5,3", "4,2.4", "2,0.9", "1,0"})
    void theEffectiveDiameterIsInterpolated(int nodes, double expected) {
        ListedEdges path = new ListedEdges(true);
        IntStream.range(1, nodes).forEach(node -> path.add(node - 1, node));

        assertThat(Distances.of(path, 8, 1).effectiveDiameter().value()).isCloseTo(expected, within(1e-9));
    }

    @Test
    void estimatesAreWithinFivePercentAndTheirErrorsAreOfTheRightSize() {
        ListedEdges edges = new ListedEdges(true).addRandom(new Random(1), 0, 1500, 3000);
        Distances exact = Distances.counted(edges, 8);
        List<Distances> estimates = IntStream.range(0, 20)
                .mapToObj(seed -> Distances.estimated(edges, 8, seed))
                .toList();

        for (Function<Distances, Distances.Figure> figure :
                List.<Function<Distances, Distances.Figure>>of(Distances::meanDistance, Distances::effectiveDiameter)) {
            double truly = figure.apply(exact).value();
            assertThat(estimates).map(figure).allMatch(found -> Math.abs(found.value() / truly - 1) < 0.05);
            double observed = estimates.stream()
                    .map(figure)
                    .mapToDouble(found -> Math.pow(found.value() - truly, 2))
                    .sum();
            double stated = estimates.stream()
                    .map(figure)
                    .mapToDouble(found -> Math.pow(found.error(), 2))
                    .sum();
            assertThat(Math.sqrt(observed / stated)).isBetween(0.5, 2.0);
        }
        assertThat(estimates)
                .allMatch(found -> !found.isExact()
                        && Math.abs(found.pairsWithin(8).value()
                                                / exact.pairsWithin(8).value()
                                        - 1)
                                < 0.1);
    }

    private static int[] allDistances(ListedEdges edges) {
        Graph<Integer, DefaultEdge> graph = edges.exact();
        IntStream.Builder distances = IntStream.builder();
        for (int source : graph.vertexSet()) {
            var search = new BreadthFirstIterator<>(graph, source);
            search.forEachRemaining(node -> distances.add(search.getDepth(node)));
        }
        return distances.build().filter(hops -> hops > 0).toArray();
    }
}
