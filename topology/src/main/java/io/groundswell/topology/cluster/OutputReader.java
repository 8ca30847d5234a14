package io.groundswell.topology.cluster;

import io.groundswell.serdes.output.AlertRecord;
import io.groundswell.serdes.output.DetectionRecord;
import io.groundswell.serdes.output.OutputCodec;
import io.groundswell.serdes.wire.Topics;
import io.groundswell.topology.query.Alert;
import io.groundswell.topology.query.Detection;
import io.groundswell.topology.query.Trend;
import io.groundswell.topology.query.Window;
import io.groundswell.topology.stream.Wiring;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that reads the committed alerts and detections back from their topics. It can never hold the pipeline up. */
public final class OutputReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OutputReader.class);
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration PAUSE = Duration.ofSeconds(2);

    private final Thread thread;

    private OutputReader(
            String name, Supplier<KafkaConsumer<byte[], byte[]>> open, Consumer<KafkaConsumer<byte[], byte[]>> poll) {
        thread = new Thread(
                () -> {
                    while (!Thread.currentThread().isInterrupted()) {
                        try {
                            pollUntilInterrupted(open.get(), poll);
                        } catch (RuntimeException e) {
                            if (!Thread.currentThread().isInterrupted()) {
                                LOG.warn("The reader for {} starts again: {}", name, e.toString());
                                LockSupport.parkNanos(PAUSE.toNanos());
                            }
                        }
                    }
                },
                "groundswell-" + name);
        thread.setDaemon(true);
        thread.start();
    }

    /** Everything from now on, for this instance alone. */
    static OutputReader fromNow(Wiring wiring, Map<String, Object> kafka, Consumer<Object> listener) {
        Topics topics = new Topics(wiring.settings().name());
        OutputCodec codec = new OutputCodec(wiring.registry(), wiring.settings().name());
        return new OutputReader("events", () -> consumer(kafka, Map.of()), consumer -> {
            if (consumer.assignment().isEmpty()) {
                consumer.seekToEnd(assignAll(consumer, List.of(topics.trends(), topics.detections())));
            }
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                listener.accept(
                        record.topic().equals(topics.trends())
                                ? alert(codec.decodeAlert(record.value()))
                                : detection(codec.decodeDetection(record.value())));
            }
        });
    }

    /**
     * Each alert at least once, on one of the instances. A group's offsets say how far delivery has come, and a new group
     * starts with the alerts still to come.
     */
    public static OutputReader deliverAlerts(Wiring wiring, Map<String, Object> kafka, Consumer<Alert> deliver) {
        String name = wiring.settings().name();
        OutputCodec codec = new OutputCodec(wiring.registry(), name);
        Map<String, Object> group = Map.of(
                ConsumerConfig.GROUP_ID_CONFIG,
                name + "-webhook",
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                "by_duration:PT1M",
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                1,
                ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG,
                Integer.MAX_VALUE,
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                10_000);
        return new OutputReader("webhook", () -> consumer(kafka, group), consumer -> {
            if (consumer.subscription().isEmpty()) {
                consumer.subscribe(List.of(new Topics(name).trends()));
            }
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                deliver.accept(alert(codec.decodeAlert(record.value())));
                consumer.commitSync();
            }
        });
    }

    static KafkaConsumer<byte[], byte[]> consumer(Map<String, Object> kafka, Map<String, Object> more) {
        Map<String, Object> config = new HashMap<>(kafka);
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.putAll(more);
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    static List<TopicPartition> assignAll(KafkaConsumer<?, ?> consumer, List<String> topics) {
        List<TopicPartition> partitions = topics.stream()
                .flatMap(topic -> consumer.partitionsFor(topic, Duration.ofSeconds(5)).stream())
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList();
        consumer.assign(partitions);
        return partitions;
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private static Alert alert(AlertRecord record) {
        return new Alert(
                new Window(record.windowStart(), record.windowEnd(), true),
                new Trend(
                        record.id(),
                        record.type(),
                        record.before(),
                        record.after(),
                        record.expected(),
                        record.score(),
                        true));
    }

    private static Detection detection(DetectionRecord record) {
        return new Detection(record.node(), record.neighbours(), record.time());
    }

    /** Kafka's close fails on an interrupted thread, so the interrupt is set aside meanwhile. */
    private static void pollUntilInterrupted(
            KafkaConsumer<byte[], byte[]> consumer, Consumer<KafkaConsumer<byte[], byte[]>> poll) {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                poll.accept(consumer);
            }
        } finally {
            boolean interrupted = Thread.interrupted();
            consumer.close();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
