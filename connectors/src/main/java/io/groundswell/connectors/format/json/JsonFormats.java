package io.groundswell.connectors.format.json;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.connectors.format.Dialect;
import io.groundswell.connectors.format.EventReader;
import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.Hints;
import io.groundswell.connectors.format.records.Records;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.Majority;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.mapping.Dates;
import io.groundswell.serdes.records.ConnectJson;
import io.groundswell.serdes.records.DebeziumChanges;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The two JSON formats. Both find wrapped records, and they differ only in whether a file can be read line by line. */
public final class JsonFormats {
    /** An array of objects, or objects spread over lines. */
    public static final FileFormat VALUES = FileFormat.text(
            "json", JsonFormats::startsValues, (start, hints, dates) -> detect(start, hints, dates, false));

    /** One object on each line. */
    public static final FileFormat LINES = FileFormat.text(
            "jsonl", JsonFormats::startsLines, (start, hints, dates) -> detect(start, hints, dates, true));

    private static final Pattern ARRAY = Pattern.compile("\\[[\\s\\[]*(\\{.*|]|)", Pattern.DOTALL);

    private JsonFormats() {}

    private static boolean startsValues(FileStart start) {
        return start.firstLine().equals("{") || ARRAY.matcher(start.firstLine()).matches();
    }

    private static boolean startsLines(FileStart start) {
        // It is enough if half of the lines start with a brace, since no line of an edge list does.
        return start.firstLine().startsWith("{")
                || (!start.lines().isEmpty()
                        && !Majority.passes(
                                start.lines(), line -> !line.text().strip().startsWith("{")));
    }

    private static Dialect detect(FileStart start, Hints hints, Dates dates, boolean lines) {
        Outline outline = Outline.of(start.whole());
        List<JsonNode> roots = outline.values();
        String given = hints.records();
        boolean mapsRoots = hints.map().stream().anyMatch(path -> roots.stream().anyMatch(path::startsIn));
        if (given == null && !mapsRoots) {
            roots.stream().findFirst().ifPresent(JsonFormats::refuseOtherShapes);
        }
        boolean connect = given == null && !mapsRoots && roots.stream().anyMatch(ConnectJson::isWrapper);
        RecordFinder finder = new RecordFinder(connect ? List.of() : roots, hints.map());
        RecordFinder.Choice choice = given == null ? finder.find() : finder.given(RecordPath.parse(given));
        RecordPath path = choice.path();
        NodeLink graph = NodeLink.isAt(path, roots) ? NodeLink.of(path, outline) : null;
        JsonRecords format =
                new JsonRecords(choice, lines && path.isRoot() && outline.hasOneOnEachLine(), connect, graph);
        if (path.isRoot()) {
            return Records.of(format, start, hints, dates);
        }
        // The records may begin beyond the file's start, so their fields are learnt from the outline.
        List<JsonNode> records = path.records(roots);
        Hints inside = hints.withMap(hints.map().stream()
                .map(map -> records.stream().anyMatch(map::startsIn)
                        ? map
                        : path.rest(map).orElse(map))
                .toList());
        Dialect dialect = Records.of(format, asFile(roots), inside, dates);
        return graph != null && graph.undirected() ? new UndirectedLinks(dialect) : dialect;
    }

    private static FileStart asFile(List<JsonNode> values) {
        return FileStart.of(values.stream().map(JsonNode::toString).collect(Collectors.joining("\n")));
    }

    /** Names the shapes in which the values are no records, and hold no list of them either. */
    private static void refuseOtherShapes(JsonNode first) {
        JsonNode payload = ConnectJson.isWrapper(first) ? first.path("payload") : first;
        if (DebeziumChanges.isChange(payload) && (payload.has("before") || payload.has("after"))) {
            throw new UnreadableContent("these are Debezium's change events, whose deletions would be lost in a file:"
                    + " produce them to the input topic, or give --records "
                    + (ConnectJson.isWrapper(first) ? "payload." : "")
                    + "after to read only the rows that were written");
        }
        if (!first.isEmpty()
                && first.valueStream()
                        .allMatch(column -> column.has("0") && !column.path("0").isObject())) {
            throw new UnreadableContent("this JSON holds a table column by column, as pandas writes it by default:"
                    + " save it with to_json(orient=\"records\", date_format=\"iso\"), or as CSV");
        }
    }

    /** The links of a graph that says, outside of its links, that they have no direction. */
    private record UndirectedLinks(Dialect links) implements Dialect {
        @Override
        public String description() {
            return links.description();
        }

        @Override
        public boolean undirected() {
            return true;
        }

        @Override
        public EventReader open(InputStream content) throws IOException {
            return links.open(content);
        }
    }
}
