package io.groundswell.connectors.format.workbook;

import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.spill.TempFiles;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An Excel workbook (.xlsx or .xlsm), and the choice of the sheets that hold its events. */
public final class Workbook implements Closeable {
    private static final Pattern NOTES = Pattern.compile(
            "(?i)read ?me|notes?|about|info|instructions|licen[cs]e|metadata|legend|cover|codebook|data dictionary");
    private static final int NAMES_SHOWN = 12;

    private final ReadableWorkbook workbook;
    private final Path copy;

    private Workbook(ReadableWorkbook workbook, Path copy) {
        this.workbook = workbook;
        this.copy = copy;
    }

    /** Takes the same file twice: as its bytes, and opened as a zip archive. */
    public static Workbook open(InputStream bytes, ZipFile parts) throws IOException {
        boolean styled = WorkbookLimits.check(parts);
        // The library streams only from a file with a name. It would hold any other source in memory.
        Path copy = Files.createTempFile(TempFiles.defaultFolder(), "groundswell-", ".xlsx");
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                bytes.transferTo(out);
            }
            return new Workbook(new ReadableWorkbook(copy.toFile(), new ReadingOptions(styled, false)), copy);
        } catch (IOException | RuntimeException e) {
            Files.delete(copy);
            throw damaged(e);
        }
    }

    static UnreadableContent damaged(Exception cause) {
        return new UnreadableContent("the workbook cannot be read ("
                + InvalidEvent.printable(String.valueOf(cause.getMessage()), 120)
                + "): open it in a spreadsheet program, and save it again as an ordinary .xlsx or as CSV");
    }

    /**
     * Returns the named sheets, in the workbook's order. Without names it returns those that hold the events, or refuses
     * if that is not clear. A note says which sheets were passed over.
     */
    public List<SheetTable> choose(List<String> names, Consumer<String> notes) {
        List<Sheet> all = workbook.getSheets().toList();
        if (all.stream().anyMatch(sheet -> sheet.getName() == null)) {
            throw new UnreadableContent("the workbook is damaged: a sheet has no name");
        }
        List<SheetTable> chosen = names.isEmpty() ? byLooks(all) : byName(all, names);
        List<Sheet> others = all.stream()
                .filter(sheet -> chosen.stream().noneMatch(table -> table.name().equals(sheet.getName())))
                .toList();
        if (!others.isEmpty()) {
            notes.accept("passed over the " + (others.size() == 1 ? "sheet " : "sheets ") + listed(others)
                    + "; --sheet NAME chooses what is read");
        }
        return chosen;
    }

    private List<SheetTable> byName(List<Sheet> all, List<String> names) {
        for (String name : names) {
            if (all.stream().noneMatch(sheet -> sheet.getName().equalsIgnoreCase(name))) {
                throw new UnreadableContent(
                        "it has no sheet " + InvalidEvent.excerpt(name) + ": give --sheet with one of " + listed(all));
            }
        }
        return all.stream()
                .filter(sheet -> names.stream().anyMatch(sheet.getName()::equalsIgnoreCase))
                .map(this::table)
                .toList();
    }

    private List<SheetTable> byLooks(List<Sheet> all) {
        List<SheetTable> tables = all.stream()
                .filter(Workbook::isVisible)
                .map(this::table)
                .filter(table -> !table.header().isEmpty())
                .toList();
        if (tables.isEmpty()) {
            throw new UnreadableContent("no visible sheet holds anything; its sheets are " + listed(all)
                    + ", and --sheet NAME reads a hidden one");
        }
        tables = prefer(tables, table -> !NOTES.matcher(table.name().strip()).matches());
        if (tables.stream().anyMatch(table -> table.name().equals("Vertices"))) {
            // NodeXL adds sheets of groups and metrics, among them "Group Edges".
            tables = prefer(tables, table -> table.name().equals("Edges"));
        }
        if (tables.stream().anyMatch(table -> TableRoles.holdsEdges(table.name(), table.header()))) {
            tables = prefer(tables, table -> !TableRoles.holdsNodes(table.name(), table.header()));
        }
        if (tables.stream().map(SheetTable::header).distinct().count() > 1) {
            throw new UnreadableContent("its sheets hold different tables: choose from " + listed(all)
                    + ", as in --sheet " + InvalidEvent.excerpt(tables.get(0).name())
                    + " (repeat the option for several)");
        }
        return tables;
    }

    /** The tables that pass the test, or all of them if none does. */
    private static List<SheetTable> prefer(List<SheetTable> tables, Predicate<SheetTable> test) {
        List<SheetTable> passing = tables.stream().filter(test).toList();
        return passing.isEmpty() ? tables : passing;
    }

    private SheetTable table(Sheet sheet) {
        return new SheetTable(sheet, workbook.isDate1904());
    }

    private static boolean isVisible(Sheet sheet) {
        return sheet.getVisibility() == SheetVisibility.VISIBLE;
    }

    private static String listed(List<Sheet> sheets) {
        return sheets.stream()
                        .limit(NAMES_SHOWN)
                        .map(sheet -> InvalidEvent.excerpt(sheet.getName()) + (isVisible(sheet) ? "" : " (hidden)"))
                        .collect(Collectors.joining(", "))
                + (sheets.size() > NAMES_SHOWN ? " and " + (sheets.size() - NAMES_SHOWN) + " more" : "");
    }

    @Override
    public void close() throws IOException {
        try {
            workbook.close();
        } finally {
            Files.delete(copy);
        }
    }
}
