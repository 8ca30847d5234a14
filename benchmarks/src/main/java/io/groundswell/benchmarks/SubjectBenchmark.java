package io.groundswell.benchmarks;

import io.groundswell.connectors.kafka.EventProducer;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.Pipeline;
import io.groundswell.topology.settings.Settings;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "subjects",
        description =
                "Answer times of the routes for periods on a million documents, and what ten viewers cost ingest.")
final class SubjectBenchmark implements Callable<Integer> {
    private static final int DAYS = 100;
    private static final int SUBJECTS = 50_000;
    private static final String HUB = "id=concept:Hub";
    private static final int VIEWERS = 10;
    private static final Duration BETWEEN_VIEWS = Duration.ofSeconds(10);
    private static final Duration POLL = Duration.ofMillis(100);

    @Option(names = "--count", description = "Default: 1000000.")
    private int count = 1_000_000;

    private final Random documents = new Random(1);
    private final Random questions = new Random(2);
    private int sent;

    @Override
    public Integer call() throws IOException {
        Settings settings = Testbed.settings("subjects", 1, 10);
        try (Testbed testbed = new Testbed();
                Pipeline pipeline = testbed.start(settings, "state");
                EventProducer producer = testbed.producer(settings.name());
                ApiClient api = new ApiClient(settings, pipeline, producer)) {
            System.out.printf(Locale.ROOT, "loaded %,d documents in %.0f s%n", count, load(count, producer, pipeline));
            Map<String, Supplier<String>> routes = new TreeMap<>();
            routes.put("related", () -> "related?" + HUB + period());
            routes.put("related, rising", () -> "related?by=rising&" + HUB + period());
            routes.put("documents", () -> "documents?" + HUB + period());
            routes.put("mentions", () -> "mentions?" + HUB + period());
            routes.put("top, period", () -> "top?" + period());
            routes.put("top, at", () -> "top?at=" + someDay());
            routes.put("trends, period", () -> "trends?" + period());
            routes.put("stories, period", () -> "stories?" + period());
            routes.put("connections", () -> "connections?at=" + someDay());
            routes.put("map", () -> "map?" + period());
            routes.put("map, around", () -> "map?" + HUB + period());
            api.printTimes(routes, 15, 120);
            double alone = 0;
            double watched = 0;
            // The order cancels out the pipeline's slowing as it grows.
            for (boolean viewers : new boolean[] {false, true, true, false, false, true, true, false}) {
                ScheduledExecutorService people = Executors.newScheduledThreadPool(VIEWERS);
                List<Future<?>> viewing = new ArrayList<>();
                for (int viewer = 0; viewers && viewer < VIEWERS; viewer++) {
                    viewing.add(people.scheduleAtFixedRate(
                            () -> view(api),
                            viewer * BETWEEN_VIEWS.toMillis() / VIEWERS,
                            BETWEEN_VIEWS.toMillis(),
                            TimeUnit.MILLISECONDS));
                }
                double seconds = load(count / 20, producer, pipeline);
                if (viewing.stream().anyMatch(Future::isDone)) {
                    throw new IllegalStateException("a viewer's call failed");
                }
                people.shutdown();
                System.out.printf(Locale.ROOT, "%s viewers: %.1f s%n", viewers ? "ten" : "no", seconds);
                alone += viewers ? 0 : seconds;
                watched += viewers ? seconds : 0;
            }
            System.out.printf(Locale.ROOT, "ten viewers slow ingest by %.1f%%%n", 100 * (1 - alone / watched));
        }
        return 0;
    }

    /** The calls of the overview, of a subject's page or of the map, each time for another period. */
    private void view(ApiClient api) {
        String period = period();
        List<List<String>> views = List.of(
                List.of("status", "windows", "stories?" + period, "top?" + period, "trends?" + period),
                List.of(
                        "status",
                        "node?" + HUB,
                        "mentions?" + HUB + period,
                        "related?" + HUB + period,
                        "related?by=rising&" + HUB + period,
                        "documents?" + HUB + period),
                List.of("status", "map?" + period));
        views.get(questions.nextInt(views.size())).forEach(api::millis);
    }

    /** Mostly long, and seldom the same twice, so that no kept answer serves. */
    private String period() {
        return "&from=" + day(questions.nextInt(DAYS / 2)) + "&to=" + day(DAYS / 2 + 1 + questions.nextInt(DAYS / 2));
    }

    private Instant someDay() {
        return day(questions.nextInt(DAYS - 1)).plusSeconds(questions.nextInt(86_400));
    }

    private double load(int more, EventProducer producer, Pipeline pipeline) {
        return Timing.seconds(() -> {
            Stream.generate(this::next).limit(more).forEach(producer::send);
            producer.flush();
            Testbed.settle(pipeline, POLL);
        });
    }

    /** Four subjects by Zipf's law, and in every third document the hub. */
    private Document next() {
        int number = sent++;
        Stream<String> concepts = documents
                .doubles(4)
                .mapToObj(draw -> "Concept " + (int) Math.pow(SUBJECTS, draw))
                .distinct();
        return new Document(
                "d" + number,
                Op.INSERT,
                day(number / (count / DAYS)),
                "Headline " + number,
                null,
                null,
                null,
                List.of(),
                Stream.concat(concepts, number % 3 == 0 ? Stream.of("Hub") : Stream.empty())
                        .toList(),
                List.of());
    }

    private static Instant day(int number) {
        return Testbed.START.plus(Duration.ofDays(number));
    }
}
