package io.groundswell.topology.kafka.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.output.AlertRecord;
import io.groundswell.serdes.output.OutputCodec;
import io.groundswell.serdes.registry.SchemaStore;
import io.groundswell.serdes.wire.EventEncoder;
import io.groundswell.serdes.wire.Progress;
import io.groundswell.serdes.wire.Topics;
import io.groundswell.topology.Samples;
import io.groundswell.topology.kafka.admin.InternalTopics;
import io.groundswell.topology.query.nodes.Node;
import io.groundswell.topology.query.operations.Operations;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.stage.shard.ShardTotals;
import io.groundswell.topology.time.Tick;
import io.groundswell.topology.transport.Senders;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroundswellTopologyTest {
    private static final Instant NOW = Samples.day(100);
    private static final int DEAD_LETTER_BYTES = 20_000;

    private final WorkTimes times = new WorkTimes();
    private final Topics topics = new Topics("test");
    private final SchemaStore registry = new SchemaStore(change -> {});
    private TopologyTestDriver driver;
    private long position;

    @BeforeEach
    void start(@TempDir Path state) {
        Properties config = new Properties();
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, "test");
        config.put(StreamsConfig.STATE_DIR_CONFIG, state.toString());
        driver = new TopologyTestDriver(GroundswellTopology.build(instance(true)), config, NOW);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    private InstanceContext instance(boolean writesStories) {
        return new InstanceContext(
                Samples.settings(1, null),
                new Senders(1, 1),
                registry,
                DEAD_LETTER_BYTES,
                writesStories,
                epoch -> "a,b",
                () -> false,
                times,
                new BackgroundJobs(Duration.ofMinutes(1)));
    }

    private void send(String topic, String key, byte[] value) {
        RecordHeaders headers = new RecordHeaders();
        headers.add("trace", new byte[] {7});
        driver.createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(new TestRecord<>(key == null ? null : key.getBytes(UTF_8), value, headers, Samples.day(10)));
    }

    private List<TestRecord<byte[], byte[]>> read(String topic) {
        return driver.createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    /** Plays the tickGenerator, and lets wall time pass until the progress topic says that everything shows. */
    private ShardReader settle() {
        position++;
        for (Kind kind : Kind.values()) {
            send(new InternalTopics("test", 0).ticks(), null, new Tick(kind, 0, 10, position).toBytes());
        }
        Awaitility.await().pollInSameThread().pollInterval(Duration.ofMillis(1)).until(() -> {
            driver.advanceWallClockTime(Duration.ofMillis(20));
            return read(topics.progress()).stream()
                    .anyMatch(record -> Progress.parse(record.value()).position() == position);
        });
        return (ShardReader) ((DerivedStore) driver.getAllStateStores().get("counters"))
                .queries()
                .orElseThrow();
    }

    @Test
    void avroDocumentsBecomeReachAndAnAlertOnTheTrendsTopic() {
        EventEncoder encoder = new EventEncoder(registry, "test");
        Samples.burst().forEach(event -> send(topics.documents(), null, encoder.encode(event)));
        assertThat(settle().graph(graph -> graph.published().top(3, "concept", 1)).stream()
                        .map(Node::of))
                .extracting(Node::id, Node::reach)
                .containsExactly(tuple("concept:c0", List.of(102L, 102L, 102L)));
        assertThat(read(topics.trends())).singleElement().satisfies(record -> {
            AlertRecord alert = new OutputCodec(registry, "test").decodeAlert(record.value());
            assertThat(List.of(alert.id(), alert.windowStart(), alert.after()))
                    .containsExactly("concept:Flood", Samples.day(8), 31L);
            assertThat(record.headers()).isEmpty();
        });
    }

    @Test
    void eachStagesCpuTimeIsCountedUnderItsName() {
        send(topics.documents(), null, "{\"id\":\"1\",\"concepts\":[\"A\"]}".getBytes(UTF_8));
        settle();
        assertThat(times.tasks())
                .extracting(Operations.TaskTime::stage)
                .containsExactlyInAnyOrder("fetch", "edge-producer", "updater", "summaries");
        assertThat(times.tasks()).anyMatch(task -> task.cpuNanos() > 0);
    }

    @Test
    void anEventWithoutATimeTakesItsRecordsAndATombstoneDeletes() {
        send(topics.documents(), "ignored", "{\"id\":\"1\",\"concepts\":[\"A\"]}".getBytes(UTF_8));
        assertThat(settle().totals())
                .extracting(ShardTotals::nodes, ShardTotals::window)
                .containsExactly(2L, 10L);
        send(topics.documents(), "1", null);
        assertThat(settle().totals().nodes()).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "not json|JSON",
                "{\"source\":\"a\"}|target",
                "{\"source\":\"a\",\"target\":\"b\",\"time\":\"2999-01-01\"}|future"
            })
    void aBadRecordGoesUnchangedToTheDeadLettersAndThePipelineGoesOn(String value, String cause) {
        send(topics.edges(), "key", value.getBytes(UTF_8));
        send(topics.edges(), null, "{\"source\":\"a\",\"target\":\"b\"}".getBytes(UTF_8));
        assertThat(settle().totals())
                .extracting(ShardTotals::edges, totals -> totals.total().deadLetters())
                .containsExactly(1L, 1L);
        assertThat(read(topics.deadLetters())).singleElement().satisfies(letter -> {
            assertThat(letter.key()).asString(UTF_8).isEqualTo("key");
            assertThat(letter.value()).asString(UTF_8).isEqualTo(value);
            assertThat(letter.headers().lastHeader("trace").value()).containsExactly(7);
            assertThat(letter.headers().lastHeader("groundswell.reason").value())
                    .asString(UTF_8)
                    .contains(cause);
            assertThat(letter.headers().lastHeader("groundswell.topic").value())
                    .asString(UTF_8)
                    .isEqualTo(topics.edges());
        });
    }

    @Test
    void aRecordTooLargeForTheDeadLettersLeavesItsOriginThere() {
        send(topics.edges(), null, new byte[DEAD_LETTER_BYTES]);
        assertThat(read(topics.deadLetters())).singleElement().satisfies(letter -> {
            assertThat(letter.value()).isEmpty();
            assertThat(letter.headers().lastHeader("groundswell.offset").value())
                    .asString(UTF_8)
                    .isEqualTo("0");
            assertThat(letter.headers().lastHeader("groundswell.omitted-bytes")).isNotNull();
        });
    }

    @Test
    void theStoriesTopicLeavesTheStagesTheirTaskNumbers() {
        for (boolean writesStories : List.of(true, false)) {
            Map<Integer, List<String>> nodes =
                    GroundswellTopology.build(instance(writesStories)).describe().subtopologies().stream()
                            .collect(Collectors.toMap(
                                    stage -> stage.id(),
                                    stage -> stage.nodes().stream()
                                            .map(node -> node.name())
                                            .toList()));

            assertThat(nodes).hasSize(4);
            assertThat(nodes.get(0)).contains("fetch");
            assertThat(nodes.get(1)).contains("edge-producer");
            assertThat(nodes.get(2)).contains("updater");
            assertThat(nodes.get(3)).contains("summaries");
            assertThat(nodes.get(2).contains(GroundswellTopology.TO_STORIES)).isEqualTo(writesStories);
        }
    }
}
