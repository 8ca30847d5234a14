package io.groundswell.connectors.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.connectors.format.Dialect;
import io.groundswell.connectors.format.EventReader;
import io.groundswell.connectors.format.detection.DialectDetector;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.connectors.input.BadInput;
import io.groundswell.connectors.input.CutTextNote;
import io.groundswell.connectors.input.Packing;
import io.groundswell.connectors.input.Place;
import io.groundswell.connectors.input.ReadOptions;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Events;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Op;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.input.ProxyInputStream;

/**
 * A file that is being appended to, or standard input. Events are sent in the order written, each once its line has ended.
 * A file that is cut short or replaced, as a log is rotated, is read again from its start.
 */
public final class GrowingFile implements LiveSource {

    private static final Pattern DATA_LINE = Pattern.compile("(?m)^[^#%\\r\\n].*[\\r\\n]");

    private final String name;
    private final ReadOptions options;

    public GrowingFile(String name, ReadOptions options) {
        this.name = name;
        this.options = options;
    }

    @Override
    public void follow(Delivery delivery) throws InterruptedException {
        try {
            if (name.equals("-") || !Files.isRegularFile(Path.of(name))) {
                try (InputStream pipe = name.equals("-") ? options.standardInput() : new FileInputStream(name)) {
                    read(flushing(pipe, delivery), delivery);
                }
                return;
            }
            while (true) {
                try (TailingStream tail = new TailingStream(Path.of(name), delivery::flush)) {
                    read(tail, delivery);
                }
                options.reporter().note(name + " was cut short or replaced, and is read again from its start");
            }
        } catch (InterruptedIOException e) {
            throw new InterruptedException();
        } catch (IOException e) {
            throw new BadInput(new Place(name, 0), e);
        } catch (UnreadableContent e) {
            throw new BadInput(new Place(name, e.line()), String.valueOf(e.getMessage()));
        }
    }

    private void read(InputStream content, Delivery delivery) throws IOException {
        ByteArrayOutputStream start = new ByteArrayOutputStream();
        Dialect dialect = awaitDialect(content, start);
        if (!dialect.readsStreams()) {
            throw new UnreadableContent(
                    "a feed can be followed only by its URL, and a graph file not at all: leave out --follow");
        }
        options.reporter().note(name + ": " + dialect.description());
        Optional<String> noContent = dialect.noContent();
        CutTextNote cutTexts = new CutTextNote(options.reporter());
        EventReader reader =
                dialect.open(new SequenceInputStream(new ByteArrayInputStream(start.toByteArray()), content));
        while (true) {
            try {
                Event event = reader.next();
                if (event == null) {
                    return;
                }
                if (event.time() != null) {
                    Events.refuseFuture(event.time(), options.clock().instant());
                }
                if (noContent.isPresent()
                        && event instanceof Document document
                        && event.op() == Op.INSERT
                        && !document.hasContent()) {
                    // A later record can still bring a text or tags, so this is no reason to stop.
                    options.reporter().note(name + ": " + noContent.get());
                    noContent = Optional.empty();
                }
                cutTexts.check(event);
                delivery.send(event, dialect.undirected());
            } catch (InvalidEvent e) {
                BadInput fault = new BadInput(new Place(name, reader.line()), String.valueOf(e.getMessage()));
                if (!options.skipBad()) {
                    delivery.flush();
                    throw fault;
                }
                options.reporter().note("Skipped " + fault.getMessage());
            }
        }
    }

    /** Wraps a pipe so that the delivery is flushed before each read that would block. */
    private static InputStream flushing(InputStream pipe, Delivery delivery) {
        return new ProxyInputStream(pipe) {
            @Override
            protected void beforeRead(int count) throws IOException {
                if (in.available() == 0) {
                    delivery.flush();
                }
            }
        };
    }

    /**
     * Reads the content into {@code start} until its dialect can be told, and returns the dialect. That takes one whole
     * record, since a header alone does not show how to read the records. Whatever else has arrived is read too.
     */
    private Dialect awaitDialect(InputStream content, ByteArrayOutputStream start) throws IOException {
        byte[] buffer = new byte[1 << 16];
        while (start.size() < FileStart.BYTES) {
            if (content.available() == 0
                    && DATA_LINE.matcher(start.toString(UTF_8)).find()) {
                byte[] bytes = start.toByteArray();
                Dialect dialect = DialectDetector.detect(wholeLines(bytes), options.hints());
                if (holdsRecord(dialect, bytes)) {
                    return dialect;
                }
            }
            int count = content.read(buffer);
            if (count < 0) {
                break;
            }
            start.write(buffer, 0, count);
            Packing packing = start.size() == count ? Packing.of(Arrays.copyOf(buffer, count)) : Packing.NONE;
            if (packing != Packing.NONE) {
                throw new UnreadableContent(
                        packing.description() + " cannot be followed: leave out --follow to read it once");
            }
        }
        return DialectDetector.detect(wholeLines(start.toByteArray()), options.hints());
    }

    private static boolean holdsRecord(Dialect dialect, byte[] start) throws IOException {
        try {
            return dialect.open(wholeLines(start)).next() != null;
        } catch (InvalidEvent | UnreadableContent fault) {
            // A bad record is a record too. The real reading reports it, with its place.
            return true;
        }
    }

    private static InputStream wholeLines(byte[] start) {
        int end = start.length;
        while (end > 0 && start[end - 1] != '\n' && start[end - 1] != '\r') {
            end--;
        }
        return new ByteArrayInputStream(start, 0, end == 0 ? start.length : end);
    }
}
