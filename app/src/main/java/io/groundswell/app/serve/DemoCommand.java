package io.groundswell.app.serve;

import io.groundswell.app.ingest.InputOptions;
import io.groundswell.connectors.input.Input;
import io.groundswell.connectors.kafka.EventProducer;
import io.groundswell.connectors.news.NewsGenerator;
import io.groundswell.topology.settings.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code serve} on a temporary folder, fed with files or with generated news. */
@Command(
        footerHeading = "%nExamples:%n",
        footer = {"  groundswell demo", "  groundswell demo news.jsonl --layout co-mentions"},
        name = "demo",
        description = {
            "Run on throw-away data: replay files, or else generated news that goes on live.",
            "The options are those of serve, but Kafka is always embedded, the data is in a new folder under --data-dir or the temporary one, and --window is fitted to the events."
        },
        sortOptions = false,
        defaultValueProvider = OptionDefaults.class)
public final class DemoCommand implements Callable<Integer> {
    private static final Logger LOG = LoggerFactory.getLogger(DemoCommand.class);
    /**
     * A replay has fewer windows than this. It is about a year of daily windows: enough for the scorer to learn from,
     * and few enough to replay in seconds and to fit on one timeline.
     */
    private static final int MOST_WINDOWS = 400;

    private static final int FEWEST_WINDOWS = 10;

    /** With fewer events in a window, on average, a subject is seldom named twice in it, and no story shows. */
    private static final int FEWEST_EVENTS = 10;

    private static final List<Duration> WINDOWS = List.of(
            Duration.ofMinutes(1),
            Duration.ofMinutes(15),
            Duration.ofHours(1),
            Duration.ofHours(6),
            Duration.ofDays(1),
            Duration.ofDays(7),
            Duration.ofDays(30),
            Duration.ofDays(365));

    @Parameters(paramLabel = "FILE", description = "Documents or edges, as ingest reads them.")
    private List<String> files = new ArrayList<>();

    @Mixin
    private ServeFlags flags = new ServeFlags();

    @Mixin
    private InputOptions inputOptions = new InputOptions();

    @Override
    public Integer call() {
        if (flags.bootstrapServers != null) {
            throw flags.badUsage(
                    "demo keeps nothing, so it runs only on the embedded Kafka: use serve with --bootstrap-servers");
        }
        return Lifetime.run(files.isEmpty() ? this::generate : this::replay);
    }

    /**
     * Returns the shortest of {@link #WINDOWS} that divides the span into fewer than {@link #MOST_WINDOWS}. If its windows would be nearly empty,
     * a longer one is taken, as long as that leaves enough of them to compare.
     */
    static Duration suitedWindow(Duration span, long events) {
        List<Duration> fewEnough = WINDOWS.stream()
                .filter(window -> span.dividedBy(window) < MOST_WINDOWS)
                .toList();
        Duration chosen = fewEnough.isEmpty() ? WINDOWS.get(WINDOWS.size() - 1) : fewEnough.get(0);
        for (Duration longer : fewEnough) {
            if (events < FEWEST_EVENTS * span.dividedBy(chosen) && span.dividedBy(longer) >= FEWEST_WINDOWS) {
                chosen = longer;
            }
        }
        return chosen;
    }

    private void replay(Lifetime lifetime) {
        try (Input input = inputOptions.open(files)) {
            Duration window = input.earliest()
                    .map(first ->
                            suitedWindow(Duration.between(first, input.latest().orElseThrow()), input.count()))
                    .map(suited -> hasDatesOnly(input) && suited.toDays() == 0 ? Duration.ofDays(1) : suited)
                    .orElse(ServeCommand.WINDOW);
            EventProducer producer = start(
                    lifetime,
                    flags.settings(window, input.undirected(), inputOptions.map()),
                    Instance.Purpose.DEMO_OF_FILES);
            input.forEach((event, place) -> {
                if (!lifetime.hasEnded()) {
                    producer.send(event);
                }
            });
            producer.flush();
        }
    }

    /** Whether the first and the last event are both at midnight. The times are then dates, and most shorter windows would be empty. */
    private static boolean hasDatesOnly(Input input) {
        return Stream.of(input.earliest(), input.latest())
                .flatMap(Optional::stream)
                .allMatch(time -> time.toEpochMilli() % Duration.ofDays(1).toMillis() == 0);
    }

    private void generate(Lifetime lifetime) {
        Settings settings = flags.settings(NewsGenerator.WINDOW, false, inputOptions.map());
        EventProducer producer = start(lifetime, settings, Instance.Purpose.DEMO_OF_GENERATED_NEWS);
        NewsGenerator news = new NewsGenerator(settings.seed());
        producer.sendAll(news.history(Instant.now()));
        while (!lifetime.endsWithin(news.pause())) {
            producer.send(news.next(Instant.now()));
        }
    }

    private EventProducer start(Lifetime lifetime, Settings settings, Instance.Purpose purpose) {
        flags.embedded.dataDir = temporaryFolder(lifetime, flags.embedded.dataDir);
        Instance instance = Instance.start(lifetime, flags, settings, purpose);
        LOG.info("The demo is running. Ctrl-C stops it, and removes its data.");
        System.out.println(instance.url());
        return instance.producer();
    }

    /**
     * Creates a new folder, inside {@code parent} if one is given. The demo removes its folder at the end, so it must
     * never use one that holds the user's files.
     */
    private static Path temporaryFolder(Lifetime lifetime, @Nullable Path parent) {
        try {
            Path folder = Files.createTempDirectory(
                    parent == null ? Path.of(System.getProperty("java.io.tmpdir")) : Files.createDirectories(parent),
                    "groundswell-demo-");
            lifetime.keep(() -> Utils.delete(folder.toFile()));
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot make a temporary folder: " + e.getMessage(), e);
        }
    }
}
