package io.groundswell.connectors.format.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.Hints;
import io.groundswell.connectors.format.cells.Column;
import io.groundswell.connectors.format.profile.Shapes;
import io.groundswell.connectors.format.profile.TableLayout;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.Separator;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Limits;
import io.groundswell.serdes.mapping.FieldNames;
import io.groundswell.serdes.mapping.FieldPath;
import io.groundswell.serdes.mapping.Mapping;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/**
 * CSV or TSV. Quoted cells can hold line breaks. The lines above the header are a title, and are skipped.
 *
 * @param headerLine the line after which the rows start
 * @param header the names of the columns, which {@link HeadlineTable} makes up if the file has none
 * @param endsInProse whether the last column takes the rest of the row, so that its commas need no quotes
 */
public record DelimitedTable(Separator separator, long headerLine, List<String> header, boolean endsInProse)
        implements RecordFormat {
    public static final FileFormat FORMAT = FileFormat.text(
            "csv",
            DelimitedTable::recognises,
            (start, hints, dates) -> Records.of(of(start, hints), start, hints, dates));

    /**
     * A line that is put after the file's last. The parser lets a quote that is never closed take the rest of the file,
     * and this line then shows up in that cell.
     */
    private static final String END = "\0end of the table";

    private static boolean recognises(FileStart start) {
        return find(start, DelimitedTable::namesDocuments)
                        .filter(table -> !table.holdsEdges(start) && !table.isAmongEdges(start))
                        .isPresent()
                || find(start, cells -> true)
                        .filter(table -> table.hasUnusualEdges(start))
                        .isPresent();
    }

    private static boolean namesDocuments(List<String> header) {
        return FieldNames.isDocumentLike(header) || Shapes.namesDocuments(header);
    }

    private boolean holdsEdges(FileStart start) {
        return Column.namesBothEnds(header)
                || (Mapping.mayBeEdges(header, List.of()) && TableLayout.namesEnds(header, firstRows(start)));
    }

    /** Whether these are edges that the faster reader of edge lists would get wrong. */
    private boolean hasUnusualEdges(FileStart start) {
        return TableLayout.namesEnds(header, List.of())
                && holdsEdges(start)
                && TableLayout.needsTableReader(header, firstRows(start));
    }

    private List<List<String>> firstRows(FileStart start) {
        return HeadlineTable.records(start, separator).stream()
                .filter(row -> row.getStartingLineNumber() > headerLine)
                .map(CsvRecord::getFields)
                .toList();
    }

    private static DelimitedTable of(FileStart start, Hints hints) {
        Predicate<List<String>> isHeader = cells -> namesDocuments(cells)
                || Column.namesBothEnds(cells)
                || hints.map().stream().anyMatch(path -> cells.stream().anyMatch(path.path()::equalsIgnoreCase));
        DelimitedTable table = find(start, isHeader)
                .or(() -> find(start, cells -> true))
                .orElseThrow(() -> new UnreadableContent(
                        "a table needs a header of at least two columns, separated by commas, semicolons or tabs"));
        if (hints.format() == null
                && hints.map().isEmpty()
                && FieldNames.known(table.header).size() == 1
                && table.header.stream().anyMatch(name -> FieldPath.plain(name).matches("concept|entity"))) {
            throw new UnreadableContent(
                    table.headerLine,
                    "this could be an edge, or the header of documents: give --input-format edges or --input-format csv");
        }
        for (String name : table.header) {
            if (!name.isEmpty()
                    && table.header.stream().filter(name::equalsIgnoreCase).count() > 1) {
                throw new UnreadableContent(
                        table.headerLine, "two columns are called " + InvalidEvent.excerpt(name) + ": rename one");
            }
        }
        return table;
    }

    /**
     * Whether the supposed header is really a row of an edge list, in which a node is called "title" or the like. That
     * is assumed if it has only one known name, and a row above it has as many cells, all filled.
     */
    private boolean isAmongEdges(FileStart start) {
        return FieldNames.known(header).size() == 1
                && start.lines().stream()
                        .takeWhile(line -> line.number() < headerLine)
                        .map(line -> separator.splitOrEmpty(line.text()))
                        .anyMatch(cells -> cells.size() == header.size() && !cells.contains(""));
    }

    private static Optional<DelimitedTable> find(FileStart start, Predicate<List<String>> isHeader) {
        return start.lines().stream()
                .limit(FileStart.TITLE_LINES)
                .flatMap(line -> Stream.of(Separator.TABS, Separator.SEMICOLONS, Separator.COMMAS)
                        .map(separator -> new DelimitedTable(
                                separator, line.number(), separator.splitOrEmpty(line.text()), false))
                        .max(Comparator.comparingInt(table -> table.header.size()))
                        .stream())
                .filter(table -> table.header.size() > 1 && isHeader.test(table.header))
                .findFirst();
    }

    @Override
    public String description() {
        return "table separated by " + separator
                + (header.get(0).equals(columnName(0))
                        ? ", without a header"
                        : ", with a header on line " + headerLine);
    }

    /** The name of a column in a table without a header, such as "column1" for the first. */
    static String columnName(int index) {
        return "column" + (index + 1);
    }

    @Override
    public Cursor open(InputStream content) throws IOException {
        InputStream ended = new SequenceInputStream(
                CloseShieldInputStream.wrap(content), new ByteArrayInputStream(("\n" + END).getBytes(UTF_8)));
        BufferedReader text = new BufferedReader(new InputStreamReader(ended, UTF_8.newDecoder()));
        text.mark(1);
        if (text.read() != ByteOrderMark.UTF_BOM) {
            text.reset();
        }
        for (long line = 0; line < headerLine; line++) {
            text.readLine();
        }
        return new Rows(parse(text, separator));
    }

    static Iterator<CsvRecord> parse(Reader text, Separator separator) {
        CsvRecordHandler cells = CsvRecordHandler.builder()
                .maxFieldSize(Limits.FILE_RECORD_BYTES)
                .maxRecordSize(Limits.FILE_RECORD_BYTES)
                .build();
        return CsvReader.builder()
                .fieldSeparator(separator.character())
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(true)
                .maxBufferSize(2 * Limits.FILE_RECORD_BYTES)
                .build(cells, text)
                .iterator();
    }

    /** Joins the cells beyond this width to the last one within it. Empty cells at the end are padding. */
    static List<String> joinRest(List<String> cells, int width, Separator separator) {
        int end = cells.size();
        while (end > width && cells.get(end - 1).isBlank()) {
            end--;
        }
        if (end <= width) {
            return cells.subList(0, end);
        }
        List<String> joined = new ArrayList<>(cells.subList(0, width - 1));
        joined.add(String.join(String.valueOf(separator.character()), cells.subList(width - 1, end)));
        return joined;
    }

    private final class Rows implements Cursor {
        private final Iterator<CsvRecord> rows;
        private long line = headerLine;

        Rows(Iterator<CsvRecord> rows) {
            this.rows = rows;
        }

        @Override
        public @Nullable JsonNode next() throws IOException {
            try {
                while (rows.hasNext()) {
                    CsvRecord row = rows.next();
                    line = headerLine + row.getStartingLineNumber();
                    List<String> fields = withoutEnd(row.getFields());
                    List<String> cells = (endsInProse ? joinRest(fields, header.size(), separator) : fields)
                            .stream().map(String::strip).toList();
                    // Files that were concatenated have the header again at the start of each part.
                    if (!cells.stream().allMatch(String::isEmpty) && !cells.equals(header)) {
                        return record(cells);
                    }
                }
                return null;
            } catch (UncheckedIOException e) {
                throw e.getCause();
            } catch (CsvParseException e) {
                throw new UnreadableContent(
                        line + 1,
                        "a quote is not closed, or a row is longer than the limit of " + Limits.FILE_RECORD_BYTES
                                + " characters");
            }
        }

        @Override
        public long line() {
            return line;
        }

        private List<String> withoutEnd(List<String> fields) {
            String last = fields.get(fields.size() - 1);
            if (!last.endsWith(END)) {
                return fields;
            }
            String cell = last.substring(0, last.length() - END.length());
            if (cell.strip().lines().count() > 1) {
                throw new UnreadableContent(line, "a quote is not closed");
            }
            return Stream.concat(fields.stream().limit(fields.size() - 1L), Stream.of(cell))
                    .toList();
        }

        private ObjectNode record(List<String> cells) {
            if (cells.size() < header.size()
                    || !cells.stream().skip(header.size()).allMatch(String::isEmpty)) {
                throw new InvalidEvent(
                        "expected " + header.size() + " cells separated by " + separator + ", found " + cells.size());
            }
            ObjectNode record = JsonNodeFactory.instance.objectNode();
            for (int column = 0; column < header.size(); column++) {
                record.put(header.get(column), cells.get(column).replace("\r\n", "\n"));
            }
            return record;
        }
    }
}
