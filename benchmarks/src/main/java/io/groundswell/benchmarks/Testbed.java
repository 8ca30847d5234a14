package io.groundswell.benchmarks;

import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.app.embedded.EmbeddedBroker;
import io.groundswell.app.embedded.Ports;
import io.groundswell.app.registry.EmbeddedRegistry;
import io.groundswell.connectors.kafka.EventProducer;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.registry.RegistryClient;
import io.groundswell.topology.Pipeline;
import io.groundswell.topology.query.operations.Status;
import io.groundswell.topology.settings.Connection;
import io.groundswell.topology.settings.RequestedSettings;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.settings.TimeSettings;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.LoggerFactory;

/** An embedded broker and registry on a temporary folder, in the benchmark's own JVM. */
final class Testbed implements AutoCloseable {
    static final Instant START = Instant.parse("2020-01-01T00:00:00Z");

    final Path folder;
    final Map<String, Object> kafka;
    final RegistryClient registry;

    private final EmbeddedBroker broker;
    private final EmbeddedRegistry schemas;

    Testbed() throws IOException {
        folder = Files.createTempDirectory("groundswell-benchmark-");
        broker = EmbeddedBroker.start(folder.resolve("kafka"), Ports.prefer(Ports.LOOPBACK, 0), Map.of());
        schemas = EmbeddedRegistry.start(folder.resolve("registry"), 0);
        kafka = Map.of("bootstrap.servers", broker.bootstrapServers());
        registry = new RegistryClient(schemas.url(), null);
    }

    /** Returns a pipeline that has settled. A state folder that is new makes it restore everything from Kafka. */
    Pipeline start(Settings settings, String stateFolder) {
        Pipeline pipeline = Pipeline.create(
                RequestedSettings.of(settings),
                connection(stateFolder),
                fault -> LoggerFactory.getLogger(Testbed.class).error("The pipeline failed", fault));
        pipeline.start();
        settle(pipeline);
        return pipeline;
    }

    Connection connection(String stateFolder) {
        return new Connection(kafka, registry, folder.resolve(stateFolder), URI.create("http://127.0.0.1:1"), null);
    }

    EventProducer producer(String name) {
        return new EventProducer(kafka, registry, name);
    }

    static Settings settings(String name, int partitions, int precision) {
        return Settings.DEFAULT
                .with(name, partitions)
                .with(ReachOptions.of(3, precision))
                .with(TimeSettings.of(Duration.ofDays(1), null));
    }

    static void load(Stream<? extends Event> events, EventProducer producer, Pipeline pipeline) {
        events.forEach(producer::send);
        producer.flush();
        settle(pipeline);
    }

    static void settle(Pipeline pipeline) {
        settle(pipeline, Duration.ofMillis(25));
    }

    static void settle(Pipeline pipeline, Duration interval) {
        Timing.await(interval, () -> {
            Status status = pipeline.queries().status().current();
            if (status.state() == Status.State.FAILED) {
                throw new IllegalStateException("the pipeline failed");
            }
            return status.settled();
        });
    }

    @Override
    public void close() throws IOException {
        schemas.close();
        broker.close();
        Utils.delete(folder.toFile());
    }
}
