package io.groundswell.topology.kafka.admin;

import static io.groundswell.kafka.KafkaAdmin.await;
import static java.util.Objects.requireNonNull;

import io.groundswell.topology.health.InputPartition;
import io.groundswell.topology.query.operations.Operations;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * Asks Kafka for the end offsets of the pipeline's topics, and how far they have been read. An end offset of the input includes the
 * records of open transactions, so nothing counts as read while accepted events wait behind one.
 *
 * <p>Safe for any thread, except for {@link #consumed} and {@link #close}, which belong to the thread that sends ticks.
 */
public final class Offsets implements AutoCloseable {
    /** For a call that is made once, at a start. */
    public static final int PATIENT_MILLIS = 20_000;

    private static final int TIMEOUT_MILLIS = 5000;

    /** A partition whose committed offset stands still for so long, short of its end, is searched for aborted records. */
    private static final long PROBE_AFTER_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final Admin admin;
    private final InternalTopics internal;
    private final String name;
    private final InputTopics topics;
    private final int fetchTasks;
    private final long firstPosition;
    private final AbortedRecords aborted;
    private final Map<TopicPartition, Seen> lastConsumed = new HashMap<>();
    private volatile long knownPosition;

    private record Seen(long offset, long sinceNanos) {}

    /** The input topics are no longer those that these offsets describe. */
    public static final class InputChanged extends KafkaException {
        public InputChanged() {
            super("an input topic has been deleted or has gained partitions");
        }
    }

    public Offsets(
            Admin admin,
            InternalTopics internal,
            InputTopics topics,
            int fetchTasks,
            long firstPosition,
            Map<String, Object> kafka) {
        this.admin = admin;
        this.internal = internal;
        this.name = internal.name();
        this.topics = topics;
        this.fetchTasks = fetchTasks;
        this.firstPosition = firstPosition;
        this.knownPosition = firstPosition;
        this.aborted = new AbortedRecords(kafka);
    }

    public InternalTopics internal() {
        return internal;
    }

    public InputTopics topics() {
        return topics;
    }

    public long firstPosition() {
        return firstPosition;
    }

    /** The input's position now. */
    public long position() {
        return firstPosition + LongStream.of(ends()).sum();
    }

    public long knownPosition() {
        return knownPosition;
    }

    /** The end offsets, in the tick generator's order. Throws {@link InputChanged} rather than leave a new partition out. */
    public long[] ends() {
        var ends = list(topics.partitions(), OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);
        requireSameTopics();
        long[] ordered = inOrder(ends.get());
        knownPosition = firstPosition + LongStream.of(ordered).sum();
        return ordered;
    }

    /** How far each input partition has been read, in the tick generator's order. Removed and aborted records count as read. */
    public long[] consumed() {
        Map<TopicPartition, Long> consumed = new HashMap<>();
        List<InputPartition> standing = new ArrayList<>();
        long now = System.nanoTime();
        for (InputPartition input : readInputs()) {
            TopicPartition partition = new TopicPartition(input.topic(), input.partition());
            consumed.put(partition, input.consumed());
            Seen seen = lastConsumed.get(partition);
            if (seen == null || seen.offset != input.committed() || input.consumed() >= input.stable()) {
                lastConsumed.put(partition, new Seen(input.committed(), now));
            } else if (now - seen.sinceNanos > PROBE_AFTER_NANOS && !aborted.isAtRecord(partition, input.consumed())) {
                standing.add(input);
            }
        }
        if (!standing.isEmpty()) {
            aborted.probe(standing);
        }
        return inOrder(consumed);
    }

    public List<InputPartition> inputs() {
        requireSameTopics();
        return readInputs();
    }

    /** For each named group of topics, how far it is read and how much is left. */
    public List<Operations.Stage> stages(Map<String, List<String>> topicsByStage) {
        Map<TopicPartition, Long> committed = committed(admin, name, TIMEOUT_MILLIS);
        Set<TopicPartition> all = new HashSet<>(committed.keySet());
        all.addAll(topics.partitions());
        Map<TopicPartition, Long> ends =
                list(all, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED).get();
        List<Operations.Stage> stages = new ArrayList<>();
        topicsByStage.forEach((stage, own) -> {
            long read = 0;
            long lag = 0;
            for (Map.Entry<TopicPartition, Long> end : ends.entrySet()) {
                if (own.contains(end.getKey().topic())) {
                    long offset = committed.getOrDefault(end.getKey(), 0L);
                    read += offset;
                    lag += Math.max(0, end.getValue() - aborted.skip(end.getKey(), offset));
                }
            }
            stages.add(new Operations.Stage(stage, read, lag));
        });
        return stages;
    }

    /** Deletes the records of the internal queues that have been read and committed. */
    public void purgeQueues() {
        List<String> queues = internal.queues();
        Map<TopicPartition, RecordsToDelete> read = new HashMap<>();
        committed(admin, name, TIMEOUT_MILLIS).forEach((partition, offset) -> {
            if (queues.contains(partition.topic())) {
                read.put(partition, RecordsToDelete.beforeOffset(offset));
            }
        });
        await(admin.deleteRecords(read).all());
    }

    @Override
    public void close() {
        aborted.close();
    }

    public static Map<TopicPartition, Long> committed(Admin admin, String group, int timeoutMillis) {
        Map<TopicPartition, Long> committed = new HashMap<>();
        await(admin.listConsumerGroupOffsets(group, new ListConsumerGroupOffsetsOptions().timeoutMs(timeoutMillis))
                        .partitionsToOffsetAndMetadata())
                .forEach((partition, offset) -> {
                    if (offset != null) {
                        committed.put(partition, offset.offset());
                    }
                });
        return committed;
    }

    private List<InputPartition> readInputs() {
        List<TopicPartition> all = topics.partitions();
        var stable = list(all, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED);
        var ends = list(all, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);
        // The earliest offsets come first, or records that are read and then removed in between would look lost.
        Map<TopicPartition, Long> earliest =
                list(all, OffsetSpec.earliest(), IsolationLevel.READ_COMMITTED).get();
        Map<TopicPartition, Long> committed = committed(admin, name, TIMEOUT_MILLIS);
        Map<TopicPartition, Long> stableEnds = stable.get();
        Map<TopicPartition, Long> highEnds = ends.get();
        return all.stream()
                .map(partition -> {
                    long first = requireNonNull(earliest.get(partition));
                    long own = committed.getOrDefault(partition, -1L);
                    return new InputPartition(
                            partition.topic(),
                            partition.partition(),
                            first,
                            own,
                            aborted.skip(partition, Math.max(first, own)),
                            requireNonNull(stableEnds.get(partition)),
                            requireNonNull(highEnds.get(partition)));
                })
                .toList();
    }

    private void requireSameTopics() {
        List<String> names = List.of(topics.documents().name(), topics.edges().name());
        if (!InputTopics.of(name, InputTopics.describe(admin, names, TIMEOUT_MILLIS))
                .equals(Optional.of(topics))) {
            throw new InputChanged();
        }
    }

    /** Sends the request at once. The supplier waits for the answer. */
    private Supplier<Map<TopicPartition, Long>> list(
            Collection<TopicPartition> partitions, OffsetSpec spec, IsolationLevel isolation) {
        var answer = admin.listOffsets(
                        partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> spec)),
                        new ListOffsetsOptions(isolation).timeoutMs(TIMEOUT_MILLIS))
                .all();
        return () -> await(answer).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().offset()));
    }

    /** The documents' partitions, then the edges'. Where a topic has fewer than there are fetch tasks, its missing partitions are 0. */
    private long[] inOrder(Map<TopicPartition, Long> offsets) {
        return topics.both().stream()
                .flatMapToLong(topic -> IntStream.range(0, fetchTasks)
                        .mapToLong(index -> offsets.getOrDefault(new TopicPartition(topic.name(), index), 0L)))
                .toArray();
    }
}
