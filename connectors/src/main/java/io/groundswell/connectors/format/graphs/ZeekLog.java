package io.groundswell.connectors.format.graphs;

import io.groundswell.connectors.format.Dialect;
import io.groundswell.connectors.format.EventReader;
import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.Hints;
import io.groundswell.connectors.format.cells.Cells;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.Lines;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Events;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.mapping.Dates;
import io.groundswell.serdes.mapping.FieldPath;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A log of the network monitor Zeek, in its tab-separated form. Each row is an edge from the host that opened a connection to the host that answered, unless {@code --map} chooses other fields. The log is streamed, so it can be followed.
 */
public final class ZeekLog {
    public static final FileFormat FORMAT =
            FileFormat.text("zeek", start -> start.firstLine().startsWith("#separator \\x"), ZeekLog::detect);

    private static final String FIELDS = "#fields";
    private static final Pattern ESCAPES = Pattern.compile("(?:\\\\x\\p{XDigit}{2}){1,256}+");

    private ZeekLog() {}

    private static Dialect detect(FileStart start, Hints hints, Dates dates) {
        String declared = start.firstLine().startsWith("#separator ")
                ? unescape(start.firstLine().substring("#separator ".length()))
                : "\t";
        Pattern separator = Pattern.compile(Pattern.quote(declared));
        FileStart.Line header = start.lines().stream()
                .filter(line -> line.text().startsWith(FIELDS))
                .findFirst()
                .orElseThrow(
                        () -> new UnreadableContent(
                                "a Zeek log needs its line #fields: give the whole log, or --input-format edges with --columns"));
        List<String> fields = names(separator, header.text());
        Map<String, String> roles = new LinkedHashMap<>();
        roles.put("source", fields.contains("id.orig_h") || !fields.contains("src") ? "id.orig_h" : "src");
        roles.put("target", fields.contains("id.resp_h") || !fields.contains("dst") ? "id.resp_h" : "dst");
        if (fields.contains("ts")) {
            roles.put("time", "ts");
        }
        for (FieldPath pair : hints.map()) {

            if (!Set.of("source", "target", "time", "weight").contains(pair.field())) {
                throw new UnreadableContent(
                        "a Zeek log is read as edges, so --map can set only source, target, time and weight");
            }
            roles.put(pair.field(), pair.path());
        }
        Log log = new Log(separator, roles, fields, dates);
        log.requireRoles(fields, header.number());
        return log;
    }

    private static List<String> names(Pattern separator, String header) {
        return Stream.of(separator.split(header, -1)).skip(1).toList();
    }

    /** Zeek writes a separator, and any byte that is not printable, as {@code \xNN}. */
    private static String unescape(String value) {
        return value.indexOf('\\') < 0
                ? value
                : ESCAPES.matcher(value)
                        .replaceAll(run -> Matcher.quoteReplacement(new String(
                                HexFormat.of().parseHex(run.group().replace("\\x", "")), StandardCharsets.UTF_8)));
    }

    private static String shown(Stream<String> fields) {
        return InvalidEvent.printable(fields.collect(Collectors.joining(", ")), 300);
    }

    /**
     * How one log is read.
     *
     * @param roles the log's field for each field of an edge
     */
    private record Log(Pattern separator, Map<String, String> roles, List<String> fields, Dates dates)
            implements Dialect {
        @Override
        public String description() {
            String ignored = shown(fields.stream().filter(field -> !roles.containsValue(field)));
            return "Zeek log, with "
                    + roles.entrySet().stream()
                            .map(role -> role.getKey() + "=" + role.getValue())
                            .collect(Collectors.joining(" "))
                    + (ignored.isEmpty() ? "" : "; ignored: " + ignored);
        }

        @Override
        public EventReader open(InputStream content) {
            return new Rows(this, new Lines(content));
        }

        void requireRoles(List<String> names, long line) {
            roles.forEach((role, field) -> {
                if (!names.contains(field)) {
                    throw new UnreadableContent(
                            line,
                            "this Zeek log has no field " + InvalidEvent.excerpt(field) + ": give --map " + role
                                    + "=FIELD, with one of " + shown(names.stream()));
                }
            });
        }
    }

    private static final class Rows implements EventReader {
        private final Log log;
        private final Lines lines;
        private List<String> fields;
        private String unset = "-";
        private String empty = "(empty)";

        Rows(Log log, Lines lines) {
            this.log = log;
            this.lines = lines;
            this.fields = log.fields();
        }

        @Override
        public @Nullable Event next() throws IOException {
            while (lines.advance()) {
                if (lines.startsWithAny("#")) {
                    directive(lines.text());
                } else if (!lines.isBlank()) {
                    return edge(List.of(log.separator().split(lines.text(), -1)));
                }
            }
            return null;
        }

        @Override
        public long line() {
            return lines.number();
        }

        /** Logs that were concatenated have a header for each part, and their fields can differ. */
        private void directive(String line) {
            List<String> values = names(log.separator(), line);
            if (line.startsWith(FIELDS)) {
                log.requireRoles(values, line());
                fields = values;
            } else if (line.startsWith("#unset_field")) {
                unset = Cells.at(values, 0);
            } else if (line.startsWith("#empty_field")) {
                empty = Cells.at(values, 0);
            }
        }

        private Edge edge(List<String> row) {
            if (row.size() != fields.size()) {
                throw new InvalidEvent(
                        "expected the " + fields.size() + " fields of the line #fields, found " + row.size());
            }
            String time = value(row, "time");
            String weight = value(row, "weight");
            return Events.checked(new Edge(
                    value(row, "source"),
                    value(row, "target"),
                    Op.INSERT,
                    time.isEmpty() ? null : log.dates().parse(time),
                    weight.isEmpty() ? null : Cells.weight(weight)));
        }

        private String value(List<String> row, String role) {
            String field = log.roles().get(role);
            String value = field == null ? "" : row.get(fields.indexOf(field));
            return value.equals(unset) || value.equals(empty) ? "" : unescape(value);
        }
    }
}
