package io.groundswell.serdes.spill;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A stable external merge sort of values by the unsigned order of their keys. Entries gather in memory. Each full batch
 * is sorted and written to a temporary file, where it is called a run. The runs are then merged, in several rounds if
 * there are too many to read at once.
 */
public final class ExternalSort implements AutoCloseable {
    public static final long BATCH_BYTES = 16 << 20;

    /**
     * The most runs that are merged at once, each holding a buffer and one entry in memory. With full batches, one
     * round sorts 2 GiB.
     */
    public static final int FAN_IN = 128;

    /** The heap that an entry takes beside its bytes: three object headers, its fields and the list's reference to it. */
    private static final int ENTRY_BYTES = 72;

    private static final int BUFFER_BYTES = 1 << 15;
    private static final Comparator<Entry> BY_KEY = (a, b) -> Arrays.compareUnsigned(a.key, b.key);

    private static final class Entry {
        final byte[] key;
        final byte[] value;

        Entry(byte[] key, byte[] value) {
            this.key = key;
            this.value = value;
        }
    }

    private record Run(long start, long end, long count) {}

    private interface EntrySink {
        void accept(Entry entry) throws IOException;
    }

    private interface Entries {
        void giveTo(EntrySink sink) throws IOException;
    }

    private final Path folder;
    private final long batchBytes;
    private final int fanIn;
    private final List<Entry> batch = new ArrayList<>();
    private List<Run> runs = new ArrayList<>();
    private @Nullable FileChannel file;
    private long bytes;
    private long count;

    /** The temporary file is made in the folder once the first batch is full. */
    public ExternalSort(Path folder) {
        this(folder, BATCH_BYTES, FAN_IN);
    }

    public ExternalSort(Path folder, long batchBytes, int fanIn) {
        this.folder = folder;
        this.batchBytes = batchBytes;
        this.fanIn = fanIn;
    }

    /** The caller must not change the arrays afterwards. */
    public void add(byte[] key, byte[] value) {
        batch.add(new Entry(key, value));
        count++;
        bytes += key.length + value.length + ENTRY_BYTES;
        if (bytes >= batchBytes) {
            try {
                runs.add(write(this::drainBatch));
            } catch (IOException e) {
                throw TempFiles.failure(folder, e);
            }
        }
    }

    /** The number of entries that were added. */
    public long count() {
        return count;
    }

    /** Gives every key and its value to the sink, in order. It can be called only once. */
    public void drain(BiConsumer<byte[], byte[]> sink) {
        EntrySink give = entry -> sink.accept(entry.key, entry.value);
        try {
            if (runs.isEmpty()) {
                drainBatch(give);
                return;
            }
            runs.add(write(this::drainBatch));
            while (runs.size() > fanIn) {
                mergeRound();
            }
            merge(requireNonNull(file), runs, give);
        } catch (IOException e) {
            throw TempFiles.failure(folder, e);
        }
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw TempFiles.failure(folder, e);
        }
    }

    private void drainBatch(EntrySink sink) throws IOException {
        batch.sort(BY_KEY);
        for (Entry entry : batch) {
            sink.accept(entry);
        }
        batch.clear();
        bytes = 0;
    }

    /**
     * Merges each group of consecutive runs into one, in a new file that replaces the old one. Since the runs keep their
     * order, the sort stays stable.
     */
    private void mergeRound() throws IOException {
        try (FileChannel old = requireNonNull(file)) {
            file = null;
            List<Run> merged = new ArrayList<>();
            for (int from = 0; from < runs.size(); from += fanIn) {
                List<Run> group = runs.subList(from, Math.min(runs.size(), from + fanIn));
                merged.add(write(sink -> merge(old, group, sink)));
            }
            runs = merged;
        }
    }

    private Run write(Entries entries) throws IOException {
        if (file == null) {
            file = TempFiles.create(folder);
        }
        long start = file.position();
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file), BUFFER_BYTES);
        long[] written = {0};
        entries.giveTo(entry -> {
            // One write for each entry, because every call to the stream takes a lock.
            out.write(ByteBuffer.allocate(2 * Integer.BYTES + entry.key.length + entry.value.length)
                    .putInt(entry.key.length)
                    .putInt(entry.value.length)
                    .put(entry.key)
                    .put(entry.value)
                    .array());
            written[0]++;
        });
        out.flush();
        return new Run(start, file.position(), written[0]);
    }

    private static void merge(FileChannel file, List<Run> group, EntrySink sink) throws IOException {
        PriorityQueue<Cursor> cursors =
                new PriorityQueue<>(Comparator.<Cursor, Entry>comparing(cursor -> cursor.next, BY_KEY)
                        .thenComparingLong(cursor -> cursor.start));
        for (Run run : group) {
            if (run.count() > 0) {
                cursors.add(new Cursor(file, run));
            }
        }
        for (Cursor cursor; (cursor = cursors.poll()) != null; ) {
            sink.accept(cursor.next);
            if (--cursor.left > 0) {
                cursor.next = read(cursor.in);
                cursors.add(cursor);
            }
        }
    }

    private static Entry read(DataInputStream in) throws IOException {
        long lengths = in.readLong();
        Entry entry = new Entry(new byte[(int) (lengths >>> Integer.SIZE)], new byte[(int) lengths]);
        in.readFully(entry.key);
        in.readFully(entry.value);
        return entry;
    }

    /** A position in a run, with the entry that stands there. */
    private static final class Cursor {
        final DataInputStream in;
        final long start;
        long left;
        Entry next;

        Cursor(FileChannel file, Run run) throws IOException {
            in = new DataInputStream(
                    new BufferedInputStream(new FileRangeStream(file, run.start(), run.end()), BUFFER_BYTES));
            start = run.start();
            left = run.count();
            next = read(in);
        }
    }
}
