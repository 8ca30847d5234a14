package io.groundswell.connectors.format.edges;

import io.groundswell.connectors.format.Dialect;
import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.Hints;
import io.groundswell.connectors.format.cells.Cells;
import io.groundswell.connectors.format.cells.Column;
import io.groundswell.connectors.format.cells.Columns;
import io.groundswell.connectors.format.cells.EdgeType;
import io.groundswell.connectors.format.profile.EdgeColumns;
import io.groundswell.connectors.format.profile.TableLayout;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.Majority;
import io.groundswell.connectors.format.text.Separator;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.Spreadsheets;
import io.groundswell.serdes.mapping.Dates;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds an edge list's separator, header and direction in its first lines. */
public final class EdgeListDetector {
    public static final FileFormat FORMAT = FileFormat.text("edges", start -> true, EdgeListDetector::detect);

    /** The first line of an undirected graph in the SNAP collection. */
    private static final Pattern UNDIRECTED = Pattern.compile("#\\s*undirected graph\\b", Pattern.CASE_INSENSITIVE);

    private static final Pattern SPACED_NUMBERS = Pattern.compile("(?=.*\\d +\\d)[-+.\\d \\t]*");

    private static final String OWN_HEADER =
            Spreadsheets.EDGE_COLUMNS.stream().collect(Collectors.joining("\",\"", "\"", "\""));

    private EdgeListDetector() {}

    private static Dialect detect(FileStart start, Hints hints, Dates dates) {
        return Konect.detect(start, hints.columns(), dates).orElseGet(() -> byLooks(start, hints.columns(), dates));
    }

    /**
     * How many lines stand above a header that names a source and a target. Those lines are a title, and are skipped.
     */
    private static int titleLines(FileStart start) {
        return IntStream.range(0, Math.min(FileStart.TITLE_LINES, start.lines().size()))
                .filter(i -> EdgeList.COMMENT_STARTS.indexOf(
                                start.lines().get(i).text().strip().charAt(0))
                        < 0)
                .filter(i -> Stream.of(Separator.values())
                        .map(separator -> fields(separator, start.lines().get(i)))
                        .anyMatch(cells -> Column.namesBothEnds(cells)
                                && (cells.size() < 3 || !isProse(start.lines().get(i)))))
                .findFirst()
                .orElseGet(() -> linesAboveKnownShape(start));
    }

    /** The same for a header with less usual names, such as NodeXL's. No line above it may look like an edge. */
    private static int linesAboveKnownShape(FileStart start) {
        for (Separator separator : List.of(Separator.TABS, Separator.SEMICOLONS, Separator.COMMAS)) {
            List<List<String>> rows =
                    start.lines().stream().map(line -> fields(separator, line)).toList();
            int first = (int) rows.stream()
                    .takeWhile(row ->
                            Cells.at(row, 0).isEmpty() || Cells.at(row, 1).isEmpty())
                    .count();
            if (first < Math.min(FileStart.TITLE_LINES, rows.size())
                    && TableLayout.namesEnds(rows.get(first), rows.subList(first + 1, rows.size()))) {
                return first;
            }
        }
        return 0;
    }

    /**
     * Whether "from" and "to" are words of a sentence, as in the title "Messages from Ann to Bob", and not headings.
     */
    private static boolean isProse(FileStart.Line line) {
        return line.text().matches("(?i).*\\bfrom \\w.* to \\w.*");
    }

    private static Dialect byLooks(FileStart start, @Nullable Columns named, Dates dates) {
        List<FileStart.Line> lines = start.lines().stream()
                .skip(titleLines(start))
                .filter(line ->
                        EdgeList.COMMENT_STARTS.indexOf(line.text().strip().charAt(0)) < 0)
                .filter(line -> !line.text().chars().allMatch(c -> ",; \t".indexOf(c) >= 0))
                .toList();
        Separator separator = separator(lines);
        List<List<String>> rows =
                lines.stream().map(line -> fields(separator, line)).toList();
        boolean headed = !rows.isEmpty() && TableLayout.isHeaderOfEdges(rows.get(0), rows.subList(1, rows.size()));
        List<List<String>> body = headed ? rows.subList(1, rows.size()) : rows;
        Columns columns = named;
        if (columns == null) {
            try {
                columns = headed ? EdgeColumns.of(rows.get(0), body) : EdgeColumns.of(body);
            } catch (IllegalArgumentException e) {
                throw new UnreadableContent(
                        lines.get(0).number(),
                        "read as an edge list separated by " + separator + ", " + e.getMessage());
            }
        }
        int type = columns.indexOf(Column.TYPE);
        boolean undirected = UNDIRECTED.matcher(start.firstLine()).lookingAt()
                || EdgeType.allUndirected(
                        body.stream().map(row -> Cells.at(row, type)).toList());
        dates.expect(EdgeColumns.cells(body, columns.indexOf(Column.TIME)));
        return new EdgeList(
                "edge list",
                separator,
                columns,
                headed ? lines.get(0).number() : 0,
                named != null,
                new EdgeList.Ends(undirected, "", "", start.firstLine().strip().equals(OWN_HEADER)),
                dates,
                headed ? rows.get(0) : List.of());
    }

    private static Separator separator(List<FileStart.Line> lines) {
        // Published lists of numbers mix tabs and spaces, even within a line.
        if (lines.stream().anyMatch(line -> SPACED_NUMBERS.matcher(line.text()).matches())
                && Majority.passes(
                        lines, line -> fields(Separator.SPACES, line).stream().allMatch(Cells::isNumber))) {
            return Separator.SPACES;
        }
        for (Separator separator : Separator.values()) {
            long split = lines.stream()
                    .filter(line -> fields(separator, line).size() > 1)
                    .count();
            if (split > 0 && 2 * split >= lines.size()) {
                return separator;
            }
        }
        return Separator.SPACES;
    }

    private static List<String> fields(Separator separator, FileStart.Line line) {
        return separator.splitOrEmpty(line.text());
    }
}
