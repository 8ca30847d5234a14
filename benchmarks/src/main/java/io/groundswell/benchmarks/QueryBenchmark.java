package io.groundswell.benchmarks;

import io.groundswell.connectors.kafka.EventProducer;
import io.groundswell.topology.Pipeline;
import io.groundswell.topology.settings.Settings;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "queries",
        description = "Answer times over HTTP, with a graph loaded at the default settings and new edges arriving.")
final class QueryBenchmark implements Callable<Integer> {
    private static final int WARM_UP_ROUNDS = 100;
    private static final int ROUNDS = 500;

    @Parameters(paramLabel = "GRAPH")
    private Path file = Path.of("");

    @Option(names = "--rate", description = "New edges a second. Default: 1000.")
    private int rate = 1000;

    @Override
    public Integer call() throws Exception {
        GraphFile graph = new GraphFile(file);
        Settings settings = Testbed.settings("queries", 1, 10);
        try (Testbed testbed = new Testbed();
                Pipeline pipeline = testbed.start(settings, "state");
                EventProducer producer = testbed.producer(settings.name());
                ApiClient api = new ApiClient(settings, pipeline, producer)) {
            Testbed.load(graph.events(Testbed.START), producer, pipeline);
            Random random = new Random(1);
            Trickle arrivals = new Trickle(rate, () -> producer.send(graph.nearbyEdge(random)));
            try (arrivals) {
                Supplier<String> anyId = () -> graph.ids.get(random.nextInt(graph.ids.size()));
                Map<String, Supplier<String>> routes = new TreeMap<>(Map.of(
                        "top",
                        () -> "top",
                        "node",
                        () -> "node?id=" + anyId.get(),
                        "trends",
                        () -> "trends",
                        "search",
                        () -> "search?q=" + anyId.get()));
                api.printTimes(routes, WARM_UP_ROUNDS, ROUNDS);
            }
        }
        return 0;
    }
}
