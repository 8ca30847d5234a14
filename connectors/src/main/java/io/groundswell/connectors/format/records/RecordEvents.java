package io.groundswell.connectors.format.records;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.groundswell.connectors.format.DocumentIds;
import io.groundswell.connectors.format.Hints;
import io.groundswell.connectors.format.cells.Cells;
import io.groundswell.connectors.format.cells.EdgeType;
import io.groundswell.connectors.format.profile.ColumnProfile;
import io.groundswell.connectors.format.profile.FieldChoice;
import io.groundswell.connectors.format.profile.Omissions;
import io.groundswell.connectors.format.profile.Profile;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.DocumentState;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.event.Limits;
import io.groundswell.serdes.json.EventJson;
import io.groundswell.serdes.mapping.Dates;
import io.groundswell.serdes.mapping.DigitTimes;
import io.groundswell.serdes.mapping.FieldNames;
import io.groundswell.serdes.mapping.FieldPath;
import io.groundswell.serdes.mapping.FieldValues;
import io.groundswell.serdes.mapping.Mapping;
import io.groundswell.serdes.mapping.Placeholders;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the events of one file's records, in the way that the profile of its first records suggests. */
final class RecordEvents {
    /** Lists at both ends give an edge for every pair, so one record could otherwise give billions. */
    private static final int EDGES_OF_A_RECORD = 100_000;

    /** Each late name profiles the sample again, so their number is bounded. */
    private static final int LONGEST_SAMPLE = Records.SAMPLE + 20;

    private static final FieldPath TYPE = new FieldPath("type", "type");

    private final List<JsonNode> sample;
    private final boolean table;
    private final Hints hints;
    private final Dates dates;
    private final Set<String> keys;
    private final FieldChoice choice;
    private final Mapping mapping;
    private final ListColumns lists;
    private final FieldValues values;
    private final boolean ownNames;
    private final boolean onlyEdges;
    private final boolean typed;
    private final boolean undirected;
    private final boolean nodesLikePlaceholders;

    RecordEvents(List<JsonNode> sample, boolean table, Hints hints, Dates dates) {
        this(sample, table, hints, dates, null);
    }

    /** If {@code known} is given, that earlier choice holds, and only the usual names are looked at anew. */
    private RecordEvents(List<JsonNode> sample, boolean table, Hints hints, Dates dates, @Nullable FieldChoice known) {
        this.sample = sample;
        this.table = table;
        this.hints = hints;
        this.dates = dates;
        Profile profile = Profile.ofRecords(sample);
        this.keys = new HashSet<>(profile.keys());
        this.choice = known == null ? FieldChoice.of(profile, hints.map()) : known;
        this.mapping = Mapping.ofFile(profile.keys(), choice.paths());
        refuseUnknownPaths();
        this.lists = new ListColumns(mapping, sample, table, hints.tagSeparator());
        this.values = new FieldValues(dates, Cells::weight, lists::items);
        this.ownNames = !table && mapping.renamesNothing();
        boolean mappedTarget =
                mapping.otherNames().stream().anyMatch(path -> path.field().equals("target"));
        this.onlyEdges = mapping.has("target")
                && !Mapping.mapsDocuments(hints.map())
                && (Mapping.mayBeEdges(profile.keys(), hints.map())
                        ? table || mappedTarget
                        : hints.map().stream().anyMatch(path -> path.field().equals("target")));
        this.typed = mapping.has("target") && EdgeType.isColumn(profile.cells("type"));
        this.undirected = typed
                && EdgeType.allUndirected(
                        sample.stream().map(RecordEvents::type).toList());
        this.nodesLikePlaceholders = texts("source").stream().anyMatch(Placeholders::contains);
        if (!keys.contains(DocumentState.FIELD)) {
            expectTimes();
        }
    }

    private void refuseUnknownPaths() {
        for (FieldPath path : hints.map()) {
            if (!sample.isEmpty() && !path.isNone() && sample.stream().noneMatch(path::startsIn)) {
                throw new UnreadableContent(
                        "--map " + path + " names nothing in the first records, which have " + mapping.keyList());
            }
        }
    }

    /** Small times in a table or in a guessed column are refused unless they are mapped: a spreadsheet's day numbers would land in 1970. */
    private void expectTimes() {
        List<String> times = texts("time");
        Optional<String> step = times.stream().filter(DigitTimes::isStep).findFirst();
        boolean guessed = !choice.byName().has("time");
        if (step.isPresent()
                && (table || guessed)
                && hints.map().stream().noneMatch(path -> path.field().equals("time"))) {
            throw new UnreadableContent("the time " + InvalidEvent.excerpt(step.get())
                    + " is very small for a Unix time: write dates as 2022-02-24, or say that it is one with --map "
                    + mapping.paths("time").get(0) + ", or ignore it with --map time=-");
        }
        dates.expect(times);
    }

    private List<String> texts(String field) {
        return sample.stream()
                .flatMap(record -> mapping.values(record, field).stream())
                .map(JsonNode::asText)
                .toList();
    }

    String description() {
        List<String> ignored = (onlyEdges ? mapping.keysUnusedByEdges() : mapping.unusedKeys())
                .stream().filter(key -> !(typed && TYPE.startsWith(key))).toList();
        return choice.description()
                + mapping.description()
                + lists.description()
                + (undirected ? ", declared undirected" : "")
                + Omissions.description(ignored, sample.isEmpty() || mapping.has("time"));
    }

    boolean undirected() {
        return undirected;
    }

    Optional<String> noContent() {
        return mapping.noContent();
    }

    /**
     * Returns the way to read this record and those after it. That is this one, unless the record is the first of all,
     * or has a usual name, such as "tags", for a field that the first records lack.
     */
    RecordEvents including(JsonNode record) {
        if (sample.isEmpty()) {
            return new RecordEvents(List.of(record), table, hints, dates);
        }
        for (Map.Entry<String, JsonNode> entry : record.properties()) {
            String key = entry.getKey();
            if (!keys.contains(key) && sample.size() < LONGEST_SAMPLE && fillsMissingField(key)) {
                List<JsonNode> longer = new ArrayList<>(sample);
                longer.add(record);
                return new RecordEvents(longer, table, hints, dates, choice);
            }
        }
        return this;
    }

    private boolean fillsMissingField(String key) {
        return FieldNames.inRecord(key)
                .filter(field -> !field.equals(key) && !mapping.has(field))
                .isPresent();
    }

    /** Adds the record's events: one document, or an edge for each of its sources and targets. */
    void read(JsonNode record, Collection<Event> events) {
        if (!record.isObject() || (ownNames && isPlainEdge(record))) {
            add(EventJson.read(record, null), record, events);
            return;
        }
        ObjectNode event = values.of(record, mapping);
        if (event.has("target")) {
            addEdges(event, record, events);
        } else if (onlyEdges || lacksOnlyTarget(event, record)) {
            // An empty list of targets is no edge, and no fault.
            if (mapping.paths("target").stream().noneMatch(path -> leadsToEmptyList(path, record))) {
                throw missingTarget();
            }
        } else {
            events.add(EventJson.read(document(event, record), null));
        }
    }

    /** Whether the record is an edge whose values need no conversion. Files often hold millions, so these skip the mapping. */
    private boolean isPlainEdge(JsonNode record) {
        JsonNode time = record.path("time");
        return isName(record.path("source"))
                && isName(record.path("target"))
                && (time.isMissingNode() || (time.isNumber() && dates.isUnix(time.doubleValue())))
                && !record.path("weight").isTextual();
    }

    private static boolean isName(JsonNode value) {
        return value.isTextual() || value.isNumber();
    }

    /** Whether the record has a source and an empty target, and nothing but an id that a document would have. */
    private boolean lacksOnlyTarget(ObjectNode event, JsonNode record) {
        return event.has("source")
                && mapping.paths("target").stream().anyMatch(path -> path.startsIn(record))
                && Stream.of("title", "text", "url", "location", "authors", "concepts", "entities", DocumentState.FIELD)
                        .noneMatch(event::has);
    }

    private static boolean leadsToEmptyList(FieldPath path, JsonNode record) {
        int dot = path.path().lastIndexOf('.');
        JsonNode parent =
                new FieldPath(path.field(), dot < 0 ? path.path() : path.path().substring(0, dot)).whole(record);
        return Stream.of(path.whole(record), parent).anyMatch(list -> list.isArray() && list.isEmpty());
    }

    private InvalidEvent missingTarget() {
        return new InvalidEvent("target: is missing, since "
                + InvalidEvent.excerpt(mapping.paths("target").get(0).path())
                + " has no value here: give --skip-bad to leave out such records");
    }

    private void addEdges(ObjectNode event, JsonNode record, Collection<Event> events) {
        if (!event.has("source")) {
            throw new InvalidEvent("source: is missing");
        }
        if (table
                && !nodesLikePlaceholders
                && Placeholders.contains(event.path("target").asText())) {
            throw missingTarget();
        }
        List<JsonNode> sources = lists.nodes("source", record);
        List<JsonNode> targets = lists.nodes("target", record);
        if ((long) sources.size() * targets.size() > EDGES_OF_A_RECORD) {
            throw new InvalidEvent(
                    "source and target: their lists give more than " + EDGES_OF_A_RECORD + " edges: split the record");
        }
        for (JsonNode source : sources) {
            for (JsonNode target : targets) {
                event.set("source", source);
                event.set("target", target);
                add(EventJson.read(event, Kind.EDGE), record, events);
            }
        }
    }

    private void add(Event event, JsonNode record, Collection<Event> events) {
        events.add(event);
        if (typed && event instanceof Edge edge && EdgeType.needsReverse(type(record), undirected)) {
            events.add(edge.reversed());
        }
    }

    private static String type(JsonNode record) {
        return TYPE.whole(record).asText("");
    }

    private ObjectNode document(ObjectNode event, JsonNode record) {
        if (!event.has("id") && isDocument(event, record)) {
            event.put("id", choice.isUntagged() ? idOfUntagged(event, record) : idOfTagged(record));
        }
        if (event.path("title").asText().strip().length() > Limits.TITLE_LENGTH && !event.has("text")) {
            // The column holds whole articles. The title becomes the start of the text.
            event.set("text", event.remove("title"));
        }
        return event;
    }

    private boolean isDocument(ObjectNode event, JsonNode record) {
        return Stream.concat(FieldValues.LISTS.stream(), Stream.of("title", "url"))
                        .anyMatch(event::has)
                || (choice.isUntagged()
                        && (!event.has("source") || mapping.noContent().isEmpty())
                        && !record.isEmpty())
                || (event.has("text") && !mapping.has("target"));
    }

    /** Users' stored documents depend on this rule, so it takes the URL and the title by their names alone. */
    private String idOfTagged(JsonNode record) {
        Optional<String> url = named(record, "url");
        return url.isPresent()
                ? DocumentIds.of(url.get(), named(record, "title").orElse(""))
                : DocumentIds.of(record.toString());
    }

    private Optional<String> named(JsonNode record, String field) {
        return choice.byName().values(record, field).stream()
                .findFirst()
                .map(value -> FieldValues.name(value).asText().strip());
    }

    /** Users' stored documents depend on this rule too. */
    private static String idOfUntagged(ObjectNode event, JsonNode record) {
        if (event.has("url")) {
            return DocumentIds.of(
                    event.path("url").asText().strip(),
                    event.path(event.has("title") ? "title" : "text").asText().strip());
        }
        if (!event.hasNonNull("time")) {
            return DocumentIds.of(record.toString());
        }
        // Scores and row numbers change from one export to the next, so numbers are left out.
        Stream<String> words = record.valueStream()
                .map(value -> value.isContainerNode() ? value.toString() : value.asText(""))
                .filter(value -> !value.isEmpty() && !Cells.isNumber(value) && !ColumnProfile.isDate(value));
        return DocumentIds.of(
                Stream.concat(Stream.of(event.path("time").asText()), words).toArray(String[]::new));
    }
}
