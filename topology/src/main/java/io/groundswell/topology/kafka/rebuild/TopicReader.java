package io.groundswell.topology.kafka.rebuild;

import static java.util.Objects.requireNonNull;

import io.groundswell.kafka.Consumers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;

/** Reads the committed records of whole partitions, one partition at a time. */
final class TopicReader implements AutoCloseable {

    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final int SAMPLED_OFFSETS = 1000;

    /** The offsets of a partition from {@code start} up to but not including {@code end}. */
    record Range(TopicPartition partition, long start, long end) {
        long length() {
            return Math.max(0, end - start);
        }

        Range from(long offset) {
            return new Range(partition, Math.max(start, offset), end);
        }
    }

    private final KafkaConsumer<byte[], byte[]> consumer;

    TopicReader(Map<String, Object> kafka) {
        // Without a reset, records that are removed while they are being read are an error, and not a gap.
        this.consumer = Consumers.open(
                kafka,
                Map.of(
                        ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                        "none",
                        ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                        10,
                        ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                        5000,
                        ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
                        false));
    }

    /** What each partition holds now, up to its first open transaction. Empty if the topic is missing. */
    List<Range> ranges(String topic) {
        List<TopicPartition> partitions = IntStream.range(
                        0, consumer.partitionsFor(topic, PATIENCE).size())
                .mapToObj(index -> new TopicPartition(topic, index))
                .toList();
        Map<TopicPartition, Long> starts = consumer.beginningOffsets(partitions, PATIENCE);
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions, PATIENCE);
        return partitions.stream()
                .map(one -> new Range(one, requireNonNull(starts.get(one)), requireNonNull(ends.get(one))))
                .toList();
    }

    void read(Range range, Consumer<ConsumerRecord<byte[], byte[]>> visitor) {
        TopicPartition partition = range.partition();
        consumer.assign(List.of(partition));
        consumer.seek(partition, range.start());
        long movedAt = System.nanoTime();
        try {
            for (long position = range.start(); position < range.end(); ) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(20))) {
                    if (record.offset() < range.end()) {
                        visitor.accept(record);
                    }
                }
                long next = consumer.position(partition, PATIENCE);
                if (next > position) {
                    position = next;
                    movedAt = System.nanoTime();
                } else if (System.nanoTime() - movedAt > PATIENCE.toNanos()) {
                    throw new IllegalStateException(
                            "Kafka has given no record of " + partition + " for " + PATIENCE.toMinutes() + " minutes");
                }
            }
        } catch (OffsetOutOfRangeException removed) {
            throw new IllegalStateException(
                    "Kafka removed records of " + partition + " before they were read. Lengthen that topic's retention",
                    removed);
        }
    }

    /** Estimates the bytes of the range's keys and values, from its first and its last records. */
    long estimateBytes(Range range) {
        long[] bytes = {0};
        long sampled = 0;
        Range head =
                new Range(range.partition(), range.start(), Math.min(range.end(), range.start() + SAMPLED_OFFSETS));
        for (Range sample : List.of(head, range.from(Math.max(head.end(), range.end() - SAMPLED_OFFSETS)))) {
            read(
                    sample,
                    record -> bytes[0] +=
                            Math.max(0, record.serializedKeySize()) + Math.max(0, record.serializedValueSize()));
            sampled += sample.length();
        }
        return sampled == 0 ? 0 : (long) ((double) bytes[0] / sampled * range.length());
    }

    @Override
    public void close() {
        consumer.close();
    }
}
