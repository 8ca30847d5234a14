package io.groundswell.connectors.format;

import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Events;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.event.Times;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One edge on each line, with comments that start with {@code #} or {@code %}.
 *
 * @param header the line of the header, or 0
 * @param named whether the user named the columns, and so means further fields to be ignored
 */
record EdgeList(Separator separator, Columns columns, long header, boolean named, boolean undirected)
        implements Dialect {
    static final String COMMENT_MARKS = "#%";

    @Override
    public String description() {
        return "edge list (" + columns + ") separated by " + separator
                + (header > 0 ? ", with a header on line " + header : "")
                + (undirected ? ", declared undirected" : "");
    }

    @Override
    public EventReader open(InputStream content) {
        return new Rows(new Lines(content));
    }

    private final class Rows implements EventReader {
        private final Lines lines;
        private final int source = columns.indexOf(Column.SOURCE);
        private final int target = columns.indexOf(Column.TARGET);
        private final int weight = columns.indexOf(Column.WEIGHT);
        private final int time = columns.indexOf(Column.TIME);
        private final int op = columns.indexOf(Column.OP);

        Rows(Lines lines) {
            this.lines = lines;
        }

        @Override
        public @Nullable Event next() throws IOException {
            while (lines.advance()) {
                if (lines.number() != header && !lines.startsWithAny(COMMENT_MARKS)) {
                    List<String> fields = separator.split(lines.text());
                    if (!fields.isEmpty()) {
                        return edge(fields);
                    }
                }
            }
            return null;
        }

        @Override
        public long line() {
            return lines.number();
        }

        private Edge edge(List<String> fields) {
            Op operation = cell(fields, op).isEmpty() ? Op.INSERT : Cells.op(fields.get(op));
            // Between spaces no field can be left empty, so a short line is a broken one. A delete needs no weight.
            boolean whole = separator == Separator.SPACES && operation == Op.INSERT;
            int needed = whole ? columns.size() : Math.max(source, target) + 1;
            if (fields.size() < needed || (fields.size() > columns.size() && !named)) {
                throw new InvalidEvent("expected " + columns.size() + " fields (" + columns + ") separated by "
                        + separator + ", found " + fields.size() + " in " + InvalidEvent.excerpt(lines.text()));
            }
            return Events.checked(new Edge(
                    fields.get(source),
                    fields.get(target),
                    operation,
                    cell(fields, time).isEmpty() ? null : Times.parse(fields.get(time)),
                    cell(fields, weight).isEmpty() ? null : Cells.weight(fields.get(weight))));
        }
    }

    static String cell(List<String> fields, int index) {
        return index >= 0 && index < fields.size() ? fields.get(index) : "";
    }
}
