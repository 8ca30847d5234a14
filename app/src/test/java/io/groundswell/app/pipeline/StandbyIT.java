package io.groundswell.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.app.fixture.LocalInstance;
import io.groundswell.app.fixture.LongTest;
import io.groundswell.app.fixture.News;
import io.groundswell.app.fixture.Program;
import io.groundswell.app.fixture.SharedCluster;
import io.groundswell.app.fixture.TestPipeline;
import io.groundswell.serdes.event.Document;
import io.groundswell.topology.kafka.admin.InternalTopics;
import io.groundswell.topology.query.operations.Status;
import io.groundswell.topology.store.StoreName;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** An instance with standby replicas takes over from its own copies of the stores. */
@LongTest
@ExtendWith(SharedCluster.class)
class StandbyIT {
    @Test
    void aStandbyTakesOverWithTheSameValuesAndDoesNotRestoreFromTheStart(TestPipeline pipeline) throws IOException {
        // With no lag allowed, the second instance starts with standby tasks only.
        Map<String, Object> config = new HashMap<>(Map.of("num.standby.replicas", 1, "acceptable.recovery.lag", 0));
        List<Document> news = News.days(2);
        Document last = news.get(news.size() - 1);
        LocalInstance active = pipeline.start(pipeline.settings(1), config);
        active.send(news.stream());
        Map<String, List<Long>> withLast = active.reach();
        Status.Totals totals = active.send(Stream.of(Document.deletion(last.id(), last.time())));
        Map<String, List<Long>> withoutLast = active.reach();

        // Instances in the test's JVM cannot call each other, so neither is asked anything while both run.
        Reads reads = new Reads(new ConcurrentHashMap<>());
        config.put("restore.consumer.interceptor.classes", ReadRecorder.class.getName());
        config.put("restore.consumer." + ReadRecorder.READS, reads);
        LocalInstance standby = pipeline.start(pipeline.settings(1), config);
        InternalTopics internal = new InternalTopics(pipeline.name(), 0);
        Map<String, Long> firstOffsets = new HashMap<>();
        for (StoreName store : List.of(StoreName.DOCUMENTS, StoreName.GRAPH, StoreName.SUMMARY_LOG)) {
            String changelog = internal.changelog(store);
            List<Long> written = pipeline.cluster().client().read(changelog).stream()
                    .map(ConsumerRecord::offset)
                    .toList();
            firstOffsets.put(changelog, written.get(0));
            Awaitility.await()
                    .atMost(Program.PATIENCE)
                    .until(() -> reads.of(changelog).containsAll(written));
        }
        active.close();

        assertThat(standby.settled()).isEqualTo(totals);
        assertThat(standby.reach()).isEqualTo(withoutLast);
        standby.send(Stream.of(last));
        assertThat(standby.reach()).isEqualTo(withLast).isNotEqualTo(withoutLast);
        firstOffsets.forEach((changelog, first) ->
                assertThat(reads.of(changelog)).as(changelog).containsOnlyOnce(first));
    }

    /** The offsets that an instance has read from each changelog, with repeats. */
    private record Reads(Map<String, Queue<Long>> offsets) {
        Queue<Long> of(String changelog) {
            return offsets.computeIfAbsent(changelog, any -> new ConcurrentLinkedQueue<>());
        }
    }

    /** Kafka creates this for the consumer that follows and restores the changelogs. */
    public static final class ReadRecorder implements ConsumerInterceptor<byte[], byte[]> {
        static final String READS = "test.reads";

        private Reads reads;

        @Override
        public void configure(Map<String, ?> config) {
            reads = (Reads) config.get(READS);
        }

        @Override
        public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
            records.forEach(record -> reads.of(record.topic()).add(record.offset()));
            return records;
        }

        @Override
        public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {
            // This consumer commits nothing.
        }

        @Override
        public void close() {
            // The test keeps the offsets.
        }
    }
}
