package io.groundswell.connectors.input;

import io.groundswell.connectors.format.Dialect;
import io.groundswell.connectors.format.EventReader;
import io.groundswell.connectors.format.Hints;
import io.groundswell.connectors.format.PlainEdgeSink;
import io.groundswell.connectors.format.detection.DialectDetector;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.connectors.web.Web;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Events;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.spill.TempFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files behind the names that the user gave, each with its detected dialect, read one after the other. */
final class InputFiles implements AutoCloseable {
    private static final int EVENTS_PER_REPORT = 1 << 13;

    private final ReadOptions options;
    private final Unpacker unpacker;
    private final List<InputFile> files = new ArrayList<>();
    private final List<Dialect> dialects = new ArrayList<>();

    /** A BVGraph is read once, even if several of its files are named, as by {@code NAME.*} in a shell. */
    private final Set<Path> namedGraphs = new HashSet<>();

    /** The time against which future events are refused. It is fixed, so that every reading refuses the same events. */
    private final Instant now;

    /** Finds the files and detects their dialects. If there is a label, messages use it in place of the file's name. */
    InputFiles(List<String> names, @Nullable String label, ReadOptions options) {
        this.options = options;
        this.unpacker = new Unpacker(options.reporter(), options.sheets(), files::add);
        try {
            names.forEach(name -> add(name, label));
            unpacker.reportUnusedSheets();
            files.forEach(file -> dialects.add(file.dialect()
                    .map(known -> DialectDetector.withoutOptions(known, options.hints()))
                    .orElseGet(() -> detect(file))));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        this.now = options.clock().instant();
        reportDialects();
    }

    boolean undirected() {
        return !dialects.isEmpty() && dialects.stream().allMatch(Dialect::undirected);
    }

    /**
     * Gives the good events to the sink in file order, and the faults of the others to {@code bad}. If there is a sink
     * for plain edges, any of those may go to it instead.
     */
    void read(String task, EventSink sink, @Nullable PlainEdgeSink plain, Consumer<BadInput> bad) {
        long total = files.stream().mapToLong(InputFile::size).sum();
        long done = 0;
        try {
            for (int i = 0; i < files.size(); i++) {
                long before = done;
                LongConsumer progress = bytes -> options.reporter().progress(task, before + bytes, total + 1);
                read(files.get(i), dialects.get(i), sink, plain, bad, progress);
                done += files.get(i).size();
            }
        } finally {
            options.reporter().progress(task, total + 1, total + 1);
        }
    }

    private void read(
            InputFile file,
            Dialect dialect,
            EventSink sink,
            @Nullable PlainEdgeSink plain,
            Consumer<BadInput> bad,
            LongConsumer progress) {
        try (InputFile.Content content = file.open()) {
            EventReader reader = dialect.open(content.stream());
            // If other files are directed, the input as a whole is too. An undirected file then gives each edge both
            // ways.
            boolean bothWays = dialect.undirected() && !undirected();
            boolean useful = false;
            boolean any = false;
            for (long count = 1; ; count++) {
                if (plain != null && !bothWays && reader.readPlainEdges(EVENTS_PER_REPORT, plain) > 0) {
                    useful = true;
                    progress.accept(content.stored().position());
                }
                Event event;
                try {
                    event = next(reader);
                } catch (InvalidEvent e) {
                    bad.accept(new BadInput(file.place(reader.line()), file.reword(String.valueOf(e.getMessage()))));
                    continue;
                }
                if (event == null) {
                    if (any && !useful) {
                        refuseWithoutContent(file, dialect);
                    }
                    return;
                }
                any = true;
                useful |= !(event instanceof Document document) || document.op() == Op.DELETE || document.hasContent();
                sink.accept(event, file.place(reader.line()));
                if (bothWays && event instanceof Edge edge) {
                    sink.accept(edge.reversed(), file.place(reader.line()));
                }
                if (count % EVENTS_PER_REPORT == 0) {
                    progress.accept(content.stored().position());
                }
            }
        } catch (IOException e) {
            throw new BadInput(file.place(0), e);
        } catch (UnreadableContent e) {
            throw refusal(file, e);
        }
    }

    private static void refuseWithoutContent(InputFile file, Dialect dialect) {
        dialect.noContent().ifPresent(advice -> {
            throw new BadInput(file.place(0), advice);
        });
    }

    private @Nullable Event next(EventReader reader) throws IOException {
        Event event = reader.next();
        if (event != null && event.time() != null) {
            Events.refuseFuture(event.time(), now);
        }
        return event;
    }

    private void add(String name, @Nullable String label) {
        Place place = new Place(label != null ? label : Web.isUrl(name) ? Web.shown(name) : name, 0);
        if (name.isEmpty()) {
            throw new BadInput(
                    new Place('"' + name + '"', 0), "expected a file, a folder, a URL or - (standard input)");
        }
        try {
            if (label != null) {
                addCopy(label, Path.of(name));
            } else if (Web.isUrl(name)) {
                try (Web.Download download = new Web().get(name)) {
                    addCopy(Web.shown(name), download.file());
                }
            } else if (name.equals("-")) {
                unpacker.add(InputFile.copyOf("standard input", options.standardInput()));
            } else if (!Files.isDirectory(Path.of(name))) {
                addFile(Path.of(name));
            } else {
                List<InputFile> found = new ArrayList<>();
                listFolder(Path.of(name), found);
                if (found.isEmpty()) {
                    throw new BadInput(place, "the folder holds no files");
                }
                unpacker.addFolder(Path.of(name).toString(), found);
            }
        } catch (IOException e) {
            throw new BadInput(place, e);
        } catch (InvalidPathException e) {
            throw new BadInput(place, "not a file name in this locale: " + e.getReason());
        }
    }

    private void addFile(Path path) throws IOException {
        Optional<InputFile> graph = BvGraphFiles.named(path);
        if (graph.isEmpty()) {
            unpacker.add(InputFile.of(path));
        } else if (namedGraphs.add(Path.of(graph.get().name()).toRealPath())) {
            unpacker.add(graph.get());
        }
    }

    private void addCopy(String label, Path file) throws IOException {
        try (InputStream content = Files.newInputStream(file)) {
            unpacker.add(InputFile.copyOf(label, content));
        }
    }

    /** In name order, without hidden entries. Links to folders are not followed, since they can form a loop. */
    private void listFolder(Path folder, List<InputFile> found) throws IOException {
        List<Path> entries;
        try (Stream<Path> listing = Files.list(folder)) {
            entries = listing.filter(
                            entry -> !String.valueOf(entry.getFileName()).startsWith("."))
                    .sorted()
                    .toList();
        }
        for (Path entry : entries) {
            if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                listFolder(entry, found);
            } else if (Files.isRegularFile(entry)) {
                found.add(InputFile.of(entry));
            }
        }
    }

    private Dialect detect(InputFile file) {
        try (InputFile.Content content = file.open()) {
            Hints hints = options.hints().withUrl(Web.isUrl(file.name()) ? file.name() : null);
            if (hints.format() == null && hints.encoding() == null) {
                BvGraphFiles.refuseIfUnpaired(file);
            }
            return DialectDetector.detect(
                    content.stream(), file.isConverted() ? hints.withEncoding(StandardCharsets.UTF_8) : hints);
        } catch (IOException e) {
            throw new BadInput(file.place(0), e);
        } catch (UnreadableContent e) {
            throw refusal(file, e);
        }
    }

    private static BadInput refusal(InputFile file, UnreadableContent fault) {
        return new BadInput(file.place(fault.line()), file.reword(String.valueOf(fault.getMessage())));
    }

    /** Tells the user what was detected. Files with the same description share one line. */
    private void reportDialects() {
        Map<String, List<String>> alike = new LinkedHashMap<>();
        for (int i = 0; i < files.size(); i++) {
            String description = files.get(i).size() == 0
                    ? "empty"
                    : files.get(i).reword(dialects.get(i).description());
            alike.computeIfAbsent(description, unused -> new ArrayList<>())
                    .add(files.get(i).name());
        }
        alike.forEach((description, names) -> options.reporter()
                .note(names.get(0) + (names.size() > 1 ? " and " + (names.size() - 1) + " more" : "") + ": "
                        + description));
    }

    @Override
    public void close() {
        try {
            unpacker.close();
        } catch (IOException e) {
            throw TempFiles.failure(e);
        }
    }
}
