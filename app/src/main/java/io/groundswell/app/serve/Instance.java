package io.groundswell.app.serve;

import io.groundswell.app.embedded.DataFolder;
import io.groundswell.connectors.kafka.EventProducer;
import io.groundswell.dashboard.Backend;
import io.groundswell.dashboard.Dashboard;
import io.groundswell.dashboard.http.Access;
import io.groundswell.dashboard.routes.KafkaAddress;
import io.groundswell.serdes.registry.RegistryClient;
import io.groundswell.topology.Pipeline;
import io.groundswell.topology.settings.Connection;
import io.groundswell.topology.settings.Settings;
import java.net.URI;
import java.util.Map;

/** A running pipeline with its dashboard, and a producer for its input topics. */
record Instance(URI url, EventProducer producer) {
    /** Whether {@code serve} or {@code demo} started the instance, and where a demo's events come from. */
    enum Purpose {
        SERVICE,
        DEMO_OF_FILES,
        DEMO_OF_GENERATED_NEWS
    }

    /**
     * Starts an instance. The quick checks come first, so that a mistake is reported early. Every part that is started
     * is handed to {@code lifetime}, which closes it.
     */
    static Instance start(Lifetime lifetime, ServeFlags flags, Settings settings, Purpose purpose) {
        boolean anyPort = purpose != Purpose.SERVICE;
        Map<String, Object> kafka = flags.kafkaConfig();
        DataFolder folder = lifetime.keep(flags.embedded.openFolder());
        int port = EmbeddedFlags.port(flags.listen.host, flags.listen.port, 8080, "--port", anyPort);
        URI url = flags.listen.url(port);
        Access access = flags.listen.access(url);

        KafkaSession session = KafkaSession.open(lifetime, flags, kafka, folder, anyPort);
        EmbeddedFlags.Addresses addresses = session.addresses();
        RegistryClient registry = session.registry();

        Pipeline pipeline = lifetime.keep(Pipeline.create(
                flags.requested(settings),
                new Connection(kafka, registry, folder.state(), url, access.token()),
                lifetime::fail));
        lifetime.keep(new HeapWatch(lifetime::fail));
        pipeline.start();
        StreamsMeters meters = lifetime.keep(new StreamsMeters());
        pipeline.onStreamsStart(meters::follow);
        EventProducer producer = lifetime.keep(new EventProducer(kafka, registry, settings.name()));
        KafkaAddress address = new KafkaAddress(
                addresses.bootstrapServers(), addresses.registry().toString(), settings.name());
        lifetime.keep(Dashboard.start(
                new Dashboard.Options(
                        flags.listen.host,
                        port,
                        pipeline.settings(),
                        address,
                        purpose == Purpose.DEMO_OF_GENERATED_NEWS,
                        access),
                new Backend(
                        pipeline.queries(),
                        pipeline.operations(),
                        pipeline.lists(),
                        producer::sendAll,
                        pipeline::notePosted,
                        pipeline.calls(),
                        meters)));
        flags.webhook.start(lifetime, pipeline, url);
        return new Instance(url, producer);
    }
}
