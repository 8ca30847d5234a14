package io.groundswell.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.groundswell.connectors.kafka.EventProducer;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.json.EventJson;
import io.groundswell.terms.Term;
import io.groundswell.terms.TermExtractor;
import io.groundswell.topology.Pipeline;
import io.groundswell.topology.offline.OfflinePipeline;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "stories",
        description = "Known events found in untagged news, beside SigniTrend, and documents a second end to end.")
final class StoryBenchmark implements Callable<Integer> {
    private static final String ROW = "%-48s %11s %11s %12s %9s%n";

    /** Asking for the status costs calls to Kafka, which would take a tenth of the machine if made as often as in shorter benchmarks. */
    private static final Duration POLL = Duration.ofMillis(250);

    private static final int PER_WINDOW = 10_000;

    @Parameters(
            index = "0",
            paramLabel = "NEWS",
            description = "Documents as JSON lines, gzipped. Their tags are left out.")
    private Path news = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "EVENTS",
            description = "On each line a day, a tab, and words that a label could hold, as a|b.")
    private Path events = Path.of("");

    @Option(names = "--only", paramLabel = "speed|quality", description = "Default: both.")
    private String only = "";

    @Option(names = "--count", description = "The documents of the busy stream. Default: 200000.")
    private int count = 200_000;

    @Override
    public Integer call() throws IOException {
        List<Document> documents = read();
        if (!only.equals("quality")) {
            speed(documents);
        }
        if (!only.equals("speed")) {
            quality(documents, KnownEvents.read(events));
        }
        return 0;
    }

    /**
     * The file is sent under its own dates, and then as a busy stream with the shape of {@link DocumentBenchmark}'s. A window of that stream
     * has no document twice, since reprints are cheaper.
     */
    private void speed(List<Document> documents) throws IOException {
        IntFunction<Document> busy = i -> untagged(
                documents.get(i % documents.size()), "d" + i, Testbed.START.plus(Duration.ofDays(i / PER_WINDOW)));
        try (Testbed testbed = new Testbed()) {
            measure(testbed, "warm-up", count / 2, busy);
            measure(testbed, "own-dates", documents.size(), documents::get);
            measure(testbed, "busy-tenth", count / 10, busy);
            measure(testbed, "busy", count, busy);
        }
    }

    private static void measure(Testbed testbed, String name, int count, IntFunction<Document> document) {
        try (Pipeline pipeline = testbed.start(Testbed.settings(name, 1, 10), name);
                EventProducer producer = testbed.producer(name)) {
            double seconds = Timing.seconds(() -> {
                IntStream.range(0, count).mapToObj(document).forEach(producer::send);
                producer.flush();
                Testbed.settle(pipeline, POLL);
            });
            System.out.printf(
                    Locale.ROOT,
                    "%-10s %,8d documents in %5.1f s: %,.0f a second%n",
                    name,
                    count,
                    seconds,
                    count / seconds);
        }
    }

    private static void quality(List<Document> documents, KnownEvents known) {
        List<Instant> times =
                new ArrayList<>(documents.stream().map(StoryBenchmark::time).toList());
        Collections.shuffle(times, new Random(1));
        List<Document> shuffled = IntStream.range(0, times.size())
                .mapToObj(i -> untagged(documents.get(i), documents.get(i).id(), times.get(i)))
                .sorted(Comparator.comparing(StoryBenchmark::time))
                .toList();
        double days = (double) documents.stream()
                .map(document -> day(time(document)))
                .distinct()
                .count();
        System.out.printf(
                ROW,
                "of " + known.all().size() + " events (odd + even months)",
                "first three",
                "alerted",
                "alerts a day",
                "shuffled");
        Map<LocalDate, List<KnownEvents.Finding>> own = stories(documents);
        print("Groundswell", known, own, stories(shuffled), days);
        Map<LocalDate, List<List<Term>>> terms = terms(documents);
        Map<LocalDate, List<List<Term>>> shuffledTerms = terms(shuffled);
        for (double halfLife : new double[] {7, 14, 28}) {
            for (double bias : new double[] {0.005, 0.01, 0.02}) {
                Map<LocalDate, List<SigniTrend.Topic>> topics = topics(terms, new SigniTrend(halfLife, bias));
                // Its threshold is set afterwards, so that it raises as many alerts.
                double threshold = topics.values().stream()
                        .flatMap(List::stream)
                        .map(SigniTrend.Topic::score)
                        .sorted(Comparator.reverseOrder())
                        .skip(alerts(own))
                        .findFirst()
                        .orElse(0.0);
                print(
                        String.format(
                                Locale.ROOT,
                                "SigniTrend, half-life %.0f, bias %.3f, above %.1f",
                                halfLife,
                                bias,
                                threshold),
                        known,
                        above(topics, threshold),
                        above(topics(shuffledTerms, new SigniTrend(halfLife, bias)), threshold),
                        days);
            }
        }
    }

    private static void print(
            String method,
            KnownEvents known,
            Map<LocalDate, List<KnownEvents.Finding>> real,
            Map<LocalDate, List<KnownEvents.Finding>> shuffled,
            double days) {
        KnownEvents odd = known.inMonths(true);
        KnownEvents even = known.inMonths(false);
        System.out.printf(
                ROW,
                method,
                odd.inFirstThree(real) + " + " + even.inFirstThree(real),
                odd.alerted(real) + " + " + even.alerted(real),
                String.format(Locale.ROOT, "%.2f", (double) alerts(real) / days),
                String.format(Locale.ROOT, "%.2f", (double) alerts(shuffled) / days));
    }

    private static Map<LocalDate, List<KnownEvents.Finding>> stories(List<Document> documents) {
        OfflinePipeline pipeline = new OfflinePipeline(Testbed.settings("stories", 1, 10), Instant.now());
        documents.forEach(pipeline::accept);
        pipeline.close();
        return pipeline.stories().stream()
                .collect(Collectors.groupingBy(
                        story -> day(story.window().start()),
                        Collectors.mapping(
                                story -> new KnownEvents.Finding(story.label(), story.alert()), Collectors.toList())));
    }

    private static Map<LocalDate, List<List<Term>>> terms(List<Document> documents) {
        TermExtractor extractor = new TermExtractor(null, Set.of());
        return documents.stream()
                .collect(Collectors.groupingBy(
                        document -> day(time(document)),
                        TreeMap::new,
                        Collectors.mapping(
                                document -> extractor
                                        .extract(document.title(), document.text())
                                        .terms(),
                                Collectors.toList())));
    }

    private static Map<LocalDate, List<SigniTrend.Topic>> topics(
            Map<LocalDate, List<List<Term>>> days, SigniTrend method) {
        Map<LocalDate, List<SigniTrend.Topic>> topics = new TreeMap<>();
        days.forEach((day, documents) -> topics.put(day, method.next(documents)));
        return topics;
    }

    private static Map<LocalDate, List<KnownEvents.Finding>> above(
            Map<LocalDate, List<SigniTrend.Topic>> days, double threshold) {
        return days.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        day -> day.getValue().stream()
                                .map(topic -> new KnownEvents.Finding(topic.label(), topic.score() > threshold))
                                .toList()));
    }

    private static long alerts(Map<LocalDate, List<KnownEvents.Finding>> days) {
        return days.values().stream()
                .flatMap(List::stream)
                .filter(KnownEvents.Finding::alert)
                .count();
    }

    private List<Document> read() throws IOException {
        try (BufferedReader in =
                new BufferedReader(new InputStreamReader(new GZIPInputStream(Files.newInputStream(news)), UTF_8))) {
            return in.lines()
                    .map(line -> (Document) EventJson.parse(line.getBytes(UTF_8), Kind.DOCUMENT))
                    .map(document -> untagged(document, document.id(), time(document)))
                    .sorted(Comparator.comparing(StoryBenchmark::time))
                    .toList();
        }
    }

    private static Document untagged(Document document, String id, Instant time) {
        return new Document(
                id,
                Op.INSERT,
                time,
                document.title(),
                document.url(),
                null,
                null,
                List.of(),
                List.of(),
                List.of(),
                document.text());
    }

    private static Instant time(Document document) {
        return requireNonNull(document.time(), "every document needs a time");
    }

    private static LocalDate day(Instant time) {
        return LocalDate.ofInstant(time, ZoneOffset.UTC);
    }
}
