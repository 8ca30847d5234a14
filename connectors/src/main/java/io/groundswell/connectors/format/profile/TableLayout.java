package io.groundswell.connectors.format.profile;

import io.groundswell.connectors.format.cells.Cells;
import io.groundswell.connectors.format.cells.Column;
import io.groundswell.connectors.format.text.Majority;
import io.groundswell.serdes.mapping.Mapping;
import io.groundswell.serdes.mapping.Placeholders;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells whether the first row of a table is a header, and whether the table holds documents or edges. */
public final class TableLayout {
    /** Fewer rows do not show that the first is unlike the others. */
    private static final int ROWS_THAT_SHOW_A_PATTERN = 3;

    private static final Pattern CODED_NAME = Pattern.compile("[\\d@]");

    private TableLayout() {}

    /**
     * Whether the row names both ends of an edge. Names such as "parent" and "user1" could be nodes too, so they do not
     * count if the rows below have nodes like them.
     */
    public static boolean namesEnds(List<String> row, List<List<String>> below) {
        if (Column.namesBothEnds(row)) {
            return true;
        }
        List<String> ends = Shapes.ends(row);
        if (ends.size() < 2) {
            return false;
        }
        String stem = ends.get(0).substring(0, ends.get(0).length() - 1);
        boolean numbered = !stem.isEmpty()
                && ends.get(1).length() == stem.length() + 1
                && ends.get(1).startsWith(stem);
        return below.stream()
                .filter(other -> !other.equals(row))
                .flatMap(other -> ends.stream().map(end -> Cells.at(other, row.indexOf(end))))
                .noneMatch(node -> ends.contains(node) || (numbered && node.startsWith(stem)));
    }

    /** Whether an edge list's first row names both ends, or has only words where the rows below have other things. */
    public static boolean isHeaderOfEdges(List<String> first, List<List<String>> rest) {
        if (namesEnds(first, rest)) {
            return true;
        }
        if (first.size() < 2
                || first.stream()
                        .anyMatch(cell -> Cells.isNumber(cell) || Cells.isOp(cell) || ColumnProfile.isDate(cell))
                || rest.size() < 2
                || !Majority.passes(rest, row -> row.size() == first.size())) {
            return false;
        }
        List<ColumnProfile> columns = Profile.ofRows(first, rest).columns();
        List<ColumnProfile> ends = columns.subList(0, 2);
        boolean wordsAboveCodes = rest.size() >= ROWS_THAT_SHOW_A_PATTERN
                && ends.stream()
                        .allMatch(column -> !CODED_NAME.matcher(column.name()).find()
                                && column.cells().stream().allMatch(CODED_NAME.asPredicate()));
        return wordsAboveCodes
                || rest.stream().allMatch(row -> row.stream().limit(2).allMatch(Cells::isNumber))
                || columns.get(0).areDates()
                || columns.stream()
                        .skip(2)
                        .anyMatch(column -> !column.name().isEmpty()
                                && !Placeholders.contains(column.name())
                                && 2 * column.cells().size() > rest.size()
                                && (column.areNumbers() || column.areDates()));
    }

    /** Whether the first row has only short labels, and one of them is a usual name or stands above values of another kind. */
    public static boolean isHeaderOfDocuments(List<String> first, List<List<String>> rest) {
        return Set.copyOf(first).size() == first.size()
                && first.stream()
                        .noneMatch(cell ->
                                Cells.isNumber(cell) || ColumnProfile.isDate(cell) || ColumnProfile.words(cell) > 3)
                && Profile.ofRows(first, rest).columns().stream()
                        .anyMatch(column -> ColumnProfile.namesProse(column.name())
                                || column.areDates()
                                || column.areNumbers()
                                || (column.areProse() && ColumnProfile.words(column.name()) <= 1));
    }

    /**
     * Whether a table that has none of the usual headings holds documents. As an edge list, it would have the ends of
     * its edges in the first two columns. Documents have other things there.
     *
     * @param names the headings, or made-up names if the table is not {@code headed}
     */
    public static boolean holdsDocuments(List<String> names, boolean headed, List<List<String>> rows) {
        List<ColumnProfile> columns = Profile.ofRows(names, rows).columns();
        ColumnProfile left = columns.get(0);
        ColumnProfile right = columns.get(1);
        if (left.sharesNameWith(right)) {
            return false;
        }
        if (columns.stream().anyMatch(column -> ColumnProfile.namesProse(column.name()) && column.words() >= 2)) {
            return true;
        }
        if (left.areDates() || right.areDates()) {
            return columns.stream().anyMatch(ColumnProfile::arePhrases);
        }
        if (left.areProse() || right.areProse()) {
            // Two ends of like length are names, such as the titles of two papers. A space after each comma shows that
            // the lines are sentences, and no table.
            boolean sentences = !left.areNumbers()
                    && Majority.passes(rows, row -> Cells.at(row, 1).startsWith(" "));
            return !sentences && Math.max(left.words(), right.words()) > 2 * Math.min(left.words(), right.words());
        }
        // Prose after two short columns could be an edge's comment, unless a header or a date says more.
        boolean dated = columns.stream().anyMatch(ColumnProfile::areDates) && left.areNumbers() != right.areNumbers();
        return (dated || headed) && columns.stream().anyMatch(ColumnProfile::areProse);
    }

    /**
     * Whether a table of edges has cells that an edge list cannot have: several targets, a line break, or a time of
     * day apart from its date.
     */
    public static boolean needsTableReader(List<String> header, List<List<String>> rows) {
        Profile profile = Profile.ofRows(header, rows);
        Mapping mapping = FieldChoice.of(profile, List.of()).mapping();
        if (!mapping.has("target") || !mapping.has("source")) {
            return false;
        }
        List<String> sources = profile.cells(mapping.paths("source").get(0).path());
        List<String> targets = profile.cells(mapping.paths("target").get(0).path());
        boolean brokenLines = Stream.concat(sources.stream(), targets.stream()).noneMatch(cell -> cell.contains("\n"))
                && rows.stream().allMatch(row -> row.size() == header.size())
                && rows.stream()
                        .flatMap(List::stream)
                        .anyMatch(cell -> cell.strip().contains("\n"));
        return brokenLines
                || mapping.paths("time").size() > 1
                || TagSplitter.ofEnd("target", targets, sources, null).splitsAny(targets);
    }
}
