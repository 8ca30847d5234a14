package io.groundswell.serdes.records;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.json.EventJson;
import io.groundswell.serdes.mapping.Dates;
import io.groundswell.serdes.mapping.FieldPath;
import io.groundswell.serdes.mapping.FieldValues;
import io.groundswell.serdes.mapping.Mapping;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds an event's fields in a row, which is any object with named values. A file has one {@link Mapping}, but the rows
 * of a topic come from many producers, so each set of keys gets its own. Thread-safe.
 */
final class Rows {
    private static final Set<String> OWN_NAMES = Set.copyOf(FieldPath.FIELDS);

    private static final Set<String> IDENTITY = Set.of("id", "op", "source", "target");

    /** A row with this fault is always refused. Without the value it would replace a whole document by a part. */
    private static final String UNAVAILABLE_ADVICE =
            ": Debezium left out this unchanged value: set the table's REPLICA IDENTITY to FULL";

    /** What Debezium puts for a large value that an update did not change. */
    private static final String UNAVAILABLE = "__debezium_unavailable_value";

    /** Bounds the cache of mappings, by the characters of the keys that it holds. */
    private static final int CACHED_CHARACTERS = 100_000;

    /** Milliseconds from here on are past the year 9999, so such a number has a finer unit. */
    private static final long MICROSECONDS_FROM = 253_402_300_800_000L;

    /** As days this is the year 2243, and as seconds it is 2 January 1970. */
    private static final long DAYS_BELOW = 100_000;

    private record Shape(Kind kind, List<String> keys) {}

    /** The mapping that is used, and the paths that reading other names would add to it. */
    private record Names(Mapping mapping, List<FieldPath> ignored) {}

    private final List<FieldPath> map;
    private final List<FieldPath> mappedIds;
    private final boolean otherNames;
    private final Map<Shape, Names> cache = new HashMap<>();
    private long cachedCharacters;

    Rows(List<FieldPath> map, boolean otherNames) {
        this.map = List.copyOf(map);
        this.mappedIds = map.stream().filter(path -> path.field().equals("id")).toList();
        this.otherNames = otherNames;
    }

    /** Whether the value can be read as an event as it stands, because no rule of this package applies to it. */
    boolean isCanonical(JsonNode value) {
        for (Map.Entry<String, JsonNode> field : value.properties()) {
            if (!OWN_NAMES.contains(field.getKey())) {
                return false;
            }
        }
        JsonNode text = value.path("text");
        return map.isEmpty()
                && (text.isMissingNode() || (text.isTextual() && !text.asText().equals(UNAVAILABLE)));
    }

    /**
     * Reads a row that is a record's whole value. If it uses only the fields' own names, their types must be right too.
     *
     * @param typed whether the row came in Connect's wrapper, and so has a database's types
     */
    Event event(JsonNode row, Kind kind, boolean typed, List<Remark> remarks) {
        Mapping mapping = mapping(row, kind, remarks);
        // Debezium's ExtractNewRecordState keeps a deleted row, and says so in one of these fields.
        boolean deleted =
                row.path("__deleted").asBoolean() || row.path("__op").asText().equals("d");
        if (deleted && otherNames) {
            return deletion(row, kind, null)
                    .orElseThrow(() -> new InvalidEvent("the row is marked as deleted, but " + lacks(kind)));
        }
        if (deleted) {
            remarks.add(new Remark(Remark.Cause.IGNORED_FIELD, row.has("__deleted") ? "\"__deleted\"" : "\"__op\""));
        }
        return forgivingGuesses(row, kind, remarks, kept -> {
            Mapping found =
                    kept.size() == row.size() ? mapping : names(kept, kind).mapping();
            return found.renamesNothing() && !typed
                    ? EventJson.read(withText(kept, kept, found), kind)
                    : whole(fields(kept, found), kind);
        });
    }

    /** Reads the row that one of Debezium's changes leaves in the table. */
    Event changed(JsonNode row, Kind kind, List<Remark> remarks) {
        mapping(row, kind, remarks);
        return forgivingGuesses(row, kind, remarks, kept -> changed(kept, kind));
    }

    private Event changed(JsonNode row, Kind kind) {
        Mapping mapping = names(row, kind).mapping();
        ObjectNode fields = fields(row, mapping);
        JsonNode time = mapping.values(row, "time").stream().findFirst().orElse(MissingNode.getInstance());
        boolean year = mapping.paths("time").stream()
                .anyMatch(path -> FieldPath.plain(path.path()).endsWith("year"));
        if (!year && time.isInt() && time.intValue() >= 0 && time.intValue() < DAYS_BELOW) {
            // Without a schema, only its size shows that a number is a DATE column.
            fields.set("time", ConnectTypes.time(time, ChronoUnit.DAYS));
        }
        return whole(fields, kind);
    }

    /** The deletion of the document or edge that a row or a key names. It is empty if the id or an end is missing. */
    Optional<Event> deletion(JsonNode row, Kind kind, @Nullable Instant time) {
        if (kind == Kind.DOCUMENT && !mappedIds.isEmpty() && mappedIds.stream().noneMatch(path -> path.startsIn(row))) {
            // The row's own "id", such as the table's key, is not what the documents are stored under.
            return Optional.empty();
        }
        Mapping mapping = names(row, kind).mapping();
        ObjectNode event = JsonNodeFactory.instance.objectNode().put("op", "delete");
        for (String field : kind == Kind.EDGE ? List.of("source", "target") : List.of("id")) {
            List<JsonNode> values = mapping.values(row, field);
            if (values.isEmpty()) {
                return Optional.empty();
            }
            event.set(field, FieldValues.name(values.get(0)));
        }
        // PostgreSQL leaves the columns outside the key out of an old row, and Debezium puts 0 for those that cannot be
        // null.
        if (isZero(event.path("source")) && isZero(event.path("target"))) {
            return Optional.empty();
        }
        return Optional.of(EventJson.read(time == null ? event : event.put("time", time.toString()), kind));
    }

    /** The same for the old row of a change. A mapped id of 0 there may be Debezium's stand-in for a column that was not logged. */
    Optional<Event> deletionOfOld(JsonNode before, Kind kind, @Nullable Instant time) {
        boolean standIn = kind == Kind.DOCUMENT
                && mappedIds.stream()
                        .flatMap(path -> path.values(before).stream())
                        .anyMatch(Rows::isZero);
        return standIn ? Optional.empty() : deletion(before, kind, time);
    }

    /** Says what a row lacks if it has no {@link #deletion}. */
    static String lacks(Kind kind) {
        return kind == Kind.EDGE ? "has no source and target" : "has no id";
    }

    private Event forgivingGuesses(JsonNode row, Kind kind, List<Remark> remarks, Function<JsonNode, Event> read) {
        try {
            return read.apply(row);
        } catch (InvalidEvent refusal) {
            if (!(row instanceof ObjectNode object)
                    || String.valueOf(refusal.getMessage()).contains(UNAVAILABLE_ADVICE)) {
                throw refusal;
            }
            return GuessedFields.readWithoutMisfits(object, kept -> guessedKeys(kept, kind), read, remarks)
                    .orElseThrow(() -> refusal);
        }
    }

    /** The keys that are read only because of their usual names, and without which the event would still be the same document or edge. */
    private List<String> guessedKeys(JsonNode row, Kind kind) {
        return names(row, kind).mapping().otherNames().stream()
                .filter(path -> !map.contains(path) && !IDENTITY.contains(path.field()) && row.has(path.path()))
                .map(FieldPath::path)
                .toList();
    }

    private static boolean isZero(JsonNode value) {
        return value.isNumber() && value.doubleValue() == 0;
    }

    private static Event whole(ObjectNode fields, Kind kind) {
        for (Map.Entry<String, JsonNode> field : fields.properties()) {
            JsonNode value = field.getValue();
            if ((value.isArray() ? value.path(0) : value).asText().equals(UNAVAILABLE)) {
                throw new InvalidEvent(field.getKey() + UNAVAILABLE_ADVICE);
            }
        }
        return EventJson.read(fields, kind);
    }

    private static ObjectNode fields(JsonNode row, Mapping mapping) {
        // In the field "time" itself, every number is a Unix time.
        boolean ownTime =
                mapping.paths("time").stream().allMatch(path -> path.path().equals("time"));
        Dates dates = ownTime ? new Dates(null) : Dates.ofCalendar();
        ObjectNode fields = new FieldValues(dates, Rows::weight, Rows::items).of(row, mapping);
        JsonNode time = fields.path("time");
        if (time.isLong() && time.longValue() >= MICROSECONDS_FROM) {
            boolean micros = time.longValue() / 1000 < MICROSECONDS_FROM;
            fields.set("time", ConnectTypes.time(time, micros ? ChronoUnit.MICROS : ChronoUnit.NANOS));
        }
        return withText(fields, row, mapping);
    }

    /** A copy of the fields with the row's text. A text that cannot be read is left out, and never costs the record. */
    private static ObjectNode withText(JsonNode fields, JsonNode row, Mapping mapping) {
        ObjectNode copy = JsonNodeFactory.instance.objectNode();
        fields.forEachEntry(copy::set);
        return copy.put("text", text(row, mapping).orElse(null));
    }

    private static Optional<String> text(JsonNode row, Mapping mapping) {
        return mapping.text(row).filter(text -> !text.equals(UNAVAILABLE));
    }

    /** A column of text can hold a list as JSON. An item of a real list is one tag, and so is a text such as "[1]". */
    private static Stream<JsonNode> items(FieldPath path, JsonNode row) {
        JsonNode whole = path.whole(row);
        JsonNode list = ConnectTypes.embeddedJson(whole);
        return whole.isTextual()
                        && list.isArray()
                        && !(list.size() == 1 && list.path(0).isNumber())
                ? list.valueStream()
                : path.values(row).stream();
    }

    private static double weight(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            throw new InvalidEvent("weight: " + InvalidEvent.excerpt(text) + " is not a number such as 1234.5", e);
        }
    }

    private Mapping mapping(JsonNode row, Kind kind, List<Remark> remarks) {
        Names names = names(row, kind);
        if (!names.ignored().isEmpty()) {
            names.ignored().stream()
                    .filter(path -> !path.values(row).isEmpty())
                    .map(path -> InvalidEvent.excerpt(path.path()))
                    .reduce((some, next) -> some + ", " + next)
                    .ifPresent(ignored -> remarks.add(new Remark(Remark.Cause.IGNORED_FIELD, ignored)));
        }
        if (text(row, names.mapping()).isEmpty()) {
            names.mapping().textPaths().stream()
                    .filter(path -> !path.values(row).isEmpty())
                    .findFirst()
                    .ifPresent(path ->
                            remarks.add(new Remark(Remark.Cause.UNREADABLE_FIELD, InvalidEvent.excerpt(path.path()))));
        }
        return names.mapping();
    }

    private synchronized Names names(JsonNode row, Kind kind) {
        List<String> keys = new ArrayList<>(row.size());
        row.fieldNames().forEachRemaining(keys::add);
        Shape shape = new Shape(kind, keys);
        Names names = cache.get(shape);
        if (names == null) {
            if (cachedCharacters > CACHED_CHARACTERS) {
                cache.clear();
                cachedCharacters = 0;
            }
            names = findNames(row, shape);
            cache.put(shape, names);
            cachedCharacters +=
                    keys.stream().mapToLong(key -> key.length() + 1L).sum();
        }
        return names;
    }

    private Names findNames(JsonNode row, Shape shape) {
        // A --map that names nothing in this row is meant for other rows.
        List<FieldPath> given = map.stream().filter(path -> path.startsIn(row)).toList();
        // Of "ID" and "id", the first one counts, so own names go first. Debezium's own additions start with "__".
        List<String> keys = shape.keys().stream()
                .filter(key -> !key.startsWith("__"))
                .sorted(Comparator.comparing(key -> !OWN_NAMES.contains(key)))
                .toList();
        Mapping usual = Mapping.ofRow(keys, given, shape.kind(), true);
        if (otherNames) {
            return new Names(usual, List.of());
        }
        return new Names(
                Mapping.ofRow(keys, given, shape.kind(), false),
                usual.otherNames().stream()
                        .filter(path -> !given.contains(path))
                        .toList());
    }
}
