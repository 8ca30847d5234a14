package io.groundswell.connectors.format.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.cells.Cells;
import io.groundswell.connectors.format.cells.Column;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.Majority;
import io.groundswell.connectors.format.text.Separator;
import io.groundswell.serdes.mapping.FieldPath;
import io.groundswell.serdes.mapping.Mapping;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Recognises a table of documents by its values, when it has no header or its header has none of the usual names. Such
 * a table looks like an edge list, and stays one unless a column holds prose that is not the name of a node.
 */
public final class HeadlineTable {
    public static final FileFormat FORMAT = FileFormat.text(
            "headlines",
            start -> find(start).isPresent() || HeadlineLines.recognises(start),
            (start, hints, dates) ->
                    Records.of(find(start).orElseGet(() -> HeadlineLines.of(start)), start, hints, dates));

    private static final Pattern END = Pattern.compile("sender|receiver|recipient");

    private final Separator separator;
    private final long firstLine;
    private final int width;
    private final List<List<String>> rows;

    private HeadlineTable(Separator separator, List<CsvRecord> records) {
        this.separator = separator;
        this.firstLine = records.get(0).getStartingLineNumber();
        // Commas in an unquoted last column add cells, so the width is the smallest that is common.
        this.width = records.stream()
                .mapToInt(CsvRecord::getFieldCount)
                .sorted()
                .skip(records.size() / 5)
                .findFirst()
                .orElseThrow();
        this.rows = records.stream()
                .map(record -> DelimitedTable.joinRest(record.getFields(), width, separator))
                .toList();
    }

    /** Whether a {@code --map} names a column by its number, as it must in a table without a header. */
    public static boolean isByNumber(FieldPath path) {
        return path.path().matches("column\\d+");
    }

    private static Optional<RecordFormat> find(FileStart start) {
        return Stream.of(Separator.TABS, Separator.SEMICOLONS, Separator.COMMAS)
                .flatMap(separator -> {
                    List<CsvRecord> records = records(start, separator);
                    return records.isEmpty() ? Stream.empty() : Stream.of(new HeadlineTable(separator, records));
                })
                .filter(table -> table.width > 1)
                .findFirst()
                .flatMap(HeadlineTable::asDocuments);
    }

    /** The first rows, without the title lines and comments above them. */
    private static List<CsvRecord> records(FileStart start, Separator separator) {
        List<CsvRecord> records = new ArrayList<>();
        Iterator<CsvRecord> rows = DelimitedTable.parse(
                new StringReader(new String(start.bytes(), UTF_8).replaceFirst("^\uFEFF", "")), separator);
        try {
            while (records.size() < ColumnValues.SAMPLE && rows.hasNext()) {
                CsvRecord row = rows.next();
                long filled =
                        row.getFields().stream().filter(cell -> !cell.isBlank()).count();
                boolean above =
                        records.isEmpty() && (filled < 2 || row.getField(0).matches("(?s)[#%].*"));
                if (above && row.getStartingLineNumber() > FileStart.TITLE_LINES) {
                    break;
                }
                if (!above && filled > 0) {
                    records.add(row);
                }
            }
        } catch (CsvParseException cutShort) {
            // The file's start can end inside a row. If the fault is real, the real reading reports it.
        }
        boolean lastIsCut =
                start.bytes().length >= FileStart.BYTES && records.size() > 1 && records.size() < ColumnValues.SAMPLE;
        return lastIsCut ? records.subList(0, records.size() - 1) : records;
    }

    private Optional<RecordFormat> asDocuments() {
        List<String> first = rows.get(0).stream().map(String::strip).toList();
        if (rows.stream().limit(FileStart.TITLE_LINES).anyMatch(HeadlineTable::namesEnds)) {
            return Optional.empty();
        }
        if (rows.size() == 1
                && first.stream().anyMatch(FieldGuess::namesProse)
                && !Mapping.known(first).isEmpty()) {
            // The first article is too long for the file's start, or is yet to be written.
            return Optional.of(new DelimitedTable(separator, firstLine, first, false));
        }
        boolean headed = rows.size() > 1 && isHeader(first, columns(1));
        List<ColumnValues> columns = columns(headed ? 1 : 0);
        if (!holdsDocuments(headed ? first : List.of(), columns)) {
            return Optional.empty();
        }
        List<String> names = headed
                ? first
                : IntStream.range(0, width).mapToObj(DelimitedTable::columnName).toList();
        return Optional.of(new DelimitedTable(
                separator,
                headed ? firstLine : firstLine - 1,
                names,
                columns.get(width - 1).arePhrases()));
    }

    private static boolean namesEnds(List<String> row) {
        return Column.namesBothEnds(row.stream().map(String::strip).toList())
                || row.stream()
                                .map(FieldPath::plain)
                                .filter(END.asMatchPredicate())
                                .count()
                        > 1;
    }

    /** Whether the first row has only short labels, and one of them is a usual name or stands above values of another kind. */
    private boolean isHeader(List<String> first, List<ColumnValues> below) {
        return first.size() == width
                && Set.copyOf(first).size() == width
                && first.stream()
                        .noneMatch(cell ->
                                Cells.isNumber(cell) || ColumnValues.isDate(cell) || ColumnValues.words(cell) > 3)
                && IntStream.range(0, width)
                        .anyMatch(i -> FieldGuess.namesProse(first.get(i))
                                || below.get(i).areDates()
                                || below.get(i).areNumbers()
                                || (below.get(i).areProse() && ColumnValues.words(first.get(i)) <= 1));
    }

    /** As an edge list, the table would have the ends of its edges in the first two columns. Documents have other things there. */
    private boolean holdsDocuments(List<String> header, List<ColumnValues> columns) {
        ColumnValues left = columns.get(0);
        ColumnValues right = columns.get(1);
        if (left.sharesNameWith(right)) {
            return false;
        }
        if (IntStream.range(0, header.size())
                .anyMatch(i ->
                        FieldGuess.namesProse(header.get(i)) && columns.get(i).words() >= 2)) {
            return true;
        }
        if (left.areDates() || right.areDates()) {
            return columns.stream().anyMatch(ColumnValues::arePhrases);
        }
        if (left.areProse() || right.areProse()) {
            // Two ends of like length are names, such as the titles of two papers. A space after each comma shows that
            // the lines are sentences, and no table.
            boolean sentences = !left.areNumbers()
                    && Majority.passes(rows, row -> Cells.at(row, 1).startsWith(" "));
            return !sentences && Math.max(left.words(), right.words()) > 2 * Math.min(left.words(), right.words());
        }
        // Prose after two short columns could be an edge's comment, unless a header or a date says more.
        boolean dated = columns.stream().anyMatch(ColumnValues::areDates) && left.areNumbers() != right.areNumbers();
        return (dated || !header.isEmpty()) && columns.stream().anyMatch(ColumnValues::areProse);
    }

    private List<ColumnValues> columns(int skippedRows) {
        return IntStream.range(0, width)
                .mapToObj(i -> new ColumnValues(rows.stream().skip(skippedRows).map(row -> Cells.at(row, i))))
                .toList();
    }
}
