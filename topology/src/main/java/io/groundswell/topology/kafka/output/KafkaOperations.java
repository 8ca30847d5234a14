package io.groundswell.topology.kafka.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.kafka.Consumers;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.wire.Topics;
import io.groundswell.topology.kafka.admin.InternalTopics;
import io.groundswell.topology.kafka.admin.Offsets;
import io.groundswell.topology.query.operations.Operations;
import io.groundswell.topology.store.Unavailable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;

/** Answers the operator from Kafka's offsets and the pipeline's output topics, so any instance knows it all. */
public final class KafkaOperations implements Operations {
    private static final Duration WAIT = Duration.ofSeconds(5);
    private static final int EXCERPT_BYTES = 200;

    private final ResultTopics results;
    private final Supplier<Batches> batches;
    private final Supplier<List<TaskTime>> tasks;
    private final Supplier<Duration> longestCall;
    private final Supplier<Offsets> offsets;
    private final Map<String, Object> kafka;
    private final Topics topics;

    public KafkaOperations(
            String name,
            Map<String, Object> kafka,
            ResultTopics results,
            Supplier<Offsets> offsets,
            Supplier<Batches> batches,
            Supplier<List<TaskTime>> tasks,
            Supplier<Duration> longestCall) {

        this.results = results;
        this.batches = batches;
        this.tasks = tasks;
        this.longestCall = longestCall;
        this.offsets = offsets;
        this.kafka = kafka;
        this.topics = new Topics(name);
    }

    @Override
    public List<Stage> stages() {
        InternalTopics internal = offsets.get().internal();
        Map<String, List<String>> stages = new LinkedHashMap<>();
        stages.put("fetch", List.of(topics.documents(), topics.edges()));
        stages.put("edge-producer", List.of(internal.documentMessages()));
        stages.put("updater", List.of(internal.edgeMessages(), internal.feedback()));
        stages.put("summaries", List.of(internal.pairs()));
        try {
            return offsets.get().stages(stages);
        } catch (KafkaException e) {
            throw new Unavailable("Kafka does not answer", e);
        }
    }

    @Override
    public List<DeadLetter> deadLetters(int limit) {
        try (KafkaConsumer<byte[], byte[]> consumer = Consumers.openForShortReads(kafka)) {
            Map<TopicPartition, Long> ends =
                    consumer.endOffsets(Consumers.assignAll(consumer, List.of(topics.deadLetters())), WAIT);
            // A commit marker can follow each letter.
            ends.forEach((partition, end) -> consumer.seek(partition, Math.max(0, end - 2L * limit)));
            List<DeadLetter> letters = new ArrayList<>();
            for (long start = System.nanoTime();
                    ends.entrySet().stream()
                            .anyMatch(end -> consumer.position(end.getKey(), WAIT) < end.getValue()); ) {
                if (System.nanoTime() - start > WAIT.toNanos()) {
                    throw new Unavailable("The dead letters take too long to read");
                }
                consumer.poll(Duration.ofMillis(50)).forEach(record -> letters.add(letter(record)));
            }
            Collections.reverse(letters);
            return letters.stream()
                    .sorted(Comparator.comparing(DeadLetter::time).reversed())
                    .limit(limit)
                    .toList();
        } catch (KafkaException e) {
            throw new Unavailable("Kafka does not answer", e);
        }
    }

    @Override
    public Batches batches() {
        return batches.get();
    }

    @Override
    public List<TaskTime> tasks() {
        return tasks.get();
    }

    @Override
    public Duration longestCall() {
        return longestCall.get();
    }

    @Override
    public AutoCloseable listen(Consumer<Object> listener) {
        return OutputReader.fromNow(results, kafka, listener);
    }

    private static DeadLetter letter(ConsumerRecord<byte[], byte[]> record) {
        UnaryOperator<String> header =
                key -> Optional.ofNullable(record.headers().lastHeader("groundswell." + key))
                        .map(Header::value)
                        .map(value -> new String(value, UTF_8))
                        .orElse("");
        String excerpt = record.value() == null
                ? ""
                : new String(record.value(), 0, Math.min(EXCERPT_BYTES, record.value().length), UTF_8);
        return new DeadLetter(
                Instant.ofEpochMilli(record.timestamp()),
                header.apply("reason"),
                header.apply("topic"),
                header.apply("partition"),
                header.apply("offset"),
                InvalidEvent.printable(excerpt, EXCERPT_BYTES));
    }
}
