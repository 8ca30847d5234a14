package io.groundswell.benchmarks;

import io.groundswell.connectors.kafka.EventProducer;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.Pipeline;
import io.groundswell.topology.query.operations.Operations;
import io.groundswell.topology.query.stores.ShardSize;
import io.groundswell.topology.result.WindowSummary;
import io.groundswell.topology.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "scale", description = "What partitions cost: one instance holds them all, with the default analyses.")
final class ScaleBenchmark implements Callable<Integer> {

    private static final int REPEATS = 7;
    private static final Duration POLL = Duration.ofMillis(5);

    @Parameters(paramLabel = "GRAPH")
    private Path file = Path.of("");

    @Option(names = "--partitions", split = ",", description = "Default: 1,2,4,8.")
    private List<Integer> partitions = List.of(1, 2, 4, 8);

    @Option(names = "--both-directions", description = "Send the reverse of each edge after it.")
    private boolean bothDirections;

    @Override
    public Integer call() throws IOException {
        GraphFile graph = new GraphFile(file);
        System.out.println(
                "| partitions | edges/s | busiest task | its share | the summaries' share | largest shard, MB | mirrors per node | feedback bytes per edge | close, s | three hops, s | recover, s |");
        System.out.println("|---".repeat(11) + "|");
        try (Testbed testbed = new Testbed()) {
            try (Pipeline pipeline = testbed.start(Testbed.settings("warm-up", 2, 10), "warm-up");
                    EventProducer producer = testbed.producer("warm-up")) {
                Testbed.load(events(graph).limit(200_000), producer, pipeline);
            }
            partitions.forEach(count -> measure(testbed, graph, Testbed.settings("scale-" + count, count, 10)));
        }
        return 0;
    }

    private Stream<Edge> events(GraphFile graph) {
        Stream<Edge> edges = graph.events(Testbed.START);
        return bothDirections
                ? edges.flatMap(
                        edge -> Stream.of(edge, edge(/* source= */ edge.target(), /* target= */ edge.source(), 0)))
                : edges;
    }

    private void measure(Testbed testbed, GraphFile graph, Settings settings) {
        long edges = (bothDirections ? 2L : 1L) * graph.size();
        String row;
        try (Pipeline pipeline = testbed.start(settings, settings.name());
                EventProducer producer = testbed.producer(settings.name())) {
            double load = Timing.seconds(() -> Testbed.load(events(graph), producer, pipeline));
            String shares = cpuShares(pipeline.operations().tasks());
            List<ShardSize> shards = pipeline.queries().stores().shards();
            double hops = Timing.median(IntStream.range(0, REPEATS)
                    .mapToObj(i -> threeHops(producer, pipeline, i))
                    .toList());
            double close = Timing.median(IntStream.rangeClosed(1, REPEATS)
                    .mapToObj(day -> close(producer, pipeline, day))
                    .toList());
            row = String.format(
                    Locale.ROOT,
                    "| %d | %,.0f | %s | %.0f | %.2f | %.0f | %.2f | %.2f |",
                    settings.partitions(),
                    edges / load,
                    shares,
                    shards.stream().mapToLong(ShardSize::totalHeapBytes).max().orElseThrow() / 1e6,
                    (double) shards.stream().mapToLong(ShardSize::mirrors).sum()
                            / shards.stream().mapToLong(ShardSize::nodes).sum(),
                    (double) shards.stream().mapToLong(ShardSize::feedbackBytes).sum() / edges,
                    close,
                    hops);
        }
        long start = System.nanoTime();
        Pipeline recovered = testbed.start(settings, settings.name());
        System.out.printf(Locale.ROOT, "%s %.1f |%n", row, (System.nanoTime() - start) / 1e9);
        recovered.close();
    }

    /** Three cells: the busiest task, its share of all tasks' CPU time, and the share of the summaries. */
    private static String cpuShares(List<Operations.TaskTime> tasks) {
        double all = tasks.stream().mapToLong(Operations.TaskTime::cpuNanos).sum();
        Operations.TaskTime busiest = Collections.max(tasks, Comparator.comparingLong(Operations.TaskTime::cpuNanos));
        long summaries = tasks.stream()
                .filter(task -> task.stage().equals("summaries"))
                .mapToLong(Operations.TaskTime::cpuNanos)
                .sum();
        return String.format(
                Locale.ROOT,
                "%s %d | %.1f%% | %.1f%%",
                busiest.stage(),
                busiest.partition(),
                100 * busiest.cpuNanos() / all,
                100 * summaries / all);
    }

    /** Given a → b → c, measures the time from producing c → d until the reach of a includes d. */
    private static double threeHops(EventProducer producer, Pipeline pipeline, int repeat) {
        Testbed.load(
                Stream.of(edge("a" + repeat, "b" + repeat, 0), edge("b" + repeat, "c" + repeat, 0)),
                producer,
                pipeline);
        return Timing.seconds(() -> {
            producer.sendAll(List.of(edge("c" + repeat, "d" + repeat, 0)));
            Timing.await(
                    POLL,
                    () -> pipeline.queries()
                                    .nodes()
                                    .node("a" + repeat)
                                    .orElseThrow()
                                    .node()
                                    .reach()
                                    .get(2)
                            == 4);
        });
    }

    /**
     * Measures the time from producing the next day's first edges, on every partition, until every shard has opened
     * that day's window.
     */
    private static double close(EventProducer producer, Pipeline pipeline, int day) {
        Testbed.settle(pipeline);
        return Timing.seconds(() -> {
            producer.sendAll(IntStream.range(0, 100)
                    .mapToObj(i -> edge("day" + day, "of" + i, day))
                    .toList());
            Timing.await(POLL, () -> {
                List<WindowSummary> windows = pipeline.queries().trends().windows();
                return windows.get(windows.size() - 1)
                        .window()
                        .start()
                        .equals(Testbed.START.plus(Duration.ofDays(day)));
            });
        });
    }

    private static Edge edge(String source, String target, int day) {
        return new Edge(source, target, Op.INSERT, Testbed.START.plus(Duration.ofDays(day)), null);
    }
}
