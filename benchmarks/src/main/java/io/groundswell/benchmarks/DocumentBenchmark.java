package io.groundswell.benchmarks;

import io.groundswell.connectors.kafka.EventProducer;
import io.groundswell.serdes.event.Document;
import io.groundswell.topology.Pipeline;
import io.groundswell.topology.query.stores.ShardSize;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.settings.TimeSettings;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "documents", description = "Documents of 30 edges a second, end to end, with every default analysis.")
final class DocumentBenchmark implements Callable<Integer> {
    private static final int WARM_UP = 20_000;
    private static final int PER_WINDOW = 10_000;
    private static final int DAYS_RETAINED = 2;

    @Option(names = "--count", description = "Default: 100000.")
    private int count = 100_000;

    @Option(
            names = "--count-with-expiry",
            description = "The documents of the second run, in which as many expire as arrive. Default: 50000.")
    private int countWithExpiry = 50_000;

    @Override
    public Integer call() throws IOException {
        try (Testbed testbed = new Testbed()) {
            measure(testbed, Testbed.settings("warm-up", 1, 10), 0, WARM_UP);
            if (count > 0) {
                System.out.println(measure(testbed, Testbed.settings("documents", 1, 10), 0, count));
            }
            if (countWithExpiry > 0) {
                Settings expiring = Testbed.settings("expiry", 1, 10)
                        .with(TimeSettings.of(Duration.ofDays(1), Duration.ofDays(DAYS_RETAINED)));
                // A window's documents stay until the retention has passed since its end.
                int filling = (DAYS_RETAINED + 1) * PER_WINDOW;
                System.out.println("with expiry: " + measure(testbed, expiring, filling, countWithExpiry));
            }
        }
        return 0;
    }

    /** Loads some documents into a new pipeline, and then times some more. */
    private static String measure(Testbed testbed, Settings settings, int untimed, int timed) {
        Documents documents = new Documents();
        IntFunction<Document> numbered = i -> documents.next(Testbed.START.plus(Duration.ofDays(i / PER_WINDOW)));
        try (Pipeline pipeline = testbed.start(settings, settings.name());
                EventProducer producer = testbed.producer(settings.name())) {
            Testbed.load(IntStream.range(0, untimed).mapToObj(numbered), producer, pipeline);
            long before = edges(pipeline);
            double seconds = Timing.seconds(() ->
                    Testbed.load(IntStream.range(untimed, untimed + timed).mapToObj(numbered), producer, pipeline));
            return String.format(
                    Locale.ROOT,
                    "%,.0f documents/s, while the graph went from %,d edges to %,d",
                    timed / seconds,
                    before,
                    edges(pipeline));
        }
    }

    private static long edges(Pipeline pipeline) {
        return pipeline.queries().stores().shards().stream()
                .mapToLong(ShardSize::edges)
                .sum();
    }
}
