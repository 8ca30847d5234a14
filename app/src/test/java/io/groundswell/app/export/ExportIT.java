package io.groundswell.app.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.app.fixture.Api;
import io.groundswell.app.fixture.Cluster;
import io.groundswell.app.fixture.LocalInstance;
import io.groundswell.app.fixture.LongTest;
import io.groundswell.app.fixture.Program;
import io.groundswell.app.fixture.SharedCluster;
import io.groundswell.app.fixture.TestPipeline;
import io.groundswell.connectors.kafka.EventProducer;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.json.EventJson;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.settings.TextSettings;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The command against a server on a real broker, while a producer keeps replacing every document. */
@LongTest
@ExtendWith(SharedCluster.class)
class ExportIT {
    private static final int DOCUMENTS = 1500;
    private static final Instant TIME = Instant.parse("2022-02-24T05:00:00Z");

    @Test
    void anExportTakenDuringIngestHasEachDocumentOnceAndReadsBack(TestPipeline pipeline, @TempDir Path folder)
            throws Exception {
        Api server = pipeline.serve("--partitions", 2).api();
        Cluster cluster = pipeline.cluster();
        List<String> lines;
        try (EventProducer producer =
                new EventProducer(cluster.client().config(), cluster.registryClient(), pipeline.name())) {
            producer.send(new Edge("a", "b", Op.INSERT, TIME, null));
            sendVersion(producer, 0);
            server.awaitStatus(status -> status.path("settled").asBoolean()
                    && status.path("documents").asInt() == DOCUMENTS);
            try (Program export = new Program(folder, "export", "--url", server.url())) {
                for (int version = 1; export.isAlive(); version++) {
                    sendVersion(producer, version);
                    server.get("status");
                }
                assertThat(export.exitStatus()).as(export.err()).isZero();
                assertThat(export.err()).contains("Exported 1,500 documents and 1 plain edge");
                lines = export.out().lines().toList();
            }
        }
        List<Event> events = lines.stream()
                .map(line -> EventJson.parse(line.getBytes(UTF_8), null))
                .toList();
        assertThat(events.stream().skip(1).map(event -> ((Document) event).id()).distinct())
                .hasSize(DOCUMENTS);

        try (TestPipeline other = new TestPipeline(cluster, pipeline.name() + "-restored", folder)) {
            LocalInstance restored = other.start(
                    Settings.DEFAULT
                            .with(other.name(), 1)
                            .with(new TextSettings(TextSettings.Extract.NEVER, null, null)),
                    Map.of());
            assertThat(restored.send(events.stream()).edges()).isGreaterThan(DOCUMENTS);
            List<String> again = new ArrayList<>();
            restored.queries().export().events(event -> again.add(EventJson.write(event)));
            assertThat(again.stream().sorted().toList())
                    .isEqualTo(lines.stream().sorted().toList());
        }
    }

    private static void sendVersion(EventProducer producer, int version) {
        for (int id = 0; id < DOCUMENTS; id++) {
            producer.send(new Document(
                    "d" + id,
                    Op.INSERT,
                    TIME,
                    "Floods reach Zürich",
                    null,
                    null,
                    "Edition " + version,
                    List.of(),
                    List.of(),
                    List.of(),
                    "The river rose overnight."));
        }
        producer.flush();
    }
}
