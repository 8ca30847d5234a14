package io.groundswell.app.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.app.fixture.AlsoOnContainers;
import io.groundswell.app.fixture.LocalInstance;
import io.groundswell.app.fixture.LongTest;
import io.groundswell.app.fixture.News;
import io.groundswell.app.fixture.SharedCluster;
import io.groundswell.app.fixture.TestPipeline;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.json.EventJson;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.zip.CRC32;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** However a producer keys and partitions its records, the results equal those of one partition and our producer. */
@AlsoOnContainers
@ExtendWith(SharedCluster.class)
@Order(1)
@LongTest
class InputPartitioningIT {
    private static final int PARTITIONS = 4;
    private static final List<Document> NEWS = News.days(11);

    private static List<Object> wanted;

    @BeforeAll
    static void runOnOnePartition(TestPipeline pipeline) throws IOException {
        try (LocalInstance instance = pipeline.start(1)) {
            instance.send(NEWS.stream());
            wanted = outcome(instance);
            assertThat(instance.queries().trends().alerts(null, null, 100)).isNotEmpty();
        }
    }

    @Test
    void allRecordsMayGoToOnePartition(TestPipeline pipeline) throws IOException {
        assertThat(outcome(pipeline, (topic, document) -> new ProducerRecord<>(topic, 2, null, json(document))))
                .isEqualTo(wanted);
    }

    @Test
    void recordsNeedNoKey(TestPipeline pipeline) throws IOException {
        assertThat(outcome(pipeline, (topic, document) -> new ProducerRecord<>(topic, json(document))))
                .isEqualTo(wanted);
    }

    @Test
    void keysMayBePartitionedAsLibrdkafkaDoes(TestPipeline pipeline) throws IOException {
        assertThat(outcome(
                        pipeline,
                        (topic, document) -> new ProducerRecord<>(
                                topic,
                                crc32Partition(document.id(), PARTITIONS),
                                document.id().getBytes(UTF_8),
                                json(document))))
                .isEqualTo(wanted);
    }

    /** Sends the news as the records that the function makes from a topic and a document. */
    private static List<Object> outcome(
            TestPipeline pipeline, BiFunction<String, Document, ProducerRecord<byte[], byte[]>> toRecord)
            throws IOException {
        LocalInstance instance = pipeline.start(pipeline.settings(PARTITIONS), Map.of("num.stream.threads", 2));
        instance.settled();
        pipeline.cluster()
                .client()
                .send(NEWS.stream()
                        .map(document -> toRecord.apply(pipeline.topic("documents"), document))
                        .toList());
        return outcome(instance);
    }

    private static List<Object> outcome(LocalInstance instance) {
        return List.of(
                instance.settled(),
                instance.reach(),
                instance.queries().trends().alerts(null, null, 100),
                instance.queries().trends().windows());
    }

    private static byte[] json(Event event) {
        return EventJson.write(event).getBytes(UTF_8);
    }

    /** The partitioner that librdkafka uses by default. */
    private static int crc32Partition(String key, int partitions) {
        CRC32 crc = new CRC32();
        crc.update(key.getBytes(UTF_8));
        return (int) (crc.getValue() % partitions);
    }
}
