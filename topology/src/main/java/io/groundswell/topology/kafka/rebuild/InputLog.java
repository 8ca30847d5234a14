package io.groundswell.topology.kafka.rebuild;

import static java.util.Objects.requireNonNull;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.records.Decoded;
import io.groundswell.topology.kafka.admin.InputTopics;
import io.groundswell.topology.kafka.streams.InputDecoder;
import io.groundswell.topology.rebuild.InputCondition;
import io.groundswell.topology.rebuild.Origin;
import io.groundswell.topology.rebuild.ReplayEvent;
import io.groundswell.topology.rebuild.ReplayOrder;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.fetch.Fetch;
import io.groundswell.topology.stage.fetch.InputNote;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/** The two input topics up to the offsets that they had when the rebuild began. What comes later is left to the server. */
final class InputLog {

    private record Position(String topic, int partition, long offset) implements RecordMetadata {}

    /** Takes a record that cannot be applied, and that the former state has not already made a dead letter of. */
    interface RefusalSink {
        void accept(Record<byte[], byte[]> record, RecordMetadata origin, String reason);
    }

    private final InputTopics topics;
    private final TopicReader reader;
    private final FormerState former;
    private final Map<Kind, List<TopicReader.Range>> ranges = new EnumMap<>(Kind.class);
    private long refused;
    private String firstRefusal = "";

    InputLog(InputTopics topics, TopicReader reader, FormerState former) {
        this.topics = topics;
        this.reader = reader;
        this.former = former;
        ranges.put(Kind.DOCUMENT, reader.ranges(topics.documents().name()));
        ranges.put(Kind.EDGE, reader.ranges(topics.edges().name()));
    }

    InputTopics.Identity topic(Kind kind) {
        return kind == Kind.EDGE ? topics.edges() : topics.documents();
    }

    List<TopicReader.Range> ranges(Kind kind) {
        return requireNonNull(ranges.get(kind));
    }

    List<TopicReader.Range> ranges() {
        return ranges.values().stream().flatMap(List::stream).toList();
    }

    InputCondition condition(Kind kind, Settings settings) {
        return new InputCondition(
                former.wasRecreated(topic(kind)) || ranges(kind).stream().anyMatch(range -> range.start() > 0),
                ranges(kind).size() > 1,
                former.decides(kind, settings));
    }

    /** The end offsets, by the id of their topic. */
    Map<String, List<Long>> ends() {
        return Stream.of(Kind.values())
                .collect(Collectors.toMap(
                        kind -> topic(kind).id(),
                        kind -> ranges(kind).stream()
                                .map(TopicReader.Range::end)
                                .toList()));
    }

    /** Decodes every record. {@code fetch} reads the documents' texts, and takes the counts and the notes for the status. */
    void read(
            InputDecoder decoder,
            Fetch fetch,
            ReplayOrder order,
            RefusalSink refusals,
            long nowMillis,
            RebuildListener listener) {
        long total = ranges().stream().mapToLong(TopicReader.Range::length).sum();
        long done = 0;
        for (Kind kind : Kind.values()) {
            for (TopicReader.Range range : ranges(kind)) {
                long before = done - range.start();
                long readUpTo = former.readUpTo(topic(kind), range.partition().partition());
                long[] sentOrder = {0};
                reader.read(range, read -> {
                    Record<byte[], byte[]> record = new Record<>(
                            read.key(),
                            read.value(),
                            read.timestamp() >= 0 ? read.timestamp() : nowMillis,
                            read.headers());
                    sentOrder[0] = Math.max(sentOrder[0], record.timestamp());
                    Origin origin = new Origin(read.partition(), sentOrder[0], read.offset() < readUpTo);
                    Decoded decoded = decoder.decode(record, kind, nowMillis);
                    for (Event event : decoded.events()) {
                        Instant time = InputDecoder.time(event, record);
                        order.add(
                                event instanceof Edge edge
                                        ? ReplayEvent.of(edge, time, record.timestamp())
                                        : ReplayEvent.of(
                                                fetch.analyse((Document) event, nowMillis), time, record.timestamp()),
                                origin);
                    }
                    decoded.remarks()
                            .forEach(remark ->
                                    fetch.note(InputNote.Kind.of(remark.cause()), remark.example(), nowMillis));
                    String reason = decoded.refusal();
                    if (reason != null) {
                        fetch.countDeadLetter();
                        if (refused++ == 0) {
                            firstRefusal = range.partition() + " at offset " + read.offset() + ": " + reason;
                        }
                        if (!origin.read()) {
                            refusals.accept(
                                    record, new Position(read.topic(), read.partition(), read.offset()), reason);
                        }
                    }
                    listener.progress("Reading the input", before + read.offset(), total);
                });
                done += range.length();
            }
        }
    }

    /** How many records {@link #read} refused. */
    long refused() {
        return refused;
    }

    /** The place of the first of them, and the reason. */
    String firstRefusal() {
        return firstRefusal;
    }
}
