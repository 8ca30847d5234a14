package io.groundswell.connectors.format.records;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.groundswell.connectors.format.cells.Cells;
import io.groundswell.connectors.format.profile.ColumnProfile;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.Majority;
import io.groundswell.connectors.format.text.Separator;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A file with one headline on each line.
 *
 * @param headerLine the line that has a heading such as "headline", or 0
 */
record HeadlineLines(long headerLine) implements RecordFormat {
    /** A tab, or a comma or semicolon that is not punctuation: one with no space after it, outside a number. */
    private static final Pattern CELL_BREAK = Pattern.compile("\\t|[,;][^\\s\\d\"'”’]|\\D[,;]\\d");

    /** Signs of data, such as the attributes that NetworkX writes after an edge. */
    private static final Pattern CODE = Pattern.compile("[{}]|->|--\\s|\\w=");

    private static final Pattern QUOTED = Pattern.compile("\"(?:[^\"]++|\"\")*+\"");

    static HeadlineLines of(FileStart start) {
        String first = unquoted(start.firstLine());
        boolean headed = start.lines().size() > 1
                && !first.contains(" ")
                && (ColumnProfile.namesProse(first) || first.matches("\\w+"));
        return new HeadlineLines(headed ? start.lines().get(0).number() : 0);
    }

    /** Whether the lines are made of words, and are not the rows of a table or of an edge list. */
    static boolean recognises(FileStart start) {
        long header = of(start).headerLine;
        List<String> lines = start.lines().stream()
                .filter(line -> line.number() > header)
                .map(line -> line.text().strip())
                .filter(line -> !line.startsWith("#") && !line.startsWith("%"))
                .limit(ColumnProfile.SAMPLE)
                .toList();
        ColumnProfile values = new ColumnProfile("", lines.stream().map(HeadlineLines::unquoted));
        return values.arePhrases()
                && !values.most(CODE.asPredicate())
                && values.most(line -> 3 * ColumnProfile.words(line) >= 2 * line.split("\\s+", -1).length)
                && !Majority.passes(
                        lines,
                        line -> !QUOTED.matcher(line).matches()
                                && CELL_BREAK.matcher(line).find())
                && Stream.of(Separator.values()).noneMatch(separator -> splitsEvenly(lines, separator));
    }

    /** Whether nearly all lines have the same few fields besides their numbers and dates, as those of an edge list have. */
    private static boolean splitsEvenly(List<String> lines, Separator separator) {
        Map<Long, Long> linesByFields = lines.stream()
                .map(line -> separator.splitOrEmpty(line).stream()
                        .filter(cell -> !Cells.isNumber(cell) && !ColumnProfile.isDate(cell))
                        .count())
                .collect(Collectors.groupingBy(fields -> fields, Collectors.counting()));
        return Stream.of(2L, 3L).anyMatch(fields -> 5 * linesByFields.getOrDefault(fields, 0L) >= 4L * lines.size());
    }

    /** A spreadsheet puts a line that has a comma or a quote in quotes. */
    private static String unquoted(String line) {
        return QUOTED.matcher(line).matches()
                ? line.substring(1, line.length() - 1).replace("\"\"", "\"")
                : line;
    }

    @Override
    public String description() {
        return "one headline on each line" + (headerLine == 0 ? "" : ", with a header on line " + headerLine);
    }

    @Override
    public Cursor open(InputStream content) {
        return new LineCursor(
                content,
                headerLine,
                lines -> JsonNodeFactory.instance
                        .objectNode()
                        .put("title", unquoted(lines.text().strip())));
    }
}
