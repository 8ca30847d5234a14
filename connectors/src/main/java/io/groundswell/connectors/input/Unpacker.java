package io.groundswell.connectors.input;

import io.groundswell.connectors.format.parquet.ParquetRows;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.connectors.format.workbook.SheetTable;
import io.groundswell.connectors.format.workbook.Workbook;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.spill.FileRangeStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Turns what the user gave into files that the readers of text can read. It opens archives, converts workbooks and
 * Parquet, and passes over the files that only come with the data. It owns the temporary files that this takes.
 */
final class Unpacker implements Closeable {
    /** Enough for a compressed workbook in an archive in an archive. */
    private static final int MAX_NESTING = 4;

    private static final int NAMES_SHOWN = 5;
    private static final int PATH_LENGTH = 200;

    private final Reporter reporter;
    private final List<String> sheets;
    private final Consumer<InputFile> sink;
    private final List<InputFile> opened = new ArrayList<>();
    private boolean metWorkbook;

    /** The sink gets the files that are to be read. If no sheets are named, each workbook's are chosen by their looks. */
    Unpacker(Reporter reporter, List<String> sheets, Consumer<InputFile> sink) {
        this.reporter = reporter;
        this.sheets = sheets;
        this.sink = sink;
    }

    /** Adds a file that is read whatever its name is. */
    void add(InputFile file) {
        opened.add(file);
        unpack(file, new Expansion(file::size), 0);
    }

    void addFolder(String name, List<InputFile> files) {
        withoutSideFiles(name, files).forEach(this::add);
    }

    /** Call this after all files were added. */
    void reportUnusedSheets() {
        if (!sheets.isEmpty() && !metWorkbook) {
            reporter.note("--sheet is ignored, because no source is a workbook");
        }
    }

    private void unpack(InputFile file, Expansion expansion, int nesting) {
        try {
            Packing packing = file.packing();
            if (packing != Packing.NONE && nesting >= MAX_NESTING) {
                throw new UnreadableContent("it is packed more than " + MAX_NESTING + " times over: unpack it first");
            }
            switch (packing) {
                case NONE -> sink.accept(file);
                case TAR -> unpackTar(file, expansion, nesting);
                case ZIP -> unpackZip(file, expansion, nesting);
                case PARQUET -> convertParquet(file, expansion);
                case OLD_OFFICE ->
                    throw new UnreadableContent(
                            "this is an old Office file such as .xls, or a workbook with a password:"
                                    + " save it as .xlsx without a password, or as CSV");
                default -> decompress(file, expansion, nesting);
            }
        } catch (IOException e) {
            throw new BadInput(file.place(0), e);
        } catch (UnreadableContent e) {
            throw new BadInput(file.place(0), String.valueOf(e.getMessage()));
        } catch (IllegalArgumentException | IndexOutOfBoundsException | ArithmeticException e) {
            // The archive library throws these at some damaged headers.
            throw new BadInput(file.place(0), Archives.damaged(e));
        }
    }

    private void decompress(InputFile file, Expansion expansion, int nesting) throws IOException {
        Packing inner;
        try (InputFile.Content content = file.open()) {
            inner = Packing.of(content.stream().readNBytes(Packing.START_BYTES));
        }
        if (inner == Packing.TAR) {
            unpackTar(file, expansion, nesting);
        } else if (inner == Packing.NONE && nesting == 0) {
            // The usual case takes no temporary file: the text is decompressed as it is read.
            sink.accept(file);
        } else {
            InputFile plain;
            try (file;
                    InputFile.Content content = file.open()) {
                plain = keep(InputFile.copyOf(file.name(), expansion.limit(content.stream())));
            }
            unpack(plain, expansion, nesting + 1);
        }
    }

    private void unpackTar(InputFile file, Expansion expansion, int nesting) throws IOException {
        List<InputFile> entries = new ArrayList<>();
        List<String> links = new ArrayList<>();
        try (file;
                InputFile.Content content = file.open()) {
            Archives.readTar(content.stream(), expansion, copier(file, expansion, entries), links::add);
        }
        if (!links.isEmpty()) {
            reportPassedOver(file.name(), "links", links);
        }
        unpackEntries(file, entries, expansion, nesting);
    }

    private void unpackZip(InputFile file, Expansion expansion, int nesting) throws IOException {
        List<InputFile> entries = new ArrayList<>();
        try (FileChannel channel = file.channel();
                ZipFile zip = Archives.openZip(channel)) {
            if (zip.getEntry("xl/workbook.xml") != null) {
                // The workbook's library checks neither checksums nor expansion, so all parts are read here first.
                Archives.readZip(zip, expansion, (path, content) -> {});
                convertWorkbook(file, new FileRangeStream(channel, 0, file.size()), zip, expansion);
                return;
            }
            if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("content.xml") != null) {
                throw new UnreadableContent("this is an OpenDocument spreadsheet, a binary workbook (.xlsb)"
                        + " or another office file: save it as .xlsx or as CSV");
            }
            Archives.readZip(zip, expansion, copier(file, expansion, entries));
        }
        unpackEntries(file, entries, expansion, nesting);
    }

    private Archives.EntrySink copier(InputFile archive, Expansion expansion, List<InputFile> entries) {
        return (path, content) -> {
            if (!SideFiles.isHidden(path)) {
                expansion.countFile();
                String shown = InvalidEvent.printable(path.replaceFirst("^\\./", ""), PATH_LENGTH);
                entries.add(keep(InputFile.copyOf(archive.name() + "/" + shown, content)));
            }
        };
    }

    private void unpackEntries(InputFile archive, List<InputFile> entries, Expansion expansion, int nesting) {
        if (entries.isEmpty()) {
            throw new UnreadableContent("the archive holds no files");
        }
        entries.sort(Comparator.comparing(InputFile::name));
        for (InputFile entry : withoutSideFiles(archive.name(), entries)) {
            unpack(entry, expansion, nesting + 1);
        }
    }

    private void convertWorkbook(InputFile file, InputStream bytes, ZipFile parts, Expansion expansion)
            throws IOException {
        metWorkbook = true;
        try (Workbook workbook = Workbook.open(bytes, parts)) {
            for (SheetTable sheet : workbook.choose(sheets, notesOn(file.name()))) {
                expansion.countFile();
                String name = file.name() + ", sheet " + InvalidEvent.excerpt(sheet.name());
                sink.accept(keep(InputFile.temporary(
                        name, Conversion.SHEET, out -> sheet.write(expansion.limit(out), notesOn(name)))));
            }
        }
    }

    private void convertParquet(InputFile file, Expansion expansion) throws IOException {
        try (FileChannel channel = file.channel()) {
            sink.accept(keep(InputFile.temporary(
                    file.name(),
                    Conversion.PARQUET,
                    out -> ParquetRows.write(channel, file.name(), expansion.limit(out), notesOn(file.name())))));
        }
    }

    private List<InputFile> withoutSideFiles(String container, List<InputFile> files) {
        if (files.stream().anyMatch(file -> file.name().indexOf("_delta_log", container.length()) >= 0)) {
            throw new BadInput(
                    new Place(container, 0),
                    "this is a Delta table, whose files also hold deleted rows: export it as plain Parquet");
        }
        SideFiles sideFiles = new SideFiles(files);
        BvGraphFiles graphs = new BvGraphFiles(files);
        Map<String, List<String>> passedOver = new TreeMap<>();
        List<InputFile> data = new ArrayList<>();
        for (InputFile file : files) {
            graphs.reasonToPassOver(file)
                    .or(() -> sideFiles.reasonToPassOver(file))
                    .ifPresentOrElse(
                            reason -> passedOver
                                    .computeIfAbsent(reason, unused -> new ArrayList<>())
                                    .add(file.name()
                                            .substring(container.length())
                                            .replaceFirst("^[/\\\\]", "")),
                            () -> data.add(file));
        }
        passedOver.forEach((reason, names) -> reportPassedOver(container, reason, names));
        if (data.isEmpty()) {
            throw new BadInput(
                    new Place(container, 0),
                    "it holds only " + String.join(" and ", passedOver.keySet())
                            + "; to read such a file all the same, give it by its own name");
        }
        return graphs.joinPairs(data);
    }

    private void reportPassedOver(String container, String reason, List<String> names) {
        String shown = names.stream()
                .limit(NAMES_SHOWN)
                .map(name -> InvalidEvent.printable(name, PATH_LENGTH))
                .collect(Collectors.joining(", "));
        String more = names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "";
        reporter.note(container + ": passed over as " + reason + ": " + shown + more);
    }

    private Consumer<String> notesOn(String name) {
        return note -> reporter.note(name + ": " + note);
    }

    private InputFile keep(InputFile file) {
        opened.add(file);
        return file;
    }

    @Override
    public void close() throws IOException {
        for (InputFile file : opened) {
            file.close();
        }
    }
}
