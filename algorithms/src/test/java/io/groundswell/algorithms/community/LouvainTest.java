package io.groundswell.algorithms.community;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.groundswell.algorithms.graph.ListedEdges;
import io.groundswell.algorithms.multipass.ClusterQuality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.clustering.UndirectedModularityMeasurer;
import org.junit.jupiter.api.Test;

class LouvainTest {
    @Test
    void onSmallGraphsTheModularityIsCloseToTheBestOfAllPartitions() {
        double found = 0;
        double best = 0;
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            List<Louvain.Link> links = Stream.generate(
                            () -> new Louvain.Link(random.nextInt(8), random.nextInt(8), 1 + random.nextInt(3)))
                    .limit(12)
                    .toList();
            found += modularity(links, Louvain.communities(8, links));
            best += best(links, new int[8], 1, 1);
        }
        assertThat(found).isBetween(0.97 * best, best + 1e-9);
    }

    @Test
    void plantedGroupsAreFoundAndNumberedBySize() {
        Random random = new Random(1);
        int[] planted = IntStream.range(0, 91)
                .map(node -> node < 20 ? 2 : node < 60 ? 0 : node < 90 ? 1 : 3)
                .toArray();
        List<Louvain.Link> links = new ArrayList<>();
        for (int a = 0; a < 90; a++) {
            for (int b = 0; b < a; b++) {
                if (random.nextDouble() < (planted[a] == planted[b] ? 0.6 : 0.02)) {
                    links.add(new Louvain.Link(a, b, 1));
                }
            }
        }
        assertThat(Louvain.communities(91, links)).isEqualTo(planted);
        assertThat(Louvain.communities(0, List.of())).isEmpty();
    }

    private static double best(List<Louvain.Link> links, int[] communities, int node, int used) {
        if (node == communities.length) {
            return modularity(links, communities);
        }
        double best = -1;
        for (int community = 0; community <= used; community++) {
            communities[node] = community;
            best = Math.max(best, best(links, communities, node + 1, Math.max(used, community + 1)));
        }
        return best;
    }

    private static double modularity(List<Louvain.Link> links, int[] communities) {
        double total = links.stream().mapToDouble(Louvain.Link::weight).sum();
        double[] volumes = new double[communities.length];
        double inside = 0;
        for (Louvain.Link link : links) {
            volumes[communities[link.a()]] += link.weight();
            volumes[communities[link.b()]] += link.weight();
            inside += communities[link.a()] == communities[link.b()] ? link.weight() : 0;
        }
        return inside / total
                - Arrays.stream(volumes)
                        .map(volume -> Math.pow(volume / total / 2, 2))
                        .sum();
    }

    @Test
    void theModularityIsThatOfJGraphTAndNearThatOfThePlantedGroups() {
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            ListedEdges edges = new ListedEdges(false).addRandom(random, 0, 600, 900);
            IntStream.range(0, 12).forEach(group -> edges.addRandom(random, 50 * group, 50, 200));
            var exact = new UndirectedModularityMeasurer<>(edges.exact());
            ToDoubleFunction<IntUnaryOperator> modularity =
                    group -> exact.modularity(List.copyOf(IntStream.range(0, edges.nodes())
                            .boxed()
                            .collect(Collectors.groupingBy(group::applyAsInt, Collectors.toSet()))
                            .values()));

            int[] found = Louvain.communities(edges);

            assertThat(ClusterQuality.of(edges, found).modularity())
                    .isCloseTo(modularity.applyAsDouble(node -> found[node]), within(1e-9))
                    .isGreaterThan(0.95
                            * modularity.applyAsDouble(
                                    node -> Integer.parseInt(edges.id(node).toString()) / 50));
        }
    }
}
