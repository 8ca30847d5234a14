package io.groundswell.app.ingest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.groundswell.app.options.OptionValues;
import io.groundswell.app.options.Terminals;
import io.groundswell.connectors.input.Input;
import io.groundswell.connectors.input.Reporter;
import io.groundswell.connectors.kafka.EventProducer;
import io.groundswell.connectors.kafka.GroupOffsets;
import io.groundswell.connectors.kafka.InputTopicSetup;
import io.groundswell.connectors.kafka.ProgressWatch;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.registry.RegistryClient;
import io.groundswell.topology.settings.Settings;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * Sends files, URLs or live sources to Kafka. Finite input is checked in full before any of it is sent. A live source
 * is sent as it arrives.
 */
@Command(
        footerHeading = "%nExamples:%n",
        footer = {
            "  groundswell ingest edges.csv --wait",
            "  groundswell ingest news.json --map concepts=topics --dry-run",
            "  groundswell ingest gdelt --follow"
        },
        name = "ingest",
        description = "Send files, feeds or GDELT to Kafka.",
        sortOptions = false)
public final class IngestCommand implements Callable<Integer> {
    private static final String DEFAULT_URL = "http://127.0.0.1:8080";
    private static final String DEFAULT_NAME = "groundswell";
    private static final String REGISTRY_CREDENTIAL = "basic.auth.user.info";

    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "SOURCE",
            description = "A file of documents or edges, a folder, a URL, - for standard input, or gdelt.")
    private List<String> sources = new ArrayList<>();

    @Option(names = "--url", description = "The server to ask where Kafka is. Default: " + DEFAULT_URL + ".")
    private @Nullable URI url;

    @Option(names = "--token", description = "That server's token. Default: GROUNDSWELL_TOKEN.")
    private @Nullable String token;

    @Option(names = "--bootstrap-servers", paramLabel = "HOST:PORT", description = "Kafka, without asking a server.")
    private @Nullable String bootstrapServers;

    @Option(names = "--schema-registry-url", paramLabel = "URL", description = "The schema registry of that Kafka.")
    private @Nullable URI schemaRegistryUrl;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "Kafka client properties. " + REGISTRY_CREDENTIAL + " is the registry's user:password.")
    private @Nullable Path kafkaConfig;

    @Option(names = "--name", description = "The topics' prefix. Default: the server's, or " + DEFAULT_NAME + ".")
    private @Nullable String name;

    @Option(names = "--wait", description = "Return only once all that was sent shows in queries.")
    private boolean wait;

    @Option(names = "--dry-run", description = "Print the events as JSON lines and send nothing. Needs no server.")
    private boolean dryRun;

    @Mixin
    private LiveOptions live = new LiveOptions();

    @Mixin
    private InputOptions inputOptions = new InputOptions();

    @Override
    public Integer call() {
        checkUsage();
        // A dry run on a terminal gets no progress bar, because the bar would be drawn between the printed events.
        Reporter reporter = ConsoleReporter.onStandardError(!dryRun || !Terminals.hasConsole());
        if (dryRun) {
            try (Input input = open(reporter)) {
                DryRun printer = new DryRun(System.out);
                deliver(input, null, new CountingDelivery(printer::print, printer::flush, false), reporter);
            }
            return 0;
        }
        Map<String, Object> config = OptionValues.kafkaConfig(requireNonNull(spec), kafkaConfig);
        String credential = (String) config.remove(REGISTRY_CREDENTIAL);
        Server server = url == null && bootstrapServers != null
                ? null
                : new Server(
                        requireNonNullElse(url, URI.create(DEFAULT_URL)),
                        token == null ? System.getenv("GROUNDSWELL_TOKEN") : token);
        try (Input input = open(reporter)) {
            Destination destination = destination(server);
            config.put("bootstrap.servers", destination.bootstrapServers());
            RegistryClient registry = new RegistryClient(destination.schemaRegistry(), credential);
            send(
                    input,
                    config,
                    registry,
                    destination,
                    new LatenessNotes(server, reporter, Clock.systemUTC()),
                    reporter);
            if (wait) {
                try (ProgressWatch watch = new ProgressWatch(config, destination.name());
                        GroupOffsets group = new GroupOffsets(config, destination.name())) {
                    WaitMonitor monitor =
                            new WaitMonitor(server, destination.name(), group::read, reporter, Clock.systemUTC());
                    watch.await(monitor);
                    monitor.finish();
                }
            }
        }
        return 0;
    }

    /** Opens and checks the whole input. Returns null for live sources, whose events are sent as they come. */
    private @Nullable Input open(Reporter reporter) {
        if (live.isLive(sources)) {
            return null;
        }
        Input input = Input.open(sources, inputOptions.readOptions(reporter));
        if (input.count() > 0 && input.earliest().isEmpty()) {
            reporter.note("No event has a time, so each takes the time at which it is sent."
                    + " If a column holds the time, name it with --map time=COLUMN or --columns");
        }
        return input;
    }

    private void send(
            @Nullable Input input,
            Map<String, Object> config,
            RegistryClient registry,
            Destination to,
            LatenessNotes lateness,
            Reporter reporter) {
        try (EventProducer producer = new EventProducer(config, registry, to.name())) {
            registry.check();
            List<String> created = InputTopicSetup.createMissing(config, to.name());
            created.forEach(topic -> reporter.note("Created the topic " + topic));
            Consumer<Event> sink = producer::send;
            if (input == null) {
                Consumer<Event> check = lateness::beforeSending;
                sink = check.andThen(sink);
            } else if (created.size() < 2) {
                // Where both input topics were missing, no pipeline has run yet, and no window has closed.
                lateness.beforeSending(input);
            }
            CountingDelivery delivery = new CountingDelivery(sink, producer::flush, to.undirected());
            deliver(input, to.name(), delivery, reporter);
            reporter.note(String.format(
                    Locale.ROOT,
                    "Sent %,d %s to %s at %s",
                    delivery.count(),
                    delivery.count() == 1 ? "event" : "events",
                    to.name(),
                    to.bootstrapServers()));
        }
    }

    private void deliver(
            @Nullable Input input, @Nullable String pipeline, CountingDelivery delivery, Reporter reporter) {
        if (input == null) {
            live.run(sources, inputOptions.readOptions(reporter), pipeline, delivery);
        } else {
            boolean undirected = input.undirected();
            input.forEach((event, place) -> delivery.send(event, undirected));
        }
        delivery.flush();
    }

    /**
     * Finds where to send. The options overrule the server's answer, because the server may know Kafka by an address
     * that only it can reach.
     */
    private Destination destination(@Nullable Server server) {
        if (server == null) {
            return new Destination(
                    requireNonNull(bootstrapServers),
                    requireNonNull(schemaRegistryUrl),
                    requireNonNullElse(name, DEFAULT_NAME),
                    false);
        }
        Destination told = server.destination();
        if (name != null && !name.equals(told.name())) {
            throw usage("--name is " + name + ", but the server at " + server + " runs " + told.name());
        }
        return new Destination(
                requireNonNullElse(bootstrapServers, told.bootstrapServers()),
                requireNonNullElse(schemaRegistryUrl, told.schemaRegistry()),
                told.name(),
                told.undirected());
    }

    private void checkUsage() {
        try {
            live.check(sources);
            Settings.checkName(requireNonNullElse(name, DEFAULT_NAME));
        } catch (IllegalArgumentException e) {
            throw usage(String.valueOf(e.getMessage()));
        }
        if (!dryRun && url == null && bootstrapServers != null && schemaRegistryUrl == null) {
            throw usage("--bootstrap-servers needs --schema-registry-url");
        }
        OptionValues.checkHttp(requireNonNull(spec), "--url", url);
        OptionValues.checkHttp(requireNonNull(spec), "--schema-registry-url", schemaRegistryUrl);
    }

    private ParameterException usage(String message) {
        return new ParameterException(requireNonNull(spec).commandLine(), message);
    }
}
