package io.groundswell.serdes.records;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Debezium's change records: {@code {"before", "after", "op", "source"}}.
 *
 * <p>A deleted row's own time is when the row was made. So a deletion has no time, and takes its Kafka record's.
 */
public final class DebeziumChanges {
    private static final String FULL_ROWS = "have the database log whole rows (REPLICA IDENTITY FULL in PostgreSQL)";

    private final Rows rows;

    DebeziumChanges(Rows rows) {
        this.rows = rows;
    }

    /** An event's own op is insert or delete, so no valid event is taken for a change. */
    public static boolean isChange(JsonNode value) {
        JsonNode op = value.path("op");
        return op.isTextual()
                && op.asText().length() == 1
                && (value.has("before")
                        || value.has("after")
                        || value.path("source").isObject());
    }

    Decoded read(JsonNode change, Kind kind, Supplier<RecordKey> key) {
        String op = change.path("op").asText();
        return switch (op) {
            case "c", "r", "u" -> upsert(change, op.equals("u"), kind, key);
            case "d" ->
                Decoded.of(rows.deletionOfOld(row(change, "before"), kind, null)
                        .or(() -> Tombstones.named(key.get(), kind, rows))
                        .orElseThrow(() -> new InvalidEvent("Debezium's delete " + Rows.lacks(kind)
                                + " in before or in its key: name the columns with --map, or " + FULL_ROWS)));
            case "t" ->
                throw new InvalidEvent(
                        "op: Debezium's truncate does not say which rows it removed, so they stay: delete them one by one");
            case "m" -> throw new InvalidEvent("op: Debezium's logical decoding message changes no row");
            default ->
                throw new InvalidEvent("op: " + InvalidEvent.excerpt(op) + " is not one of Debezium's c, r, u and d");
        };
    }

    private Decoded upsert(JsonNode change, boolean update, Kind kind, Supplier<RecordKey> key) {
        JsonNode after = row(change, "after");
        if (!after.isObject()) {
            throw new InvalidEvent("after: Debezium's change has no new row");
        }
        List<Remark> remarks = new ArrayList<>();
        Event event;
        try {
            event = rows.changed(after, kind, remarks);
        } catch (InvalidEvent e) {
            throw e.at("after");
        }
        if (update) {
            Optional<Event> old = rows.deletionOfOld(row(change, "before"), kind, event.time());
            if (old.isPresent() && !isSame(old.get(), event)) {
                return new Decoded(List.of(old.get(), event), remarks, null);
            }
            if (old.isEmpty() && event instanceof Edge edge && !hasEnds(key)) {
                remarks.add(new Remark(
                        Remark.Cause.UPDATE_WITHOUT_ENDS,
                        InvalidEvent.excerpt(edge.source()) + " to " + InvalidEvent.excerpt(edge.target())));
            }
        }
        return new Decoded(List.of(event), remarks, null);
    }

    /** An update cannot change ends that are in the key: Debezium writes a delete and a create for that. */
    private boolean hasEnds(Supplier<RecordKey> key) {
        try {
            return Tombstones.named(key.get(), Kind.EDGE, rows).isPresent();
        } catch (InvalidEvent unreadableKey) {
            return false;
        }
    }

    /** Debezium's connector for MongoDB writes a row as JSON in a text. */
    private static JsonNode row(JsonNode change, String name) {
        return ConnectTypes.embeddedJson(change.path(name));
    }

    private static boolean isSame(Event old, Event event) {
        if (old instanceof Edge a && event instanceof Edge b) {
            return a.source().equals(b.source()) && a.target().equals(b.target());
        }
        return ((Document) old).id().equals(((Document) event).id());
    }
}
