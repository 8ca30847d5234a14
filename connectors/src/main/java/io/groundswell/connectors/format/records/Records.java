package io.groundswell.connectors.format.records;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.groundswell.connectors.format.Dialect;
import io.groundswell.connectors.format.EventReader;
import io.groundswell.connectors.format.Hints;
import io.groundswell.connectors.format.cells.Cells;
import io.groundswell.connectors.format.documents.DocumentIds;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Limits;
import io.groundswell.serdes.json.EventJson;
import io.groundswell.serdes.mapping.Dates;
import io.groundswell.serdes.mapping.FieldPath;
import io.groundswell.serdes.mapping.FieldValues;
import io.groundswell.serdes.mapping.Mapping;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns records with named fields into documents or edges, whichever format the records come from.
 *
 * @param unsampled the user's hints, if the first record did not fit in the file's start. Its names then decide when it is read.
 */
public record Records(
        RecordFormat format,
        Mapping mapping,
        TagSplitter tags,
        Dates dates,
        boolean undirected,
        @Nullable Hints unsampled)
        implements Dialect {
    private static final int SAMPLE = 2000;

    public static Records of(RecordFormat format, FileStart start, Hints hints, Dates dates) {
        return of(format, sample(format, start), hints, dates);
    }

    private static Records of(RecordFormat format, List<JsonNode> sample, Hints hints, Dates dates) {
        Mapping mapping = mapping(sample, hints.map());
        for (FieldPath path : hints.map()) {
            if (!sample.isEmpty() && sample.stream().noneMatch(path::startsIn)) {
                throw new UnreadableContent(
                        "--map " + path + " names nothing in the first records, which have " + mapping.keyList());
            }
        }
        // Only a table packs several tags into one text. JSON and Avro have lists, so a text there is one tag.
        List<String> cells = !(format instanceof DelimitedTable)
                ? List.of()
                : sample.stream()
                        .flatMap(record -> Stream.of("concepts", "entities")
                                .flatMap(field -> mapping.values(record, field).stream()))
                        .map(JsonNode::asText)
                        .toList();
        List<String> times = sample.stream()
                .flatMap(record -> mapping.values(record, "time").stream())
                .map(JsonNode::asText)
                .toList();
        boolean unmappedCells = format instanceof DelimitedTable
                && hints.map().stream().noneMatch(path -> path.field().equals("time"));
        if ((unmappedCells || FieldGuess.isUntagged(mapping))
                && !times.isEmpty()
                && times.stream().allMatch(Dates::isInDigits)) {
            dates.expectDigits();
        } else if (unmappedCells) {
            refuseSmallTimes(times);
        }
        FieldPath type = new FieldPath("type", "type");
        boolean undirected = !sample.isEmpty()
                && sample.stream()
                        .allMatch(record -> type.values(record).stream()
                                .anyMatch(value -> value.asText().equalsIgnoreCase("undirected")));
        return new Records(
                format,
                mapping,
                TagSplitter.of(cells, hints.tagSeparator()),
                dates,
                undirected,
                sample.isEmpty() ? hints : null);
    }

    /** The user's {@code --map} counts first, then the names of the fields, and last their values. */
    private static Mapping mapping(List<JsonNode> sample, List<FieldPath> given) {
        List<FieldPath> guessed = FieldGuess.of(sample, Mapping.ofFile(sample, given));
        return Mapping.ofFile(
                sample, Stream.concat(given.stream(), guessed.stream()).toList());
    }

    @Override
    public String description() {
        return format.description()
                + mapping.description()
                + tags.description()
                + (undirected ? ", declared undirected" : "");
    }

    @Override
    public Optional<String> noContent() {
        return mapping.noContent();
    }

    @Override
    public EventReader open(InputStream content) throws IOException {
        RecordFormat.Cursor records = format.open(content);
        return new EventReader() {
            private Records known = Records.this;
            private boolean ownNames = hasOwnNames();

            @Override
            public @Nullable Event next() throws IOException {
                JsonNode record = records.next();
                if (record == null) {
                    return null;
                }
                Hints hints = known.unsampled;
                if (hints != null) {
                    known = of(format, List.of(record), hints, dates);
                    ownNames = known.hasOwnNames();
                }
                return EventJson.read(
                        !record.isObject() || (ownNames && isPlainEdge(record)) ? record : known.fields(record), null);
            }

            @Override
            public long line() {
                return records.line();
            }
        };
    }

    /** Refuses small numbers as times. Years and a spreadsheet's day numbers would be read as Unix times in 1970. */
    private static void refuseSmallTimes(List<String> times) {
        times.stream().filter(Cells::isSmallNumber).findFirst().ifPresent(time -> {
            throw new UnreadableContent(
                    "the time " + InvalidEvent.excerpt(time)
                            + " is very small for a Unix time: write dates as 2022-02-24, or say that it is one with --map time=COLUMN");
        });
    }

    /**
     * Whether the record is an edge whose values need no conversion. Files often hold millions, so these skip the
     * mapping.
     */
    private static boolean isPlainEdge(JsonNode record) {
        return record.has("source")
                && record.has("target")
                && !record.path("time").isTextual()
                && !record.path("weight").isTextual();
    }

    private boolean hasOwnNames() {
        return !(format instanceof DelimitedTable) && mapping.renamesNothing();
    }

    private ObjectNode fields(JsonNode record) {
        ObjectNode event = new FieldValues(dates, Cells::weight, this::items).of(record, mapping);
        if (!event.has("id") && isDocument(event, record)) {
            event.put("id", id(event, record));
        }
        if (event.path("title").asText().strip().length() > Limits.TITLE_LENGTH && !event.has("text")) {
            // The column holds whole articles. The title becomes the start of the text.
            event.set("text", event.remove("title"));
        }
        return event;
    }

    private boolean isDocument(ObjectNode event, JsonNode record) {
        if (event.has("target")) {
            return false;
        }
        return Stream.concat(FieldValues.LISTS.stream(), Stream.of("title", "url"))
                        .anyMatch(event::has)
                || (FieldGuess.isUntagged(mapping)
                        && (!event.has("source") || mapping.noContent().isEmpty())
                        && !record.isEmpty())
                || (event.has("text") && !mapping.has("target"));
    }

    /** The id of a document that has none. Users' stored documents depend on these rules. */
    private String id(ObjectNode event, JsonNode record) {
        boolean untagged = FieldGuess.isUntagged(mapping);
        if (event.has("url")) {
            JsonNode title = event.path(untagged && !event.has("title") ? "text" : "title");
            return DocumentIds.of(
                    event.path("url").asText().strip(), title.asText().strip());
        }
        if (!untagged || !event.has("time")) {
            return DocumentIds.of(record.toString());
        }
        // Scores and row numbers change from one export to the next, so numbers are left out.
        Stream<String> words = record.valueStream()
                .map(value -> value.isContainerNode() ? value.toString() : value.asText(""))
                .filter(value -> !value.isEmpty() && !Cells.isNumber(value) && !ColumnValues.isDate(value));
        return DocumentIds.of(
                Stream.concat(Stream.of(event.path("time").asText()), words).toArray(String[]::new));
    }

    private Stream<JsonNode> items(String field, JsonNode value) {
        boolean cells = format instanceof DelimitedTable || !tags.separator().isEmpty();
        TagSplitter splitter = field.equals("authors") ? tags.ofPeople() : tags;
        return cells && value.isTextual() ? splitter.split(value.asText().strip()) : Stream.of(value);
    }

    private static List<JsonNode> sample(RecordFormat format, FileStart start) {
        List<JsonNode> sample = new ArrayList<>();
        try {
            RecordFormat.Cursor records = format.open(new ByteArrayInputStream(start.bytes()));
            for (int tried = 0; tried < SAMPLE; tried++) {
                try {
                    JsonNode record = records.next();
                    if (record == null) {
                        break;
                    }
                    sample.add(record);
                } catch (InvalidEvent bad) {
                    // The real reading reports this record, with its place.
                }
            }
        } catch (IOException | UnreadableContent cutShort) {
            // The file's start can end inside a record. If the fault is real, the real reading reports it.
        }
        return sample;
    }
}
