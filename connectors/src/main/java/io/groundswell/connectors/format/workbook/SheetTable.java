package io.groundswell.connectors.format.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.connectors.format.text.FileStart;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/**
 * One sheet as text with tabs between its cells. Each row goes on the line of the same number, so that a reader's
 * messages name the right row. Columns without any value are left out, so a table need not start in column A.
 */
public final class SheetTable {
    private static final int MAX_ROWS = 1 << 20;
    private static final Pattern BREAKS = Pattern.compile("[\r\n\t]+");

    @FunctionalInterface
    private interface RowSink {
        void accept(Row row) throws IOException;
    }

    /** Counts the cells of one kind that the user is told of. */
    private static final class Tally {
        private long count;
        private String first = "";

        void add(Cell cell) {
            if (count++ == 0) {
                first = cell.getAddress().toString();
            }
        }

        void report(String what, Consumer<String> notes) {
            if (count > 0) {
                notes.accept(what + ": " + first + (count > 1 ? " and " + (count - 1) + " more" : ""));
            }
        }
    }

    private final Sheet sheet;
    private final CellText texts;
    private final BitSet columns = new BitSet();
    private final Tally errors = new Tally();
    private final Tally uncalculated = new Tally();
    private final Tally broken = new Tally();
    private List<String> header = List.of();
    private int filledRows;
    private long line;

    /** Reads the sheet once, to learn its columns and its header. */
    SheetTable(Sheet sheet, boolean from1904) {
        this.sheet = sheet;
        this.texts = new CellText(from1904);
        try {
            forEachRow(this::survey);
        } catch (IOException e) {
            throw Workbook.damaged(e);
        }
    }

    public String name() {
        return sheet.getName();
    }

    /** The first of the fullest rows near the top, without its empty cells. It is empty only if the sheet is. */
    List<String> header() {
        return header;
    }

    private void survey(Row row) {
        List<String> filled = new ArrayList<>();
        for (Cell cell : row) {
            if (cell == null) {
                continue;
            }
            String text = texts.of(cell);
            if (!text.isEmpty()) {
                columns.set(cell.getColumnIndex());
                filled.add(text.substring(0, Math.min(text.length(), 100)));
                if (text.indexOf('\n') >= 0) {
                    broken.add(cell);
                }
            } else if (CellText.isError(cell)) {
                errors.add(cell);
            } else if (cell.getFormula() != null && cell.getValue() == null) {
                uncalculated.add(cell);
            }
        }
        if (!filled.isEmpty() && ++filledRows <= FileStart.TITLE_LINES && filled.size() > header.size()) {
            header = filled;
        }
    }

    /** Writes the sheet in UTF-8. The notes name the cells that are not written as they stand. */
    public void write(OutputStream out, Consumer<String> notes) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        line = 1;
        forEachRow(row -> write(row, text));
        text.flush();
        errors.report("cells with an error such as #N/A are read as empty", notes);
        uncalculated.report(
                "formulas with no stored result are read as empty (saving the workbook in Excel stores the results)",
                notes);
        broken.report("line breaks within cells are read as spaces", notes);
    }

    private void write(Row row, Writer out) throws IOException {
        for (; line < Math.min(row.getRowNum(), MAX_ROWS); line++) {
            out.write('\n');
        }
        if (row.stream().anyMatch(cell -> cell != null && !texts.of(cell).isEmpty())) {
            int first = columns.nextSetBit(0);
            for (int column = first; column >= 0; column = columns.nextSetBit(column + 1)) {
                if (column > first) {
                    out.write('\t');
                }
                Cell cell = column < row.getCellCount() ? row.getCell(column) : null;
                String text = cell == null ? "" : texts.of(cell);
                // With quotes, no cell can pass for a comment, for several cells or for the start of another format.
                if (!text.isEmpty()) {
                    out.write('"' + BREAKS.matcher(text).replaceAll(" ").replace("\"", "\"\"") + '"');
                }
            }
        }
        out.write('\n');
        line++;
    }

    private void forEachRow(RowSink sink) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            for (Iterator<Row> next = rows.iterator(); next.hasNext(); ) {
                sink.accept(next.next());
            }
        } catch (RuntimeException e) {
            // The library reports a damaged sheet with unchecked exceptions of many kinds.
            throw Workbook.damaged(e);
        }
    }
}
