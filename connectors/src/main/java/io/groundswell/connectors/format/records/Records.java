package io.groundswell.connectors.format.records;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.connectors.format.Dialect;
import io.groundswell.connectors.format.EventReader;
import io.groundswell.connectors.format.Hints;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.mapping.Dates;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Reads records with named fields as documents or edges, whichever format the records come from. */
public final class Records implements Dialect {
    /** This many records are profiled. */
    static final int SAMPLE = 2000;

    private final RecordFormat format;
    private final RecordEvents events;

    private Records(RecordFormat format, RecordEvents events) {
        this.format = format;
        this.events = events;
    }

    /** If the first record does not fit in the file's start, its names decide when it is read. */
    public static Records of(RecordFormat format, FileStart start, Hints hints, Dates dates) {
        return new Records(
                format, new RecordEvents(sample(format, start), format instanceof DelimitedTable, hints, dates));
    }

    @Override
    public String description() {
        return format.description() + events.description();
    }

    @Override
    public boolean undirected() {
        return events.undirected();
    }

    @Override
    public Optional<String> noContent() {
        return events.noContent();
    }

    @Override
    public EventReader open(InputStream content) throws IOException {
        RecordFormat.Cursor records = format.open(content);
        return new EventReader() {
            private final Queue<Event> pending = new ArrayDeque<>();
            private RecordEvents known = events;

            @Override
            public @Nullable Event next() throws IOException {
                while (pending.isEmpty()) {
                    JsonNode record = records.next();
                    if (record == null) {
                        return null;
                    }
                    known = known.including(record);
                    try {
                        known.read(record, pending);
                    } catch (InvalidEvent bad) {
                        // A bad record is left out whole.
                        pending.clear();
                        throw bad;
                    }
                }
                return pending.remove();
            }

            @Override
            public long line() {
                return records.line();
            }
        };
    }

    private static List<JsonNode> sample(RecordFormat format, FileStart start) {
        List<JsonNode> sample = new ArrayList<>();
        try {
            RecordFormat.Cursor records = format.open(new ByteArrayInputStream(start.bytes()));
            for (int tried = 0; tried < SAMPLE; tried++) {
                try {
                    JsonNode record = records.next();
                    if (record == null) {
                        break;
                    }
                    sample.add(record);
                } catch (InvalidEvent bad) {
                    // The real reading reports this record, with its place.
                }
            }
        } catch (IOException | UnreadableContent cutShort) {
            // The file's start can end inside a record. If the fault is real, the real reading reports it.
        }
        return sample;
    }
}
