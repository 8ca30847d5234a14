package io.groundswell.benchmarks;

import io.groundswell.algorithms.graph.Pair;
import it.unimi.dsi.webgraph.ArrayListMutableGraph;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.ImmutableGraph;
import it.unimi.dsi.webgraph.Transform;
import it.unimi.dsi.webgraph.algo.HyperBall;
import it.unimi.dsi.webgraph.algo.NeighbourhoodFunction;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/**
 * Times WebGraph's HyperBall on all cores, until it has every node's estimate. Loading the graph and allocating the
 * counters are not timed.
 */
final class HyperBallBaseline {
    private static final int REPEATS = 5;

    /**
     * What a run takes and gives.
     *
     * @param bytes the live objects: the counters and the graph, which has no ids
     * @param reach the estimate at the last hop, by a node's index among the file's ids
     */
    record Outcome(long bytes, IntToDoubleFunction reach) {}

    private HyperBallBaseline() {}

    /**
     * Returns the median time on the fastest graph representation: adjacency lists or compressed, each with or without
     * the transpose.
     */
    static double seconds(GraphFile file, int hops, int precision) throws IOException {
        ImmutableGraph lists = lists(file);
        ImmutableGraph transpose = new ArrayListMutableGraph(Transform.transpose(lists)).immutableView();
        Path folder = Files.createTempDirectory("groundswell-hyperball-");
        try {
            BVGraph.store(lists, folder.resolve("graph").toString());
            ImmutableGraph compressed = BVGraph.load(folder.resolve("graph").toString());
            List<DoubleSupplier> forms = List.of(
                    () -> run(lists, null, hops, precision),
                    () -> run(lists, transpose, hops, precision),
                    () -> run(compressed, null, hops, precision));
            run(lists, null, hops, precision);
            double[] tried =
                    forms.stream().mapToDouble(DoubleSupplier::getAsDouble).toArray();
            DoubleSupplier fastest = forms.get(IntStream.range(0, tried.length)
                    .boxed()
                    .min(Comparator.comparingDouble(form -> tried[form]))
                    .orElseThrow());
            return Timing.median(
                    Stream.generate(fastest::getAsDouble).limit(REPEATS).toList());
        } finally {
            Utils.delete(folder.toFile());
        }
    }

    /** Runs HyperBall once on the compressed graph, which is the form that takes the least memory. */
    static Outcome outcome(GraphFile file, int hops, int precision) throws IOException {
        int[] places = places(file);
        Path folder = Files.createTempDirectory("groundswell-hyperball-");
        try {
            String name = folder.resolve("graph").toString();
            BVGraph.store(lists(file), name);
            Heap before = Heap.now();
            try (HyperBall ball = new HyperBall(BVGraph.load(name), null, precision, null, 0, 0, 0, false)) {
                iterate(ball, hops);
                long bytes = Heap.now().minus(before).live();
                double[] reach = Arrays.stream(places).mapToDouble(ball::count).toArray();
                return new Outcome(bytes, node -> reach[node]);
            }
        } finally {
            Utils.delete(folder.toFile());
        }
    }

    /** The mean distance and the effective diameter, from one run until no counter changes. */
    static String distances(GraphFile file, int precision) throws IOException {
        try (HyperBall ball = new HyperBall(lists(file), null, precision, null, 0, 0, 0, false)) {
            ball.run(Long.MAX_VALUE, -1, 1);
            double[] pairs = ball.neighbourhoodFunction.toDoubleArray();
            return String.format(
                    Locale.ROOT,
                    "HyperBall: mean distance %.2f, effective diameter %.2f",
                    NeighbourhoodFunction.averageDistance(pairs),
                    NeighbourhoodFunction.effectiveDiameter(pairs));
        }
    }

    /**
     * Numbers the nodes for HyperBall. If the file numbers its nodes, their order is kept: a published graph's numbering
     * keeps neighbours close in memory, which helps HyperBall.
     */
    private static int[] places(GraphFile file) {
        int[] places = new int[file.ids.size()];
        List<Integer> inOrder = IntStream.range(0, places.length)
                .boxed()
                .sorted(Comparator.comparing(
                        file.ids::get,
                        Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder())))
                .toList();
        IntStream.range(0, places.length).forEach(place -> places[inOrder.get(place)] = place);
        return places;
    }

    private static ImmutableGraph lists(GraphFile file) {
        int[] places = places(file);
        ArrayListMutableGraph graph = new ArrayListMutableGraph(places.length);
        IntStream.range(0, file.size())
                .mapToLong(i -> Pair.ordered(places[file.sources.getInt(i)], places[file.targets.getInt(i)]))
                .sorted()
                .forEach(edge -> graph.addArc(Pair.first(edge), Pair.second(edge)));
        return graph.immutableView();
    }

    private static void iterate(HyperBall ball, int hops) throws IOException {
        ball.init(1);
        for (int hop = 0; hop < hops; hop++) {
            ball.iterate();
        }
    }

    private static double run(ImmutableGraph graph, @Nullable ImmutableGraph transpose, int hops, int precision) {
        try (HyperBall ball = new HyperBall(graph, transpose, precision, null, 0, 0, 0, false)) {
            long start = System.nanoTime();
            iterate(ball, hops);
            double[] reach = IntStream.range(0, graph.numNodes())
                    .parallel()
                    .mapToDouble(node -> ball.count(node))
                    .toArray();
            double seconds = (System.nanoTime() - start) / 1e9;
            if (Arrays.stream(reach).sum() <= graph.numNodes()) {
                throw new IllegalStateException("HyperBall reached nothing");
            }
            return seconds;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
