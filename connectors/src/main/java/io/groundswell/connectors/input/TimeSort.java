package io.groundswell.connectors.input;

import static java.util.Objects.requireNonNull;

import io.groundswell.serdes.event.Event;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * A stable external merge sort by time. Events gather in memory, packed; each full batch is sorted and written to a
 * temporary file as a run; the runs are merged, in rounds if there are too many to read at once.
 */
final class TimeSort implements EventSink, AutoCloseable {
    private static final long BATCH_BYTES = 16 << 20;

    /** With full batches one round then sorts 2 GiB. A run being merged holds a buffer and one event. */
    private static final int FAN_IN = 128;

    /** The heap that an entry takes beside its bytes: two headers, its fields and a reference. */
    private static final int ENTRY_BYTES = 64;

    private static final int BUFFER_BYTES = 1 << 15;
    private static final int EVENTS_PER_REPORT = 1 << 13;

    private static final class Entry {
        final long key;
        final byte[] packed;

        Entry(long key, byte[] packed) {
            this.key = key;
            this.packed = packed;
        }
    }

    private record Run(long start, long end, long count) {}

    private interface EntrySink {
        void accept(Entry entry) throws IOException;
    }

    private interface Entries {
        void giveTo(EntrySink sink) throws IOException;
    }

    private final long batchBytes;
    private final int fanIn;
    private final Packing packing = new Packing();
    private final List<Entry> batch = new ArrayList<>();
    private List<Run> runs = new ArrayList<>();
    private @Nullable FileChannel file;
    private long bytes;
    private long count;
    private long given;

    TimeSort() {
        this(BATCH_BYTES, FAN_IN);
    }

    TimeSort(long batchBytes, int fanIn) {
        this.batchBytes = batchBytes;
        this.fanIn = fanIn;
    }

    /** Milliseconds since the epoch, with events that have no time behind all others. */
    static long key(Event event) {
        Instant time = event.time();
        return time == null ? Long.MAX_VALUE : time.toEpochMilli();
    }

    @Override
    public void accept(Event event, Place place) {
        byte[] packed = packing.pack(event, place);
        batch.add(new Entry(key(event), packed));
        count++;
        bytes += packed.length + ENTRY_BYTES;
        if (bytes >= batchBytes) {
            try {
                runs.add(write(this::drainBatch));
            } catch (IOException e) {
                throw Scratch.failure(e);
            }
        }
    }

    /** Gives out all that was taken, once. */
    void drain(EventSink sink, Reporter reporter) {
        EntrySink unpack = entry -> {
            if (++given % EVENTS_PER_REPORT == 0) {
                reporter.progress("Reading", given - 1, count);
            }
            packing.unpack(entry.packed, sink);
        };
        try {
            if (runs.isEmpty()) {
                drainBatch(unpack);
                return;
            }
            runs.add(write(this::drainBatch));
            while (runs.size() > fanIn) {
                mergeRound();
            }
            merge(runs, unpack);
        } catch (IOException e) {
            throw Scratch.failure(e);
        } finally {
            reporter.progress("Reading", count, count);
        }
    }

    private void drainBatch(EntrySink sink) throws IOException {
        batch.sort(Comparator.comparingLong(entry -> entry.key));
        for (Entry entry : batch) {
            sink.accept(entry);
        }
        batch.clear();
        bytes = 0;
    }

    /** Merges neighbours only, which keeps the sort stable. */
    private void mergeRound() throws IOException {
        List<Run> merged = new ArrayList<>();
        for (int from = 0; from < runs.size(); from += fanIn) {
            List<Run> group = runs.subList(from, Math.min(runs.size(), from + fanIn));
            merged.add(write(sink -> merge(group, sink)));
        }
        runs = merged;
    }

    private Run write(Entries entries) throws IOException {
        if (file == null) {
            file = Scratch.create();
        }
        long start = file.position();
        DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file), BUFFER_BYTES));
        long[] written = {0};
        entries.giveTo(entry -> {
            out.writeLong(entry.key);
            out.writeInt(entry.packed.length);
            out.write(entry.packed);
            written[0]++;
        });
        out.flush();
        return new Run(start, file.position(), written[0]);
    }

    private void merge(List<Run> group, EntrySink sink) throws IOException {
        PriorityQueue<Cursor> cursors = new PriorityQueue<>(
                Comparator.<Cursor>comparingLong(cursor -> cursor.key).thenComparingLong(cursor -> cursor.start));
        for (Run run : group) {
            if (run.count() > 0) {
                cursors.add(new Cursor(requireNonNull(file), run));
            }
        }
        for (Cursor cursor; (cursor = cursors.poll()) != null; ) {
            sink.accept(cursor.take());
            if (cursor.left > 0) {
                cursors.add(cursor);
            }
        }
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw Scratch.failure(e);
        }
    }

    /** Stands in a run with the next key read, and its event still on disk. */
    private static final class Cursor {
        private final DataInputStream in;
        final long start;
        long left;
        long key;

        Cursor(FileChannel file, Run run) throws IOException {
            in = new DataInputStream(new BufferedInputStream(new Slice(file, run.start(), run.end()), BUFFER_BYTES));
            start = run.start();
            left = run.count();
            key = in.readLong();
        }

        Entry take() throws IOException {
            Entry entry = new Entry(key, new byte[in.readInt()]);
            in.readFully(entry.packed);
            if (--left > 0) {
                key = in.readLong();
            }
            return entry;
        }
    }
}
