package io.groundswell.topology.kafka.rebuild;

import io.groundswell.kafka.KafkaAdmin;
import io.groundswell.topology.kafka.admin.InternalTopics;
import io.groundswell.topology.kafka.admin.TopicSetup;
import io.groundswell.topology.rebuild.ScratchStores;
import io.groundswell.topology.store.Storage;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Writes what a rebuild has made to Kafka. Nothing counts as written before {@link #flush} has returned. */
final class RebuildWriter implements AutoCloseable {

    /** The first key that no store has. Keys start with a letter. */
    private static final byte[] BEYOND = {(byte) 0xFF};

    private final KafkaProducer<byte[], byte[]> producer;
    private final AtomicReference<@Nullable IllegalStateException> failure = new AtomicReference<>();

    RebuildWriter(Map<String, Object> kafka) {
        Map<String, Object> config = new HashMap<>(Map.of(
                ProducerConfig.COMPRESSION_TYPE_CONFIG,
                "lz4",
                ProducerConfig.BATCH_SIZE_CONFIG,
                128 << 10,
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                TopicSetup.LARGEST_RECORD));
        config.putAll(kafka);
        // A broker can take a later batch of a new producer while it refuses the first, if it has only just learnt of
        // the topic.
        config.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        this.producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    void deadLetter(String topic, Record<byte[], byte[]> letter) {
        send(new ProducerRecord<>(topic, null, letter.timestamp(), letter.key(), letter.value(), letter.headers()));
    }

    /** Writes every entry of every store to its changelog, from which Kafka Streams restores it. */
    void changelogs(ScratchStores stores, InternalTopics internal, RebuildListener listener) {
        int done = 0;
        for (Map.Entry<ScratchStores.Part, Storage> part : stores.all().entrySet()) {
            String topic = internal.changelog(part.getKey().store());
            int before = done++;
            part.getValue().scan(new byte[0], BEYOND, (key, value) -> {
                listener.progress("Writing the new state", before, stores.all().size());
                send(new ProducerRecord<>(topic, part.getKey().partition(), key, value));
                return true;
            });
        }
    }

    void flush() {
        producer.flush();
        requireNoFailure();
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private void send(ProducerRecord<byte[], byte[]> record) {
        requireNoFailure();
        String topic = record.topic();
        var unused = producer.send(record, (sent, fault) -> {
            if (fault != null) {
                failure.compareAndSet(
                        null,
                        new IllegalStateException("Cannot write to " + topic + ": " + KafkaAdmin.reason(fault), fault));
            }
        });
    }

    private void requireNoFailure() {
        IllegalStateException first = failure.get();
        if (first != null) {
            throw first;
        }
    }
}
