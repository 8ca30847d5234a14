package io.groundswell.app.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.app.fixture.KafkaClient;
import io.groundswell.app.fixture.LocalInstance;
import io.groundswell.app.fixture.LongTest;
import io.groundswell.app.fixture.News;
import io.groundswell.app.fixture.Program;
import io.groundswell.app.fixture.SharedCluster;
import io.groundswell.app.fixture.TestPipeline;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.kafka.admin.Generations;
import io.groundswell.topology.kafka.admin.InternalTopics;
import io.groundswell.topology.kafka.rebuild.Rebuild;
import io.groundswell.topology.kafka.rebuild.RebuildListener;
import io.groundswell.topology.query.operations.Status;
import io.groundswell.topology.settings.RequestedSettings;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.settings.TimeSettings;
import io.groundswell.topology.store.StoreName;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Rebuilds on a real broker: killed, refused, and with parts of the input or of the state gone. */
@LongTest
@ExtendWith(SharedCluster.class)
class RebuildIT {

    /** Lets the tests notice soon that an instance has stopped. */
    private static final Map<String, Object> SHORT_SESSION = Map.of("session.timeout.ms", 1500);

    private static final List<Document> NEWS = News.days(9);
    private static final Edge TODAY = new Edge("a", "b", Op.INSERT, null, null);

    @TempDir
    Path folder;

    @Test
    void killedAtAnyStepItLeavesAWholeStateAndCanBeRunAgain(TestPipeline pipeline) throws Exception {
        Settings before = settings(pipeline, 1);
        Map<String, List<Long>> reach;
        try (LocalInstance old = start(pipeline, before)) {
            old.send(Stream.of(TODAY));
            old.send(Stream.concat(NEWS.stream(), Stream.of(Document.deletion("3-3", null))));
            reach = old.reach();
            assertThatThrownBy(() -> rebuild(pipeline, before, folder.resolve("elsewhere")))
                    .hasMessageContainingAll("are running", "The old state is unchanged");
        }

        for (String step : List.of("Replaying", "Writing the new state")) {
            killAt(step, pipeline);
        }
        try (LocalInstance old = start(pipeline, before)) {
            assertThat(old.settled().lateEvents()).isPositive();
            assertThat(old.reach()).isEqualTo(reach);
        }
        killAt("Removing the old state", pipeline);
        pipeline.cluster().client().send(List.of(record(pipeline, "edges", "{\"source\": \"b\", \"target\": \"c\"}")));

        try (LocalInstance rebuilt = start(pipeline, settings(pipeline, 3))) {
            Status.Totals totals = rebuilt.settled();
            assertThat(totals.lateEvents()).isZero();
            assertThat(totals.documents()).isEqualTo(NEWS.size() - 1);
            assertThat(rebuilt.reach()).containsEntry("a", List.of(2L, 3L, 3L)).hasSize(reach.size() + 1);
            assertThat(rebuilt.queries().trends().alerts(null, null, 100))
                    .anyMatch(alert -> alert.trend().id().equals("concept:Story 7"));
        }
        assertThat(pipeline.cluster().client().read(pipeline.topic("trends"))).isEmpty();

        rebuild(pipeline, before, folder.resolve("state"));
        try (Admin admin = pipeline.cluster().client().admin()) {
            assertThat(new Generations(admin, pipeline.name()).existing()).hasSize(1);
        }
    }

    @Test
    void storedEventsStandInForLostInputAndTheInputForLostState(TestPipeline pipeline) throws Exception {
        Settings settings = settings(pipeline, 2);
        Map<String, List<Long>> reach;
        try (LocalInstance old = start(pipeline, settings)) {
            old.send(Stream.concat(NEWS.stream(), Stream.of(Document.deletion("0-0", null), TODAY)));
            reach = old.reach();
        }
        KafkaClient kafka = pipeline.cluster().client();
        kafka.send(List.of(record(pipeline, "documents", "not JSON")));
        try (Admin admin = kafka.admin()) {
            admin.deleteTopics(List.of(
                            InternalTopics.of(settings).changelog(StoreName.GRAPH),
                            InternalTopics.settings(pipeline.name())))
                    .all()
                    .get();
            assertThat(rebuild(pipeline, settings, folder.resolve("state")))
                    .anyMatch(note -> note.startsWith("1 records were refused"));

            admin.deleteRecords(Map.of(
                            new TopicPartition(pipeline.topic("documents"), 0), RecordsToDelete.beforeOffset(200),
                            new TopicPartition(pipeline.topic("edges"), 0), RecordsToDelete.beforeOffset(-1),
                            new TopicPartition(pipeline.topic("edges"), 1), RecordsToDelete.beforeOffset(-1)))
                    .all()
                    .get();
        }

        assertThat(rebuild(pipeline, settings(pipeline, 1), folder.resolve("state")))
                .anyMatch(note ->
                        note.contains("no longer holds its first 200 records") && note.contains("Not recovered"))
                .anyMatch(note -> note.contains("1 stored edges stand in"));
        try (LocalInstance rebuilt = start(pipeline, settings(pipeline, 1))) {
            assertThat(rebuilt.settled().deadLetters()).isOne();
            assertThat(rebuilt.reach()).isEqualTo(reach);
        }
        assertThat(kafka.read(pipeline.topic("dead-letters"))).hasSize(1);
    }

    private static Settings settings(TestPipeline pipeline, int partitions) {
        return pipeline.settings(partitions).with(TimeSettings.of(Duration.ofDays(1), null));
    }

    private LocalInstance start(TestPipeline pipeline, Settings settings) {
        return pipeline.start(settings, SHORT_SESSION, folder.resolve("state"));
    }

    private static ProducerRecord<byte[], byte[]> record(TestPipeline pipeline, String topic, String value) {
        return new ProducerRecord<>(pipeline.topic(topic), value.getBytes(UTF_8));
    }

    /** Rebuilds in this JVM, and returns the notes. */
    private List<String> rebuild(TestPipeline pipeline, Settings settings, Path stateDir) {
        List<String> notes = new ArrayList<>();
        Map<String, Object> kafka = new HashMap<>(SHORT_SESSION);
        kafka.putAll(pipeline.cluster().client().config());
        Rebuild.run(
                RequestedSettings.of(settings),
                new Rebuild.Site(kafka, pipeline.cluster().registryClient(), stateDir, folder.resolve("rebuild")),
                new RebuildListener() {
                    @Override
                    public void note(String line) {
                        notes.add(line);
                    }

                    @Override
                    public void progress(String step, long done, long total) {}
                });
        return notes;
    }

    /** Runs the command with three partitions, and kills it as soon as it names a step. */
    private void killAt(String step, TestPipeline pipeline) throws IOException {
        try (Program rebuild = new Program(
                folder,
                "rebuild",
                "--name",
                pipeline.name(),
                "--partitions",
                3,
                "--data-dir",
                folder,
                "--bootstrap-servers",
                pipeline.cluster().bootstrapServers(),
                "--schema-registry-url",
                pipeline.cluster().registry())) {
            Awaitility.await()
                    .atMost(Program.PATIENCE)
                    .pollInterval(Duration.ofMillis(1))
                    .until(() -> rebuild.err().contains(step) || !rebuild.isAlive());
            rebuild.kill();
            assertThat(rebuild.err()).contains(step);
        }
    }
}
