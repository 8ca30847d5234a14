package io.groundswell.connectors.input;

import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.spill.ExternalSort;
import io.groundswell.serdes.spill.TempFiles;
import io.groundswell.serdes.wire.OwnAvro;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;

/** Sorts events by time, on disk if they are many. Events with the same time keep their order. */
final class TimeSort implements EventSink, AutoCloseable {
    /** The key of an event without a time. */
    static final long UNTIMED = Long.MAX_VALUE;

    private static final int EVENTS_PER_REPORT = 1 << 13;

    /** An entry starts with the event's place: an index into {@code files}, and the line. The event follows as Avro. */
    private static final int PLACE_BYTES = Integer.BYTES + Long.BYTES;

    private final ExternalSort sort;
    private final List<Place> files = new ArrayList<>();
    private final ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    private final Encoder encoder = EncoderFactory.get().binaryEncoder(encoded, null);
    private long given;

    TimeSort() {
        this(ExternalSort.BATCH_BYTES, ExternalSort.FAN_IN);
    }

    TimeSort(long batchBytes, int fanIn) {
        this.sort = new ExternalSort(TempFiles.defaultFolder(), batchBytes, fanIn);
    }

    /** Milliseconds since the epoch, with events that have no time behind all others. */
    static long key(Event event) {
        Instant time = event.time();
        return time == null ? UNTIMED : time.toEpochMilli();
    }

    @Override
    public void accept(Event event, Place place) {
        if (files.isEmpty() || !files.get(files.size() - 1).file().equals(place.file())) {
            files.add(place);
        }
        try {
            encoded.reset();
            OwnAvro.writeUnion(event, encoder);
            encoder.flush();
        } catch (IOException e) {
            throw TempFiles.failure(e);
        }
        // With its sign bit flipped, a number's unsigned order is its signed order.
        sort.add(
                ByteBuffer.allocate(Long.BYTES)
                        .putLong(key(event) ^ Long.MIN_VALUE)
                        .array(),
                ByteBuffer.allocate(PLACE_BYTES + encoded.size())
                        .putInt(files.size() - 1)
                        .putLong(place.line())
                        .put(encoded.toByteArray())
                        .array());
    }

    /** Gives every accepted event to the sink, in time order. It can be called only once. */
    void drain(EventSink sink, Reporter reporter) {
        try {
            sort.drain((key, entry) -> {
                if (++given % EVENTS_PER_REPORT == 0) {
                    reporter.progress("Reading", given - 1, sort.count());
                }
                ByteBuffer place = ByteBuffer.wrap(entry);
                sink.accept(
                        OwnAvro.readUnion(Arrays.copyOfRange(entry, PLACE_BYTES, entry.length)),
                        files.get(place.getInt()).at(place.getLong()));
            });
        } finally {
            reporter.progress("Reading", sort.count(), sort.count());
        }
    }

    @Override
    public void close() {
        sort.close();
    }
}
