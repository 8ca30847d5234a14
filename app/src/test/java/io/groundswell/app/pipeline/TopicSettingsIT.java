package io.groundswell.app.pipeline;

import static io.groundswell.app.pipeline.Star.spokes;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.app.fixture.EmbeddedCluster;
import io.groundswell.app.fixture.LocalInstance;
import io.groundswell.app.fixture.LongTest;
import io.groundswell.app.fixture.News;
import io.groundswell.app.fixture.Program;
import io.groundswell.app.fixture.TestPipeline;
import io.groundswell.kafka.KafkaAdmin;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.kafka.admin.TopicSetup;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.transport.Senders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The topics' settings under a cluster's policy and the user's wishes, and what follows from them for local state. */
@LongTest
class TopicSettingsIT {
    private static final String HOUR = "3600000";
    private static final String DAY = "86400000";

    @TempDir
    static Path folder;

    private static EmbeddedCluster broker;
    private static Admin admin;

    @BeforeAll
    static void startBroker() {
        broker = new EmbeddedCluster(
                folder,
                Map.of(
                        "create.topic.policy.class.name", VendorPolicy.class.getName(),
                        "alter.config.policy.class.name", VendorPolicy.class.getName(),
                        "log.cleaner.backoff.ms", "100"));
        admin = broker.cluster().client().admin();
    }

    @AfterAll
    static void stopBroker() {
        admin.close();
        broker.close();
    }

    @Test
    void thePipelineRunsWhereFewSettingsAreAllowed() throws IOException {
        TopicSetup setup = created("serverless", Map.of());
        assertThat(own("serverless-graph-changelog")).isEqualTo(Map.of("cleanup.policy", "compact"));
        assertThat(own("serverless.internal.feedback"))
                .isEqualTo(Map.of("cleanup.policy", "delete", "retention.ms", "-1", "retention.bytes", "-1"));
        assertThat(own("serverless.dead-letters"))
                .isEqualTo(Map.of(
                        "compression.type", "gzip", "retention.ms", "7776000000", "max.message.bytes", "8388608"));
        assertThat(setup.deadLetterBytes()).isEqualTo(8 << 20);
        assertThat(setup.warnings())
                .anyMatch(text -> text.contains("max.message.bytes=16777216, so 8388608 applies to serverless.dead"))
                .anyMatch(text -> text.contains("segment.ms=") && text.contains("serverless-graph-changelog"));
        try (TestPipeline pipeline = new TestPipeline(broker.cluster(), "serverless", folder)) {
            assertThat(pipeline.start(1).send(spokes(Op.INSERT, 0, 50)).edges()).isEqualTo(50);
        }
    }

    @Test
    void onlyWhatIsRefusedIsGivenUp() {
        TopicSetup setup = created("cloud", Map.of());
        assertThat(own("cloud-graph-changelog"))
                .isEqualTo(Map.of(
                        "cleanup.policy",
                        "compact",
                        "segment.bytes",
                        "52428800",
                        "segment.ms",
                        HOUR,
                        "delete.retention.ms",
                        DAY));
        assertThat(own("cloud.edges")).containsEntry("segment.bytes", "134217728");
        assertThat(own("cloud.trends")).containsOnlyKeys("retention.ms");
        assertThat(setup.warnings()).anyMatch(text -> text.contains("compression.type=gzip") && text.contains("LZ4"));
    }

    @Test
    void compactionIsNeverGivenUp() {
        assertThatThrownBy(() -> created("uncompacted", Map.of()))
                .hasMessageContainingAll("uncompacted.internal.settings", "not on this plan", "cleanup.policy=compact");
    }

    @Test
    void queuesThatMustExpireTakeTheUsersLimitAndAreWarnedOfAtEveryStart() {
        created("finite", Map.of("topic.retention.ms", DAY));
        assertThat(own("finite.internal.pairs")).containsEntry("retention.ms", DAY);
        assertThat(created("finite", Map.of()).warnings())
                .satisfiesExactly(
                        text -> assertThat(text)
                                .contains("have not been read", "finite.internal.pairs", "retention.ms=-1"),
                        text -> assertThat(text).contains("input topic finite.documents", "retention.ms=-1"),
                        text -> assertThat(text).contains("input topic finite.edges", "retention.ms=-1"));
    }

    @Test
    void theUsersSettingsApplyUnlessTheyWouldLoseRecords() {
        TopicSetup setup = created(
                "user",
                Map.of(
                        "topic.retention.ms",
                        DAY,
                        "topic.cleanup.policy",
                        "compact,delete",
                        "topic.segment.bytes",
                        99_000_000,
                        "topic.delete.retention.ms",
                        "345600000"));
        assertThat(own("user.edges")).containsEntry("retention.ms", DAY).doesNotContainKey("cleanup.policy");
        assertThat(own("user.internal.feedback"))
                .containsEntry("segment.bytes", "99000000")
                .containsEntry("retention.ms", "-1")
                .containsEntry("cleanup.policy", "delete");
        assertThat(own("user-graph-changelog"))
                .containsEntry("segment.bytes", "99000000")
                .containsEntry("cleanup.policy", "compact");
        assertThat(setup.localStateMaxAge()).hasDays(3);
        assertThat(setup.warnings())
                .satisfiesExactly(
                        text -> assertThat(text).contains("input topic user.documents", "topic.retention.ms"),
                        text -> assertThat(text).contains("input topic user.edges", "topic.retention.ms"),
                        text -> assertThat(text).contains("topic.cleanup.policy is ignored"));
    }

    @Test
    void aUsersSettingThatKafkaRefusesStopsTheStart() {
        assertThatThrownBy(() -> created("typo", Map.of("topic.segment.bites", "1")))
                .hasMessageContainingAll("segment.bites", "--kafka-config");
    }

    @Test
    void topicsOfTheFirstReleaseKeepTombstonesLongerAndDeadLettersForEver() {
        create("first-graph-changelog", Map.of("cleanup.policy", "compact", "delete.retention.ms", HOUR));
        create("first.dead-letters", Map.of("retention.ms", "-1"));
        TopicSetup setup = created("first", Map.of());
        assertThat(setup.localStateMaxAge()).hasMinutes(45);
        assertThat(setup.warnings()).isEmpty();
        Awaitility.await()
                .atMost(Program.PATIENCE)
                .untilAsserted(
                        () -> assertThat(own("first-graph-changelog")).containsEntry("delete.retention.ms", DAY));
        assertThat(created("first", Map.of()).localStateMaxAge()).hasHours(18);
        assertThat(own("first.dead-letters")).containsEntry("retention.ms", "-1");
    }

    @Test
    void aChangelogThatCannotBeChangedOrThatExpiresIsWarnedOf() {
        create("unalterable-graph-changelog", Map.of("cleanup.policy", "compact,delete", "delete.retention.ms", HOUR));
        TopicSetup setup = created("unalterable", Map.of());
        assertThat(setup.localStateMaxAge()).hasMinutes(45);
        assertThat(setup.warnings())
                .satisfiesExactly(
                        text -> assertThat(text).contains("delete.retention.ms=" + DAY, "unalterable-graph-changelog"),
                        text -> assertThat(text).contains("may delete stored state from unalterable-graph-changelog"));
    }

    @Test
    void twoInstancesMayCreateAndWidenTheTopicsAtOnce() {
        List<TopicSetup> both = List.of(setup("race", Map.of()), setup("race", Map.of()));
        assertThat(createAtOnce(both)).containsOnly(new Senders(1, 1));
        KafkaAdmin.await(admin.createPartitions(Map.of("race.edges", NewPartitions.increaseTo(3)))
                .all());
        Awaitility.await()
                .atMost(Program.PATIENCE)
                .untilAsserted(() -> assertThat(createAtOnce(both)).containsOnly(new Senders(3, 1)));
        assertThat(KafkaAdmin.await(admin.describeTopics(List.of("race.internal.ticks", "race-fetch-outbox-changelog"))
                                .allTopicNames())
                        .values())
                .allSatisfy(topic -> assertThat(topic.partitions()).hasSize(3));
    }

    @Test
    void aDocumentDeletedWhileAnInstanceWasAwayStaysDeletedAndCanBeSentAgain() throws IOException {
        Document document = News.days(1).get(40);
        Document filler = News.days(1).get(41);
        String changelog = "away-documents-changelog";
        Path oldState = folder.resolve("old-state");
        // With one member id, each instance replaces the one before it at once.
        Map<String, Object> member = Map.of("main.consumer.group.instance.id", "only");
        try (TestPipeline pipeline = new TestPipeline(broker.cluster(), "away", folder)) {
            Settings settings = pipeline.settings(1);
            Map<String, List<Long>> withDocument;
            try (LocalInstance first = pipeline.start(settings, member, oldState)) {
                first.send(Stream.of(document, filler));
                withDocument = first.reach();
            }
            assertThat(mentions(changelog, document)).isTrue();
            alter(
                    changelog,
                    Map.of("delete.retention.ms", "100", "segment.ms", "100", "min.cleanable.dirty.ratio", "0"));
            try (LocalInstance other = pipeline.start(settings, member)) {
                other.send(Stream.of(Document.deletion(document.id(), document.time())));
                // Kafka compacts only closed segments, and closes a segment only when another record arrives.
                Awaitility.await().atMost(Program.PATIENCE).pollInSameThread().until(() -> {
                    other.send(Stream.of(filler));
                    return !mentions(changelog, document);
                });
                assertThat(other.reach()).isNotEqualTo(withDocument);
            }
            try (LocalInstance returned = pipeline.start(settings, member, oldState)) {
                assertThat(returned.settled().documents()).isOne();
                assertThat(returned.send(Stream.of(document)).documents()).isEqualTo(2);
                assertThat(returned.reach()).isEqualTo(withDocument);
            }
        }
    }

    /** Whether the changelog still has a value or a tombstone for the document. */
    private static boolean mentions(String changelog, Document document) {
        return broker.cluster().client().read(changelog).stream()
                .anyMatch(record -> new String(record.key(), UTF_8).endsWith(document.id()));
    }

    private static List<Senders> createAtOnce(List<TopicSetup> setups) {
        List<CompletableFuture<Senders>> calls = setups.stream()
                .map(setup -> CompletableFuture.supplyAsync(setup::createTopics, call -> new Thread(call).start()))
                .toList();
        return calls.stream().map(CompletableFuture::join).toList();
    }

    private static TopicSetup setup(String name, Map<String, Object> kafka) {
        return new TopicSetup(admin, Settings.DEFAULT.with(name, 1), kafka);
    }

    private static TopicSetup created(String name, Map<String, Object> kafka) {
        TopicSetup setup = setup(name, kafka);
        setup.createSettingsTopic();
        setup.createTopics();
        return setup;
    }

    private static void create(String topic, Map<String, String> config) {
        KafkaAdmin.await(admin.createTopics(List.of(new NewTopic(topic, 1, (short) 1).configs(config)))
                .all());
    }

    private static void alter(String topic, Map<String, String> config) {
        List<AlterConfigOp> changes = config.entrySet().stream()
                .map(entry ->
                        new AlterConfigOp(new ConfigEntry(entry.getKey(), entry.getValue()), AlterConfigOp.OpType.SET))
                .toList();
        KafkaAdmin.await(
                admin.incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), changes))
                        .all());
    }

    /** The settings that the topic has of its own, without the broker's defaults. */
    private static Map<String, String> own(String topic) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return KafkaAdmin.await(admin.describeConfigs(List.of(resource)).all()).get(resource).entries().stream()
                .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
    }
}
