package io.groundswell.topology.store;

import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import java.util.function.Consumer;

/**
 * An append-only log of entries, stored as numbered segments. Its owner keeps its state in memory, logs each change
 * here, and replays the log after a restart.
 *
 * <p>Once half the log is outdated, the owner takes a <em>snapshot</em>: it logs its whole state again. The segments
 * before the snapshot are then deleted, which keeps the log within about three times the size of the state. A replay
 * starts at the last complete snapshot.
 *
 * <p>An owner may write a snapshot a slice at a time, between its ordinary entries. Each entry must then give the full
 * new value of one small thing, such as an edge, and never a difference.
 *
 * <pre>
 * j | number  →  format | entries…
 * J           →  format | first | needed | next | bytes | garbage
 * </pre>
 */
public final class Journal {
    /** The outdated bytes below which a snapshot would save too little to be worth its cost. */
    public static final long LEAST_GARBAGE = 4 << 20;

    /** With the largest entry, a 64 KiB counter, a segment stays far below Kafka's limit of 1 MB. */
    private static final int SEGMENT_BYTES = 256 * 1024;
    /**
     * The bytes that a stored record costs beyond its value. They count as garbage, so that a snapshot also merges many
     * tiny segments.
     */
    private static final int RECORD_OVERHEAD = 64;

    private static final int DELETE_SLICE = 2000;

    private final Storage storage;
    private final char letter;
    private final byte[] stateKey;
    private final long leastGarbage;
    private final ByteWriter segment = ByteWriter.versioned();

    /** Segments from {@code first} up to {@code needed} wait to be deleted. */
    private long first;

    private long needed;
    private long next;
    private long bytes;
    private long garbage;
    private boolean unsaved;

    /** Where a snapshot began: its first segment, and the size and the garbage of the log before it. */
    public record SnapshotStart(long segment, long bytes, long garbage) {}

    /** No snapshot is asked for until {@code leastGarbage} bytes are outdated. */
    public Journal(Storage storage, long leastGarbage) {
        this(storage, 'j', leastGarbage);
    }

    /** One of several journals in a storage. Its keys start with a lower-case letter and its capital, in place of j and J. */
    public Journal(Storage storage, char letter, long leastGarbage) {
        this.letter = letter;
        this.stateKey = Storage.key(Character.toUpperCase(letter)).toBytes();
        this.storage = storage;
        this.leastGarbage = leastGarbage;
        byte[] state = storage.get(stateKey);
        if (state != null) {
            ByteReader in = ByteReader.versioned(state);
            first = in.number();
            needed = in.number();
            next = in.number();
            bytes = in.number();
            garbage = in.number();
        }
    }

    /** Calls the reader once for each entry, oldest first. It must read exactly one entry. */
    public void replay(Consumer<ByteReader> reader) {
        replay(next, reader);
    }

    /**
     * Replays a journal that its owner may be writing on another thread, as it stands when the scan starts. Segments are
     * deleted oldest first, and only behind a complete snapshot, so those that one scan finds always give the whole state.
     */
    public void replayToEnd(Consumer<ByteReader> reader) {
        replay(Long.MAX_VALUE, reader);
    }

    private void replay(long end, Consumer<ByteReader> reader) {
        storage.scan(key(needed), key(end), (key, value) -> {
            for (ByteReader in = ByteReader.versioned(value); in.hasMore(); ) {
                reader.accept(in);
            }
            return true;
        });
    }

    /**
     * Adds an entry. It reaches the storage at the next {@link #save} at the latest.
     *
     * @param outdates how many entries of about this size are no longer needed. An entry that says that something is
     *     gone counts itself too.
     */
    public void append(ByteWriter entry, int outdates) {
        segment.raw(entry);
        garbage += (long) outdates * entry.size();
        if (segment.size() >= SEGMENT_BYTES) {
            writeSegment();
        }
    }

    public void save() {
        writeSegment();
        if (unsaved) {
            storage.put(
                    stateKey,
                    ByteWriter.versioned()
                            .number(first)
                            .number(needed)
                            .number(next)
                            .number(bytes)
                            .number(garbage)
                            .toBytes());
            unsaved = false;
        }
    }

    public boolean wantsSnapshot() {
        return garbage >= leastGarbage && 2 * garbage > bytes;
    }

    public SnapshotStart beginSnapshot() {
        writeSegment();
        return new SnapshotStart(next, bytes, garbage);
    }

    /**
     * Begins a snapshot whose entries are all known already, and sets a segment aside for each. Entries that are appended from now on
     * come after those in the log. Until the snapshot has ended, a replay can find some of its entries in the middle of the log.
     */
    SnapshotStart reserveSnapshot(int entries) {
        SnapshotStart start = beginSnapshot();
        next += entries;
        unsaved = true;
        return start;
    }

    /** Stores one entry of a snapshot that {@link #reserveSnapshot} began. They are numbered from 0. */
    void fillSnapshot(SnapshotStart start, int number, ByteWriter entry) {
        store(start.segment + number, ByteWriter.versioned().raw(entry));
    }

    public void endSnapshot(SnapshotStart start) {
        writeSegment();
        needed = start.segment;
        bytes -= start.bytes;
        // The snapshot's own record overhead is capped, or it alone could call for the next snapshot, endlessly.
        garbage = Math.min(garbage - start.garbage, bytes / 4);
        unsaved = true;
    }

    /** Deletes some segments that a snapshot has replaced, and tells whether there were any. */
    public boolean trim() {
        long end = Math.min(needed, first + DELETE_SLICE);
        boolean any = first < end;
        for (; first < end; first++) {
            storage.delete(key(first));
        }
        unsaved |= any;
        return any;
    }

    private void writeSegment() {
        if (segment.size() > 1) {
            store(next++, segment);
            segment.clear().tag(ByteWriter.FORMAT);
        }
    }

    private void store(long number, ByteWriter content) {
        storage.put(key(number), content.toBytes());
        bytes += content.size() + RECORD_OVERHEAD;
        garbage += RECORD_OVERHEAD;
        unsaved = true;
    }

    private byte[] key(long segment) {
        return Storage.key(letter).ordered(segment).toBytes();
    }
}
