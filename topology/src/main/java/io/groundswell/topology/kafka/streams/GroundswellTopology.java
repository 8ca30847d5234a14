package io.groundswell.topology.kafka.streams;

import io.groundswell.serdes.wire.Topics;
import io.groundswell.topology.kafka.admin.InternalTopics;
import io.groundswell.topology.store.StoreName;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * Builds the topology.
 *
 * <pre>
 * documents ─┐        ┌─ edge-producer ─┐                ┌─ trends, stories, detections
 * edges ─────┼─ fetch ┼─────────────────┴─ DANF updater ─┼─ summaries
 * ticks ─────┘        └─ dead letters    └── feedback ───┘
 * </pre>
 *
 * The shards and the summaries also write the progress topic. Streams numbers the tasks by the order of the stages here, and stores state under those numbers: add new stages last.
 */
public final class GroundswellTopology {
    static final String TO_EDGE_PRODUCER = "fetch-to-edge-producer";
    static final String FETCH_TO_SHARDS = "fetch-to-updater";
    static final String TO_DEAD_LETTERS = "to-dead-letters";
    static final String PRODUCER_TO_SHARDS = "edge-producer-to-updater";
    static final String TO_FEEDBACK = "to-feedback";
    static final String TO_TRENDS = "to-trends";
    static final String TO_STORIES = "to-stories";
    static final String TO_DETECTIONS = "to-detections";
    static final String TO_SUMMARIES = "to-summaries";
    static final String SUMMARIES_TO_PROGRESS = "summaries-to-progress";
    static final String TO_PROGRESS = "to-progress";

    private GroundswellTopology() {}

    public static Topology build(InstanceContext instance) {
        Topics topics = new Topics(instance.settings().name());
        InternalTopics internal = instance.internal();
        Topology topology = new Topology();

        source(topology, "input", topics.documents(), topics.edges(), internal.ticks());
        topology.addProcessor("fetch", () -> new StageProcessor(instance, FetchProcessor.DEFINITION), "input");
        topology.addStateStore(outbox(internal.storeName(StoreName.FETCH_OUTBOX)), "fetch");
        partitionedSink(topology, TO_EDGE_PRODUCER, internal.documentMessages(), "fetch");
        partitionedSink(topology, FETCH_TO_SHARDS, internal.edgeMessages(), "fetch");
        output(topology, TO_DEAD_LETTERS, topics.deadLetters(), "fetch");

        source(topology, "document-packs", internal.documentMessages());
        topology.addProcessor(
                "edge-producer",
                () -> new StageProcessor(instance, EdgeProducerProcessor.DEFINITION),
                "document-packs");
        topology.addStateStore(onDisk(internal.storeName(StoreName.DOCUMENTS)), "edge-producer");
        topology.addStateStore(outbox(internal.storeName(StoreName.EDGE_OUTBOX)), "edge-producer");
        topology.addStateStore(new DerivedStore.Builder(StoreName.SUBJECT_INDEX), "edge-producer");
        partitionedSink(topology, PRODUCER_TO_SHARDS, internal.edgeMessages(), "edge-producer");

        source(topology, "edge-packs", internal.edgeMessages(), internal.feedback());
        topology.addProcessor("updater", () -> new StageProcessor(instance, ShardProcessor.DEFINITION), "edge-packs");
        topology.addStateStore(onDisk(internal.storeName(StoreName.GRAPH)), "updater");
        topology.addStateStore(onDisk(internal.storeName(StoreName.TRENDS)), "updater");
        topology.addStateStore(onDisk(internal.storeName(StoreName.SAMPLERS)), "updater");
        topology.addStateStore(new DerivedStore.Builder(StoreName.COUNTERS), "updater");
        topology.addStateStore(new DerivedStore.Builder(StoreName.VERTEX_COVER), "updater");
        partitionedSink(topology, TO_FEEDBACK, internal.feedback(), "updater");
        output(topology, TO_TRENDS, topics.trends(), "updater");
        output(topology, TO_PROGRESS, topics.progress(), "updater");
        output(topology, TO_DETECTIONS, topics.detections(), "updater");
        if (instance.writesStories()) {
            output(topology, TO_STORIES, topics.stories(), "updater");
        }
        partitionedSink(topology, TO_SUMMARIES, internal.pairs(), "updater");

        source(topology, "pairs", internal.pairs());
        topology.addProcessor("summaries", () -> new StageProcessor(instance, SummariesProcessor.DEFINITION), "pairs");
        topology.addStateStore(onDisk(internal.storeName(StoreName.SUMMARY_LOG)), "summaries");
        topology.addStateStore(new DerivedStore.Builder(StoreName.SUMMARIES), "summaries");
        output(topology, SUMMARIES_TO_PROGRESS, topics.progress(), "summaries");
        return topology;
    }

    private static void source(Topology topology, String name, String... topics) {
        // Streams' own extractor fails on a record without a timestamp.
        topology.addSource(
                AutoOffsetReset.earliest(),
                name,
                (record, latest) -> record.timestamp() >= 0 ? record.timestamp() : System.currentTimeMillis(),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer(),
                topics);
    }

    /** A sink whose records name their partition in their key. */
    private static void partitionedSink(Topology topology, String name, String topic, String parent) {
        topology.addSink(name, topic, new ByteArraySerializer(), new ByteArraySerializer(), Forwarder.BY_KEY, parent);
    }

    private static void output(Topology topology, String name, String topic, String parent) {
        topology.addSink(name, topic, new ByteArraySerializer(), new ByteArraySerializer(), parent);
    }

    private static StoreBuilder<KeyValueStore<byte[], byte[]>> outbox(String name) {
        return logged(Stores.inMemoryKeyValueStore(name)).withCachingEnabled();
    }

    private static StoreBuilder<KeyValueStore<byte[], byte[]>> onDisk(String name) {
        return logged(Stores.persistentKeyValueStore(name));
    }

    /** A store has a changelog by default. {@code TopicSetup} creates that topic, and chooses its settings. */
    private static StoreBuilder<KeyValueStore<byte[], byte[]>> logged(KeyValueBytesStoreSupplier supplier) {
        return Stores.keyValueStoreBuilder(supplier, Serdes.ByteArray(), Serdes.ByteArray());
    }
}
