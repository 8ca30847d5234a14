package io.groundswell.algorithms.reach.distances;

import io.groundswell.algorithms.graph.EdgeSequence;
import io.groundswell.algorithms.reach.counter.HllEstimator;
import io.groundswell.algorithms.sampling.SplitMix64;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How far apart the nodes of a graph are. A <em>pair</em> is a node and one that it reaches, so an undirected edge makes two.
 *
 * <p>The figures come from several runs of the {@link NeighbourhoodFunction}. Estimates are averaged over runs with different hashes, and
 * their standard errors come from the jackknife, which leaves out one run at a time (Backstrom and others, 2012). An exact count gives each
 * run a different block of the nodes to look for, and adds the runs up. Either way the memory is two counters per node.
 */
public final class Distances {
    /** With fewer runs, the errors would themselves be very uncertain. */
    private static final int RUNS = 8;

    /** The effective diameter is the distance within which this share of the pairs lies. */
    private static final double EFFECTIVE_SHARE = 0.9;

    /** Indexed by hop from 0: the pairs within it, each node with itself included. */
    private final double[] pairs;

    /** The same with each run left out in turn. It is empty if the pairs were counted. */
    private final List<double[]> withoutOneRun;

    /** A figure with its standard error, which is 0 if it was counted. */
    public record Figure(double value, double error) {}

    private Distances(double[] pairs, List<double[]> withoutOneRun) {
        this.pairs = pairs;
        this.withoutOneRun = withoutOneRun;
    }

    /** Counts the pairs if that takes no more runs than estimating them. A counter takes 2^precision bytes. The edges must be distinct. */
    public static Distances of(EdgeSequence edges, int precision, long seed) {
        return edges.nodes() <= RUNS * (Byte.SIZE << precision)
                ? counted(edges, precision)
                : estimated(edges, precision, seed);
    }

    public static Distances counted(EdgeSequence edges, int precision) {
        int words = Math.min((1 << precision) / Long.BYTES, edges.nodes() / Long.SIZE + 1);
        List<double[]> runs = new ArrayList<>();
        for (int first = 0; first < edges.nodes(); first += words * Long.SIZE) {
            runs.add(NeighbourhoodFunction.of(edges, new NodeCounters.Bits(first, words)));
        }
        return new Distances(sum(runs, lengthOfLongest(runs)), List.of());
    }

    static Distances estimated(EdgeSequence edges, int precision, long seed) {
        HllEstimator estimator = new HllEstimator(precision);
        long[] edgeCount = {0};
        edges.forEachBlock((ends, length) -> edgeCount[0] += length / 2);
        List<double[]> runs = IntStream.range(0, RUNS)
                .mapToObj(run -> NeighbourhoodFunction.of(
                        edges, new NodeCounters.Estimated(edges, estimator, SplitMix64.hash(run, seed))))
                .toList();
        int length = Math.max(2, lengthOfLongest(runs));
        Function<List<double[]>, double[]> mean = some -> {
            double[] pairs = sum(some, length);
            // The first two values are known exactly.
            pairs[0] = edges.nodes();
            pairs[1] = (double) (edges.nodes() + edgeCount[0]);
            for (int hop = 2; hop < length; hop++) {
                pairs[hop] = Math.max(pairs[hop - 1], pairs[hop] / some.size());
            }
            return pairs;
        };
        return new Distances(
                mean.apply(runs),
                IntStream.range(0, RUNS)
                        .mapToObj(leftOut -> mean.apply(IntStream.range(0, RUNS)
                                .filter(run -> run != leftOut)
                                .mapToObj(runs::get)
                                .toList()))
                        .toList());
    }

    public boolean isExact() {
        return withoutOneRun.isEmpty();
    }

    /** The last hop at which the pairs grew. If they were counted, that is the diameter, and otherwise the diameter is at least this. */
    public int lastHop() {
        return pairs.length - 1;
    }

    /** The sum of every node's reach at a hop. */
    public Figure pairsWithin(int hop) {
        return figure(byHop -> byHop[hop]);
    }

    /** The share of the pairs of different nodes that lies within a hop. There must be such a pair. */
    public double shareWithin(int hop) {
        return shareWithin(pairs, hop);
    }

    /** The mean over the pairs of different nodes, or 0 if there are none. */
    public Figure meanDistance() {
        return figure(byHop -> IntStream.range(0, byHop.length - 1)
                .mapToDouble(hop -> 1 - shareWithin(byHop, hop))
                .sum());
    }

    /** The distance within which 90% of the pairs of different nodes lie, interpolated between two hops. It is 0 if there are none. */
    public Figure effectiveDiameter() {
        return figure(byHop -> {
            for (int hop = 1; hop < byHop.length; hop++) {
                double before = shareWithin(byHop, hop - 1);
                double after = shareWithin(byHop, hop);
                if (after >= EFFECTIVE_SHARE) {
                    return hop - 1 + (EFFECTIVE_SHARE - before) / (after - before);
                }
            }
            return 0;
        });
    }

    private Figure figure(ToDoubleFunction<double[]> formula) {
        double[] values = withoutOneRun.stream().mapToDouble(formula).toArray();
        double mean = Arrays.stream(values).average().orElse(0);
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return new Figure(formula.applyAsDouble(pairs), Math.sqrt(squares * (RUNS - 1) / RUNS));
    }

    private static double shareWithin(double[] pairs, int hop) {
        return (pairs[hop] - pairs[0]) / (pairs[pairs.length - 1] - pairs[0]);
    }

    private static int lengthOfLongest(List<double[]> runs) {
        return runs.stream().mapToInt(run -> run.length).max().orElse(1);
    }

    /** A run that ended earlier keeps its last value. */
    private static double[] sum(List<double[]> runs, int length) {
        double[] sums = new double[length];
        Arrays.setAll(
                sums,
                hop -> runs.stream()
                        .mapToDouble(run -> run[Math.min(hop, run.length - 1)])
                        .sum());
        return sums;
    }
}
