package io.groundswell.topology.kafka.output;

import io.groundswell.kafka.Consumers;
import io.groundswell.serdes.wire.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that reads the committed alerts, stories and detections back from their topics. It can never hold the pipeline up. */
public final class OutputReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OutputReader.class);
    static final Duration POLL = Duration.ofMillis(500);
    private static final Duration PAUSE = Duration.ofSeconds(2);

    private final Thread thread;

    OutputReader(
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
    static OutputReader fromNow(ResultTopics results, Map<String, Object> kafka, Consumer<Object> listener) {
        Topics topics = results.names();
        List<String> wanted = List.of(topics.trends(), topics.stories(), topics.detections());
        return new OutputReader("events", () -> Consumers.open(kafka, Map.of()), consumer -> {
            Set<String> readable = results.readable(wanted);
            if (!readable.equals(
                    consumer.assignment().stream().map(TopicPartition::topic).collect(Collectors.toSet()))) {
                consumer.seekToEnd(Consumers.assignAll(consumer, List.copyOf(readable)));
            }
            consumer.poll(POLL).forEach(record -> listener.accept(results.decode(record)));
        });
    }

    @Override
    public void close() {
        thread.interrupt();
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
