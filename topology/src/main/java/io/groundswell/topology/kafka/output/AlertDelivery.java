package io.groundswell.topology.kafka.output;

import static java.util.Objects.requireNonNull;

import io.groundswell.kafka.Consumers;
import io.groundswell.serdes.wire.Topics;
import io.groundswell.topology.kafka.admin.InternalTopics;
import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.Story;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Delivers each alert of a node or a story at least once, from one of the instances. A consumer group's offsets say how far that has come. */
public final class AlertDelivery {
    private AlertDelivery() {}

    /**
     * A receiver that is null gets nothing, and its topic is not read. Where the group has not read a topic before, it
     * starts with the records of the last minute.
     *
     * @param onOneInstance is run after each poll that found no alert, on just one of the group's instances. That is the
     *     one to which the group assigns the settings topic's only partition. The partition is never read here.
     */
    public static OutputReader start(
            ResultTopics results,
            Map<String, Object> kafka,
            @Nullable Consumer<Alert> alerts,
            @Nullable Consumer<Story> stories,
            @Nullable Runnable onOneInstance) {
        Topics topics = results.names();
        Map<String, Consumer<Object>> receivers = new HashMap<>();
        if (alerts != null) {
            receivers.put(topics.trends(), result -> alerts.accept((Alert) result));
        }
        if (stories != null) {
            receivers.put(topics.stories(), result -> stories.accept((Story) result));
        }
        TopicPartition settings = new TopicPartition(InternalTopics.settings(topics.name()), 0);
        Map<String, Object> group = Map.of(
                ConsumerConfig.GROUP_ID_CONFIG,
                topics.webhookGroup(),
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                1,
                ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG,
                Integer.MAX_VALUE,
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                10_000);
        return new OutputReader("webhook", () -> Consumers.open(kafka, group), consumer -> {
            Set<String> readable = new HashSet<>(results.readable(receivers.keySet()));
            if (onOneInstance != null) {
                readable.add(settings.topic());
            }
            if (!readable.equals(consumer.subscription())) {
                consumer.subscribe(readable, new CommitStart(consumer, settings));
            }
            if (readable.isEmpty()) {
                LockSupport.parkNanos(OutputReader.POLL.toNanos());
                return;
            }
            ConsumerRecords<byte[], byte[]> records = consumer.poll(OutputReader.POLL);
            for (ConsumerRecord<byte[], byte[]> record : records) {
                requireNonNull(receivers.get(record.topic())).accept(results.decode(record));
                // A delivery that was interrupted has not been made.
                if (!Thread.currentThread().isInterrupted()) {
                    consumer.commitSync();
                }
            }
            if (onOneInstance != null
                    && records.isEmpty()
                    && consumer.assignment().contains(settings)) {
                onOneInstance.run();
            }
        });
    }

    /**
     * Commits the position at which a new group starts. Without that, a group that stopped before its first delivery
     * would start again at a later position, and skip the alerts in between.
     */
    private record CommitStart(KafkaConsumer<byte[], byte[]> consumer, TopicPartition unread)
            implements ConsumerRebalanceListener {
        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(Set.copyOf(partitions));
            for (TopicPartition partition : partitions) {
                if (partition.equals(unread)) {
                    consumer.pause(Set.of(partition));
                } else if (committed.get(partition) == null) {
                    long start = firstRecentOffset(partition);
                    consumer.seek(partition, start);
                    consumer.commitSync(Map.of(partition, new OffsetAndMetadata(start)));
                }
            }
        }

        /** Kafka's own {@code auto.offset.reset=by_duration} waits for a request timeout if no record is that recent. */
        private long firstRecentOffset(TopicPartition partition) {
            long end = requireNonNull(consumer.endOffsets(Set.of(partition)).get(partition));
            OffsetAndTimestamp recent = consumer.offsetsForTimes(
                            Map.of(partition, Instant.now().minusSeconds(60).toEpochMilli()))
                    .get(partition);
            return recent == null ? end : recent.offset();
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {}
    }
}
