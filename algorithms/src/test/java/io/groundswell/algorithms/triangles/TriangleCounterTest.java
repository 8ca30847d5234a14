package io.groundswell.algorithms.triangles;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.algorithms.sampling.Trials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TriangleCounterTest {
    private static final int NODES = 30;

    /** A clean stream, as a, b and 1 or -1, with the graph that it leaves. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Edges(List<int[]> steps, boolean[][] graph) {
        static Edges random(int seed, boolean deletes) {
            Random random = new Random(seed);
            Edges edges = new Edges(new ArrayList<>(), new boolean[NODES][NODES]);
            for (int step = 0; step < 500; step++) {
                int a = random.nextInt(NODES);
                int b = random.nextInt(NODES);
                if (a != b && (!edges.graph[a][b] || (deletes && random.nextBoolean()))) {
                    edges.steps.add(new int[] {a, b, edges.graph[a][b] ? -1 : 1});
                    edges.graph[a][b] = edges.graph[b][a] = !edges.graph[a][b];
                }
            }
            return edges;
        }

        /** The slow, obvious twin. */
        long trianglesAt(int node) {
            return IntStream.range(0, NODES)
                    .mapToLong(a -> IntStream.range(0, a)
                            .filter(b -> graph[node][a] && graph[node][b] && graph[a][b])
                            .count())
                    .sum();
        }

        long triangles() {
            return IntStream.range(0, NODES).mapToLong(this::trianglesAt).sum() / 3;
        }
    }

    private static TriangleCounter feed(TriangleCounter counter, List<int[]> steps) {
        for (int[] step : steps) {
            if (step[2] > 0) {
                counter.insert(step[0], step[1], 1);
            } else {
                counter.delete(step[0], step[1]);
            }
        }
        return counter;
    }

    @ParameterizedTest
    @EnumSource
    void itIsExactWhileTheSampleHoldsTheGraph(TriangleMethod method) {
        for (int seed = 0; seed < 20; seed++) {
            Edges edges = Edges.random(seed, method.takesDeletes());
            TriangleCounter counter = feed(new TriangleCounter(method, 500, seed), edges.steps);
            assertThat(counter.isExact()).isTrue();
            assertThat(counter.triangles()).isEqualTo((double) edges.triangles());
            long wedges = 0;
            for (int node = 0; node < NODES; node++) {
                assertThat(counter.triangles(node)).isEqualTo((double) edges.trianglesAt(node));
                boolean[] row = edges.graph[node];
                long degree =
                        IntStream.range(0, NODES).filter(other -> row[other]).count();
                wedges += degree * (degree - 1) / 2;
            }
            assertThat(counter.transitivity()).isEqualTo(3.0 * edges.triangles() / wedges);
        }
    }

    @ParameterizedTest
    @EnumSource
    void itsEstimatesAreUnbiasedInAllAndAtANode(TriangleMethod method) {
        Edges edges = Edges.random(1, method.takesDeletes());
        List<TriangleCounter> runs = IntStream.range(0, 3000)
                .mapToObj(seed -> feed(new TriangleCounter(method, 60, seed), edges.steps))
                .toList();
        assertThat(runs).noneMatch(TriangleCounter::isExact);
        assertMeanIs(runs.stream().mapToDouble(TriangleCounter::triangles).toArray(), edges.triangles());
        assertMeanIs(runs.stream().mapToDouble(run -> run.triangles(3)).toArray(), edges.trianglesAt(3));
    }

    @ParameterizedTest
    @EnumSource(names = {"FD", "THINKD"})
    void itIsExactAgainOnceTheGraphHasEmptiedAndACopyGoesOnAlike(TriangleMethod method) {
        List<int[]> steps = Edges.random(2, false).steps;
        TriangleCounter counter = feed(new TriangleCounter(method, 60, 1), steps.subList(0, 200));
        TriangleCounter copy =
                feed(Trials.copy(counter, new TriangleCounter(method, 60, 1)), steps.subList(200, steps.size()));
        assertThat(copy.triangles())
                .isEqualTo(feed(counter, steps.subList(200, steps.size())).triangles());

        steps.forEach(step -> counter.delete(step[0], step[1]));
        feed(counter, List.of(new int[] {0, 1, 1}, new int[] {1, 2, 1}, new int[] {2, 0, 1}));
        assertThat(counter.isExact()).isTrue();
        assertThat(counter.triangles()).isOne();
    }

    /** Within four standard errors. */
    private static void assertMeanIs(double[] values, long truth) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double variance = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElseThrow();
        assertThat(Math.abs(mean - truth))
                .isLessThan(4 * Math.sqrt(variance / values.length))
                .isLessThan(0.1 * truth);
    }
}
