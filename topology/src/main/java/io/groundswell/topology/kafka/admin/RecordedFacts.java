package io.groundswell.topology.kafka.admin;

import static io.groundswell.kafka.KafkaAdmin.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.groundswell.kafka.Consumers;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Small texts by key, which all instances share and which outlast them. They follow the settings in the compacted settings topic, and
 * each starts with a line that gives its format. Safe for any thread.
 */
public final class RecordedFacts implements AutoCloseable {
    private static final String FORMAT = "fact=1\n";
    private static final Duration WAIT = Duration.ofSeconds(20);

    private final TopicPartition partition;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final KafkaProducer<String, String> producer;

    /** The topic's records, the settings among them. The map is replaced as a whole, so that reading never waits for Kafka. */
    private volatile Map<String, String> records = Map.of();

    public RecordedFacts(String name, Map<String, Object> kafka) {
        partition = new TopicPartition(InternalTopics.settings(name), 0);
        consumer = Consumers.openForShortReads(kafka);
        consumer.assign(List.of(partition));
        producer = new KafkaProducer<>(kafka, new StringSerializer(), new StringSerializer());
    }

    /** Reads what has been added since the last call. */
    public synchronized void refresh() {
        long end = requireNonNull(consumer.endOffsets(List.of(partition), WAIT).get(partition));
        for (long start = System.nanoTime(); consumer.position(partition, WAIT) < end; ) {
            if (System.nanoTime() - start > WAIT.toNanos()) {
                throw new TimeoutException("The topic " + partition.topic() + " cannot be read");
            }
            Map<String, String> next = new LinkedHashMap<>(records);
            consumer.poll(Duration.ofMillis(50)).forEach(record -> apply(record, next));
            records = next;
        }
    }

    Optional<String> get(String key) {
        return Optional.ofNullable(records.get(key))
                .filter(value -> value.startsWith(FORMAT))
                .map(value -> value.substring(FORMAT.length()));
    }

    /** The facts whose key has a prefix, in the order in which they were first written. */
    Map<String, String> under(String prefix) {
        Map<String, String> found = new LinkedHashMap<>();
        records.forEach((key, value) -> {
            if (key.startsWith(prefix) && value.startsWith(FORMAT)) {
                found.put(key, value.substring(FORMAT.length()));
            }
        });
        return found;
    }

    void put(String key, String value) {
        putRecord(key, FORMAT + value);
    }

    /** Every record of the topic by its key, as it was written, in the order in which the keys first came. */
    Map<String, String> records() {
        return Collections.unmodifiableMap(records);
    }

    void putRecord(String key, String value) {
        await(producer.send(new ProducerRecord<>(partition.topic(), 0, key, value)));
        refresh();
    }

    /** Writes a tombstone, so that compaction drops the fact. */
    void remove(String key) {
        await(producer.send(new ProducerRecord<>(partition.topic(), 0, key, null)));
        refresh();
    }

    private static void apply(ConsumerRecord<byte[], byte[]> record, Map<String, String> records) {
        if (record.key() == null) {
            return;
        }
        String key = new String(record.key(), UTF_8);
        if (record.value() == null) {
            records.remove(key);
        } else {
            records.put(key, new String(record.value(), UTF_8));
        }
    }

    @Override
    public synchronized void close() {
        producer.close(Duration.ZERO);
        consumer.close();
    }
}
