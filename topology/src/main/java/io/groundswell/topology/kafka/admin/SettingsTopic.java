package io.groundswell.topology.kafka.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.kafka.Consumers;
import io.groundswell.kafka.KafkaAdmin;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Reads a pipeline's compacted settings topic from its start, and appends to it. */
final class SettingsTopic {
    private static final Duration WAIT = Duration.ofSeconds(30);

    /** A record of the topic. A missing key or value is empty. */
    record Text(String key, String value) {}

    private final TopicPartition partition;
    private final Map<String, Object> kafka;

    SettingsTopic(String name, Map<String, Object> kafka) {
        this.partition = new TopicPartition(new InternalTopics(name).settings(), 0);
        this.kafka = kafka;
    }

    List<Text> readAll() {
        try (KafkaConsumer<byte[], byte[]> consumer = Consumers.openForShortReads(kafka)) {
            consumer.assign(List.of(partition));
            consumer.seekToBeginning(List.of(partition));
            long end = consumer.endOffsets(List.of(partition), WAIT).getOrDefault(partition, 0L);
            long deadline = System.nanoTime() + WAIT.toNanos();
            List<Text> records = new ArrayList<>();
            while (consumer.position(partition, WAIT) < end) {
                if (System.nanoTime() - deadline > 0) {
                    throw unreadable();
                }
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                    records.add(new Text(decode(record.key()), decode(record.value())));
                }
            }
            return records;
        }
    }

    void append(String key, String value) {
        try (KafkaProducer<String, String> producer =
                new KafkaProducer<>(kafka, new StringSerializer(), new StringSerializer())) {
            KafkaAdmin.await(producer.send(new ProducerRecord<>(partition.topic(), 0, key, value)));
        }
    }

    IllegalStateException unreadable() {
        return new IllegalStateException("Cannot read the recorded settings from the topic " + partition.topic());
    }

    private static String decode(byte @Nullable [] bytes) {
        return bytes == null ? "" : new String(bytes, UTF_8);
    }
}
