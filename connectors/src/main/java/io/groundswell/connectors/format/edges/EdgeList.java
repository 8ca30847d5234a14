package io.groundswell.connectors.format.edges;

import io.groundswell.connectors.format.Dialect;
import io.groundswell.connectors.format.EventReader;
import io.groundswell.connectors.format.PlainEdgeSink;
import io.groundswell.connectors.format.cells.Cells;
import io.groundswell.connectors.format.cells.Column;
import io.groundswell.connectors.format.cells.Columns;
import io.groundswell.connectors.format.cells.EdgeType;
import io.groundswell.connectors.format.profile.Omissions;
import io.groundswell.connectors.format.profile.TagSplitter;
import io.groundswell.connectors.format.text.Lines;
import io.groundswell.connectors.format.text.Separator;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Events;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.event.Spreadsheets;
import io.groundswell.serdes.mapping.Dates;
import io.groundswell.serdes.mapping.FieldPath;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One edge on each line, with comments that start with {@code #} or {@code %}.
 *
 * @param header the header's line number, or 0 if there is none. The header and the lines above it are skipped.
 * @param headings the cells of the header, if it names the columns
 * @param named whether the user gave {@code --columns}. Fields beyond those columns are then ignored.
 */
record EdgeList(
        String kind,
        Separator separator,
        Columns columns,
        long header,
        boolean named,
        Ends ends,
        Dates dates,
        List<String> headings)
        implements Dialect {
    /**
     * How the file's cells become the ends of an edge. A bipartite graph may number both of its sides from 1, so each
     * side gets a prefix that keeps its nodes apart from the other's.
     *
     * @param guarded whether Groundswell wrote the file, and so put an apostrophe before ids that look like formulas
     */
    record Ends(boolean undirected, String sourcePrefix, String targetPrefix, boolean guarded) {
        String source(String cell) {
            return sourcePrefix.concat(guarded ? Spreadsheets.unguard(cell) : cell);
        }

        String target(String cell) {
            return targetPrefix.concat(guarded ? Spreadsheets.unguard(cell) : cell);
        }
    }

    static final String COMMENT_STARTS = "#%";

    /** For a format whose columns have no headings. */
    EdgeList(String kind, Separator separator, Columns columns, long header, boolean named, Ends ends, Dates dates) {
        this(kind, separator, columns, header, named, ends, dates, List.of());
    }

    @Override
    public boolean undirected() {
        return ends.undirected;
    }

    @Override
    public String description() {
        return kind + " (" + columns + ") separated by " + separator
                + (header > 0 ? ", with a header on line " + header : "")
                + (ends.sourcePrefix.isEmpty()
                        ? ""
                        : ", its sides named " + ends.sourcePrefix + " and " + ends.targetPrefix)
                + (undirected() ? ", declared undirected" : "")
                + headingsDescription();
    }

    private String headingsDescription() {
        List<String> renamed = new ArrayList<>();
        List<String> ignored = new ArrayList<>();
        for (int i = 0; i < headings.size(); i++) {
            Column column = columns.at(i);
            if (column == Column.IGNORED) {
                ignored.add(headings.get(i));
            } else if (!headings.get(i).equalsIgnoreCase(column.toString())) {
                renamed.add(new FieldPath(column.toString(), headings.get(i)).toString());
            }
        }
        return (renamed.isEmpty() ? "" : ", with " + String.join(" ", renamed))
                + Omissions.description(ignored, columns.indexOf(Column.TIME) >= 0);
    }

    @Override
    public EventReader open(InputStream content) {
        return new Rows(new Lines(content));
    }

    private static String initial(String text) {
        return text.isEmpty() ? "" : text.substring(0, 1);
    }

    private final class Rows implements EventReader {
        private final Lines lines;
        private final int source = columns.indexOf(Column.SOURCE);
        private final int target = columns.indexOf(Column.TARGET);
        private final int weight = columns.indexOf(Column.WEIGHT);
        private final int time = columns.indexOf(Column.TIME);
        private final int op = columns.indexOf(Column.OP);

        private final int type = columns.indexOf(Column.TYPE);

        /** Whether a row is a source and a target, whose cells are the ids as they stand. */
        private final boolean onlyIds = columns.size() == 2
                && source == 0
                && ends.sourcePrefix.isEmpty()
                && ends.targetPrefix.isEmpty()
                && !ends.guarded;

        /** The first letters of the rows for which {@link #isHeader} can hold. */
        private final String headerInitials = header == 0 ? "" : "sS" + initial(Cells.at(headings, 0));

        /**
         * The reverse of the last edge, if that row was undirected in a file of directed edges. It is returned next.
         */
        private @Nullable Edge pendingReverse;

        Rows(Lines lines) {
            this.lines = lines;
        }

        @Override
        public @Nullable Event next() throws IOException {
            if (pendingReverse != null) {
                Edge edge = pendingReverse;
                pendingReverse = null;
                return edge;
            }
            while (lines.advance()) {
                if (lines.number() > header && !lines.startsWithAny(COMMENT_STARTS)) {
                    List<String> fields = separator.split(lines.text());
                    if (!fields.isEmpty() && !(header > 0 && isHeader(fields))) {
                        return typed(edge(fields), Cells.at(fields, type));
                    }
                }
            }
            return null;
        }

        @Override
        public int readPlainEdges(int most, PlainEdgeSink sink) {
            return onlyIds && lines.number() >= header
                    ? lines.parseInPlace(most, new PlainEdgeParser(separator, headerInitials, sink))
                    : 0;
        }

        @Override
        public long line() {
            return lines.number();
        }

        /** Whether the row is a header again. Files that were concatenated have one at the start of each part. */
        private boolean isHeader(List<String> fields) {
            return fields.equals(headings)
                    || (Cells.at(fields, source).equalsIgnoreCase("source")
                            && Cells.at(fields, target).equalsIgnoreCase("target")
                            && !Cells.isNumber(Cells.at(fields, weight)));
        }

        private Edge typed(Edge edge, String direction) {
            pendingReverse = EdgeType.needsReverse(direction, undirected()) ? edge.reversed() : null;
            return edge;
        }

        /** A table whose first rows have lists of targets is not read by this class, so such a list here is a late one. */
        private void refuseSeveralTargets(String from, String to) {
            if ((to.startsWith("[") || to.indexOf('@') != to.lastIndexOf('@'))
                    && TagSplitter.ofEnd("target", List.of(to), List.of(from), null)
                            .splitsAny(List.of(to))) {
                throw new InvalidEvent("target: " + InvalidEvent.excerpt(to)
                        + " is a list, unlike the first targets: give"
                        + " --input-format csv for an edge to each item, or --columns " + columns + " for one node");
            }
        }

        private Edge edge(List<String> fields) {
            Op operation = Cells.at(fields, op).isEmpty() ? Op.INSERT : Cells.op(fields.get(op));
            // Spaces cannot leave a field empty, so a line with too few fields is broken. A delete is exempt, because
            // it needs no weight.
            boolean whole = separator == Separator.SPACES && operation == Op.INSERT;
            int needed = whole ? columns.size() : Math.max(source, target) + 1;
            if (fields.size() < needed || (fields.size() > columns.size() && !named)) {
                throw new InvalidEvent("expected " + columns.size() + " fields (" + columns + ") separated by "
                        + separator + ", found " + fields.size() + " in " + InvalidEvent.excerpt(lines.text()));
            }
            if (!named && !headings.isEmpty()) {
                refuseSeveralTargets(fields.get(source), fields.get(target));
            }
            return Events.checked(new Edge(
                    ends.source(fields.get(source)),
                    ends.target(fields.get(target)),
                    operation,
                    dates.parseIfPresent(Cells.at(fields, time)),
                    Cells.at(fields, weight).isEmpty() ? null : Cells.weight(fields.get(weight))));
        }
    }
}
