package io.groundswell.algorithms.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jgrapht.alg.flow.GusfieldEquivalentFlowTree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparsifierTest {
    @Test
    void aBoundNeverExceedsTheLeastCutBetweenAnEdgesEndsAndIsNearIt() {
        DoubleSummaryStatistics shares = new DoubleSummaryStatistics();
        for (int seed = 0; seed < 100; seed++) {
            KeptEdges edges = new KeptEdges();
            Graphs.any(new Random(seed), 40).forEach(edge -> edges.append(edge.a(), edge.b(), 1 + edge.weight()));
            double[] bounds = CutBounds.of(edges, 40, 1);
            var exact = edges.isEmpty() ? null : new GusfieldEquivalentFlowTree<>(Graphs.exact(edges));
            for (int edge = 0; edge < edges.size(); edge++) {
                shares.accept(bounds[edge] / exact.getMaximumFlowValue(edges.a(edge), edges.b(edge)));
            }
        }

        assertThat(shares.getMax()).isLessThan(1 + 1e-6);
        assertThat(shares.getAverage()).isGreaterThan(0.7);
    }

    /** Light edges beside heavy ones are sampled even on a few nodes, where every cut can be tried. */
    @Test
    void everyCutOfASmallWeightedGraphIsWithinEpsilon() {
        int dropped = 0;
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(seed);
            List<KeptEdge> edges = Graphs.random(random, 11, 0.9, () -> Math.pow(10, 5 * random.nextDouble()));
            Sparsifier sparsifier = Graphs.into(new Sparsifier(0.3, seed), edges);
            dropped += edges.size() - sparsifier.kept().size();
            for (int bits = 1; bits < 1 << 10; bits++) {
                IntSet side = IntOpenHashSet.toSet(BitSet.valueOf(new long[] {bits}).stream());
                double truly = Graphs.weight(edges.stream()
                        .filter(edge -> side.contains(edge.a()) != side.contains(edge.b()))
                        .toList());
                assertThat(sparsifier.cut(side)).isBetween(0.7 * truly, 1.3 * truly);
            }
        }
        assertThat(dropped).isGreaterThan(1000);
    }

    /** If (1 - ε) L ≤ L' ≤ (1 + ε) L for the Laplacians, then all 2^n cuts are within ε. */
    @ParameterizedTest
    @CsvSource({"1,false,1", "2,true,1", "3,false,20", "4,true,20"})
    void everyCutOfTwoBridgedCliquesIsWithinEpsilonThoughMostEdgesGo(int seed, boolean sorted, int heaviest) {
        Random random = new Random(seed);
        List<KeptEdge> edges = Graphs.random(random, 700, 1, () -> 1 + random.nextInt(heaviest));
        edges.removeIf(edge -> edge.a() / 350 != edge.b() / 350 && random.nextInt(10_000) > 0);
        if (sorted) {
            edges.sort(Comparator.comparingInt(edge -> Math.min(edge.a(), edge.b())));
        }
        List<KeptEdge> kept = Graphs.into(new Sparsifier(0.5, seed), edges).kept();

        assertThat(kept).hasSizeLessThan(edges.size() / 2);
        assertThat(isPositive(700, kept, 1, edges, -0.5)).isTrue();
        assertThat(isPositive(700, kept, -1, edges, 1.5)).isTrue();
        assertThat(isPositive(700, kept, 1, edges, -0.99))
                .as("a claim that is false")
                .isFalse();
    }

    /** Every cut through the short cuts also crosses the path, which weighs 400 times as much as all of them. Yet they carry most of the current. */
    @Test
    void lightShortCutsPastAHeavyPathKeepTheirShareOfTheSpectrum() {
        for (int seed = 0; seed < 10; seed++) {
            List<KeptEdge> edges = new ArrayList<>();
            IntStream.range(0, 4000).forEach(node -> edges.add(new KeptEdge(node, node + 1, 2000)));
            IntStream.range(0, 50).forEach(node -> edges.add(new KeptEdge(node, 4000 - node, 0.1)));
            // This is the Laplacian's quadratic form at the vector that gives each node its own number.
            ToDoubleFunction<List<KeptEdge>> energy = some -> some.stream()
                    .mapToDouble(edge -> edge.weight() * Math.pow(edge.a() - edge.b(), 2))
                    .sum();

            List<KeptEdge> kept = Graphs.into(new Sparsifier(0.3, seed), edges).kept();

            assertThat(energy.applyAsDouble(kept))
                    .as("seed %d", seed)
                    .isCloseTo(energy.applyAsDouble(edges), withinPercentage(30));
        }
    }

    @Test
    void theSpectrumOfARingWithLightChordsIsWithinEpsilonThoughMostChordsGo() {
        for (int seed = 0; seed < 10; seed++) {
            List<KeptEdge> edges = Graphs.random(new Random(seed), 120, 0.3, () -> 1);
            edges.removeIf(edge -> Math.abs(edge.a() - edge.b()) % 118 == 1);
            IntStream.range(0, 120).forEach(node -> edges.add(new KeptEdge(node, (node + 1) % 120, 100_000)));

            List<KeptEdge> kept = Graphs.into(new Sparsifier(0.3, seed), edges).kept();

            assertThat(kept).hasSizeLessThan(edges.size() / 2);
            assertThat(isPositive(120, kept, 1, edges, -0.7) && isPositive(120, kept, -1, edges, 1.3))
                    .as("seed %d", seed)
                    .isTrue();
        }
    }

    /** The leverages of a connected graph add up to one less than its nodes (Foster, 1949), and in a clique they are all equal. */
    @Test
    void resistancesAddUpAsTheyMustAndAreWithheldIfTheSolverFallsShort() {
        KeptEdges clique = new KeptEdges();
        Graphs.random(new Random(1), 100, 1, () -> 5).forEach(edge -> clique.append(edge.a(), edge.b(), edge.weight()));
        KeptEdges path = new KeptEdges();
        IntStream.range(1, 2000).forEach(node -> path.append(node - 1, node, 1));

        double[] resistances = EffectiveResistances.of(clique, 100, 1).orElseThrow();

        assertThat(5 * Arrays.stream(resistances).sum()).isCloseTo(99, withinPercentage(8));
        assertThat(Arrays.stream(resistances)
                        .filter(found -> Math.abs(found / (2.0 / 500) - 1) > 0.5)
                        .count())
                .isLessThan(resistances.length / 10);
        assertThat(EffectiveResistances.of(path, 2000, 1)).isEmpty();
    }

    @Test
    void fourTimesTheEdgesOnTheSameNodesKeepAboutAsMany() {
        IntUnaryOperator kept = percent -> Graphs.into(
                        new Sparsifier(0.9, 1), Graphs.random(new Random(1), 800, percent / 100.0, () -> 1))
                .kept()
                .size();

        assertThat(kept.applyAsInt(100)).isLessThan(5 * kept.applyAsInt(25) / 4);
    }

    /** Whether a weighted sum of two Laplacians, without node 0, has a Cholesky factor. */
    private static boolean isPositive(
            int nodes, List<KeptEdge> first, double firstFactor, List<KeptEdge> second, double secondFactor) {
        double[][] matrix = new double[nodes][nodes];
        first.forEach(edge -> add(matrix, edge, firstFactor));
        second.forEach(edge -> add(matrix, edge, secondFactor));
        for (int pivot = 1; pivot < nodes; pivot++) {
            if (matrix[pivot][pivot] <= 0) {
                return false;
            }
            for (int row = pivot + 1; row < nodes; row++) {
                double factor = matrix[pivot][row] / matrix[pivot][pivot];
                for (int column = row; column < nodes; column++) {
                    matrix[row][column] -= factor * matrix[pivot][column];
                }
            }
        }
        return true;
    }

    private static void add(double[][] matrix, KeptEdge edge, double factor) {
        matrix[edge.a()][edge.a()] += factor * edge.weight();
        matrix[edge.b()][edge.b()] += factor * edge.weight();
        matrix[edge.a()][edge.b()] -= factor * edge.weight();
        matrix[edge.b()][edge.a()] -= factor * edge.weight();
    }
}
