package io.groundswell.app.serve;

import static io.groundswell.kafka.KafkaAdmin.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.app.Cli;
import io.groundswell.app.fixture.Cluster;
import io.groundswell.app.fixture.LocalInstance;
import io.groundswell.app.fixture.LongTest;
import io.groundswell.app.fixture.Program;
import io.groundswell.app.fixture.SharedCluster;
import io.groundswell.app.fixture.TestPipeline;
import io.groundswell.connectors.kafka.InputTopicSetup;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.kafka.admin.InputRetention;
import io.groundswell.topology.kafka.admin.PipelineReset;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.settings.TimeSettings;
import io.groundswell.topology.watch.ListEntry;
import io.groundswell.topology.watch.ListName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** How long the input is kept, and what {@code reset} removes, beside a pipeline whose name starts with the same. */
@LongTest
@ExtendWith(SharedCluster.class)
class ResetIT {
    private static final long DAY = Duration.ofDays(1).toMillis();

    @TempDir
    Path folder;

    private Cluster cluster;
    private Admin admin;

    @BeforeEach
    void connect(Cluster shared) {
        cluster = shared;
        admin = cluster.client().admin();
    }

    @AfterEach
    void disconnect() {
        admin.close();
    }

    @Test
    void onlyARetentionThatGroundswellChoseFollowsTheSettings() {
        create("kept.documents", Map.of("retention.ms", "604800000", "segment.bytes", "134217728"));
        create("kept.edges", Map.of("retention.ms", "604800000", "retention.bytes", "1000000"));
        Settings forEver = Settings.DEFAULT.with("kept", 1);
        Settings month = forEver.with(
                TimeSettings.of(Duration.ofDays(1), Duration.ofDays(20)).keeping(9));

        assertThat(InputRetention.apply(admin, forEver, Map.of()))
                .singleElement()
                .asString()
                .contains("7 days", "--entity-name kept.edges --add-config retention.ms=-1,retention.bytes=-1");
        awaitRetention("kept.documents", -1);

        // A record from 1970 is past any limit, and the pipeline has not read it.
        cluster.client().send(List.of(new ProducerRecord<>("kept.documents", 0, 1L, null, new byte[1])));
        assertThat(InputRetention.shorten(admin, month, Map.of())).isEmpty();
        await(admin.alterConsumerGroupOffsets(
                        "kept", Map.of(new TopicPartition("kept.documents", 0), new OffsetAndMetadata(1)))
                .all());
        assertThat(InputRetention.shorten(admin, month, Map.of("topic.retention.ms", "-1")))
                .isEmpty();
        assertThat(InputRetention.shorten(admin, month, Map.of()))
                .singleElement()
                .asString()
                .contains("kept.documents", "30 days");
        awaitRetention("kept.documents", 30 * DAY + 1);

        InputRetention.apply(admin, month.with(month.time().keeping(19)), Map.of());
        awaitRetention("kept.documents", 40 * DAY + 1);
        awaitRetention("kept.edges", 7 * DAY);

        InputTopicSetup.createMissing(cluster.client().config(), "early");
        awaitRetention("early.edges", -1);
        InputRetention.shorten(admin, month.with("early", 1), Map.of());
        awaitRetention("early.edges", 30 * DAY + 1);
    }

    @Test
    void aResetRemovesOnePipelinesStateAndThenItsInput() throws IOException {
        Path state = folder.resolve("data/state");
        try (TestPipeline own = new TestPipeline(cluster, "a", folder);
                TestPipeline other = new TestPipeline(cluster, "a-b", folder)) {
            LocalInstance neighbour = other.start(Settings.DEFAULT.with("a-b", 1), Map.of(), state);
            try (LocalInstance first = own.start(own.settings(1), Map.of(), state)) {
                first.send(Stream.of(edge("x", "y"), edge("y", "z"), edge("z", "w")));
                first.lists().add(ListName.MUTED, "x");
            }
            neighbour.send(Stream.of(edge("p", "q")));
            awaitRetention("a-b.edges", -1);
            Set<String> ofNeighbour = topics("a-b[.-].*");
            assertThat(reset("a-b", "elsewhere").err()).contains("are running");

            await(admin.deleteTopics(List.of("a-graph-changelog")).all());
            await(admin.deleteRecords(Map.of(new TopicPartition("a.edges", 0), RecordsToDelete.beforeOffset(1)))
                    .all());
            interruptAReset();
            assertThatThrownBy(() -> own.start(own.settings(1), Map.of(), state))
                    .hasMessageContaining("run groundswell reset again");

            assertThat(reset("a", "data").succeeded().out())
                    .contains(
                            "a-trends-changelog", "--window=1d --retain=6d", "sent again", "lost its start, in a.edges")
                    .doesNotContain("a-b");
            assertThat(topics("a(\\.|-[^b]).*"))
                    .containsExactlyInAnyOrder(
                            "a.documents",
                            "a.edges",
                            "a.trends",
                            "a.stories",
                            "a.detections",
                            "a.dead-letters",
                            "a.internal.settings");
            assertThat(state.resolve("a")).isDirectoryNotContaining("glob:**/0_0");
            assertThat(state.resolve("a-b")).isDirectoryContaining("glob:**/0_0");

            try (LocalInstance second = own.start(Settings.DEFAULT.with("a", 2), Map.of(), state)) {
                assertThat(second.settled().edges()).isEqualTo(2);
                assertThat(second.lists().entries(ListName.MUTED))
                        .extracting(ListEntry::id)
                        .containsExactly("x");
            }

            await(admin.deleteTopics(List.of("a.internal.settings")).all());
            Awaitility.await()
                    .atMost(Program.PATIENCE)
                    .until(() -> topics("a.internal.settings").isEmpty());
            reset("a", "data", "--input").succeeded();
            assertThat(topics("a[.-].*")).isEqualTo(ofNeighbour);
            assertThat(reset("a", "data", "--input").succeeded().out()).contains("nothing was removed");
            assertThat(neighbour.send(Stream.of(edge("q", "r"))).edges()).isEqualTo(2);
        }
    }

    /** Stops a reset at the point where the group is gone and the topics are not. */
    private void interruptAReset() {
        PipelineReset reset = new PipelineReset(admin, "a", cluster.client().config());
        assertThatThrownBy(() -> reset.carryOut(reset.plan(false), () -> {
                    throw new IllegalStateException("killed");
                }))
                .hasMessage("killed");
    }

    private Cli reset(String name, String dataDir, Object... options) throws IOException {
        Path config = Files.writeString(folder.resolve("kafka.properties"), "session.timeout.ms=1500");
        List<Object> args =
                new ArrayList<>(List.of("reset", "--yes", "--name", name, "--data-dir", folder.resolve(dataDir)));
        Collections.addAll(args, "--bootstrap-servers", cluster.bootstrapServers(), "--kafka-config", config);
        Collections.addAll(args, "--schema-registry-url", cluster.registry());
        Collections.addAll(args, options);
        return Cli.run(args.toArray());
    }

    private static Edge edge(String source, String target) {
        return new Edge(source, target, Op.INSERT, null, null);
    }

    private Set<String> topics(String pattern) {
        return await(admin.listTopics().names()).stream()
                .filter(topic -> topic.matches(pattern))
                .collect(Collectors.toSet());
    }

    private void create(String topic, Map<String, String> config) {
        await(admin.createTopics(List.of(new NewTopic(topic, 1, (short) 1).configs(config)))
                .all());
        awaitRetention(topic, 7 * DAY);
    }

    private void awaitRetention(String topic, long millis) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        Awaitility.await()
                .atMost(Program.PATIENCE)
                .ignoreException(UnknownTopicOrPartitionException.class)
                .untilAsserted(() -> assertThat(
                                await(admin.describeConfigs(List.of(resource)).all())
                                        .get(resource)
                                        .get("retention.ms")
                                        .value())
                        .isEqualTo(String.valueOf(millis)));
    }
}
