package io.groundswell.connectors.format.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.cells.Cells;
import io.groundswell.connectors.format.cells.Column;
import io.groundswell.connectors.format.profile.ColumnProfile;
import io.groundswell.connectors.format.profile.TableLayout;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.Separator;
import io.groundswell.serdes.mapping.FieldNames;
import io.groundswell.serdes.mapping.FieldPath;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table of documents that has no header, or whose header has none of the usual names. Such a table looks like an edge
 * list, and {@link TableLayout} tells the two apart.
 */
public final class HeadlineTable {
    public static final FileFormat FORMAT = FileFormat.text(
            "headlines",
            start -> find(start).isPresent() || HeadlineLines.recognises(start),
            (start, hints, dates) ->
                    Records.of(find(start).orElseGet(() -> HeadlineLines.of(start)), start, hints, dates));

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
    static List<CsvRecord> records(FileStart start, Separator separator) {
        List<CsvRecord> records = new ArrayList<>();
        Iterator<CsvRecord> rows = DelimitedTable.parse(
                new StringReader(new String(start.bytes(), UTF_8).replaceFirst("^\uFEFF", "")), separator);
        try {
            while (records.size() < ColumnProfile.SAMPLE && rows.hasNext()) {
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
                start.bytes().length >= FileStart.BYTES && records.size() > 1 && records.size() < ColumnProfile.SAMPLE;
        return lastIsCut ? records.subList(0, records.size() - 1) : records;
    }

    private Optional<RecordFormat> asDocuments() {
        List<String> first = stripped(rows.get(0));
        List<List<String>> rest = rows.subList(1, rows.size());
        boolean namesEnds =
                rows.stream().limit(FileStart.TITLE_LINES).anyMatch(row -> Column.namesBothEnds(stripped(row)));
        if (namesEnds || TableLayout.namesEnds(first, rest)) {
            return Optional.empty();
        }
        if (rest.isEmpty()
                && first.stream().anyMatch(ColumnProfile::namesProse)
                && !FieldNames.known(first).isEmpty()) {
            // The first article is too long for the file's start, or is yet to be written.
            return Optional.of(new DelimitedTable(separator, firstLine, first, false));
        }
        boolean headed = !rest.isEmpty() && first.size() == width && TableLayout.isHeaderOfDocuments(first, rest);
        List<String> names = headed
                ? first
                : IntStream.range(0, width).mapToObj(DelimitedTable::columnName).toList();
        List<List<String>> body = headed ? rest : rows;
        if (!TableLayout.holdsDocuments(names, headed, body)) {
            return Optional.empty();
        }
        ColumnProfile last = new ColumnProfile("", body.stream().map(row -> Cells.at(row, width - 1)));
        return Optional.of(new DelimitedTable(separator, headed ? firstLine : firstLine - 1, names, last.arePhrases()));
    }

    private static List<String> stripped(List<String> row) {
        return row.stream().map(String::strip).toList();
    }
}
