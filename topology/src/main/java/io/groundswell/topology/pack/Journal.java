package io.groundswell.topology.pack;

import java.util.function.Consumer;

/**
 * A log of entries in numbered segments. Each entry states the whole of one small thing, so replaying the log from any
 * point before a complete snapshot gives the current state.
 *
 * <p>Once half the log is outdated, the owner writes everything again, among its ordinary entries, and the segments
 * before that are deleted. The log so stays within about three times the state.
 */
public final class Journal {
    /** Below this, a snapshot saves too little to be worth it. */
    public static final long LEAST_GARBAGE = 4 << 20;

    private static final int SEGMENT = 'j';
    private static final byte[] STATE = Storage.key('J').toBytes();
    /** With the largest entry, a 64 KiB counter, a segment stays far below Kafka's limit of 1 MB. */
    private static final int SEGMENT_BYTES = 256 * 1024;
    /** What a record costs beyond its value. Counting it makes a trickle of tiny segments worth merging. */
    private static final int RECORD_OVERHEAD = 64;

    private static final int DELETE_SLICE = 2000;

    private final Storage storage;
    private final long leastGarbage;
    private final PackWriter segment = PackWriter.versioned();

    /** Segments from {@code first} up to {@code needed} wait to be deleted. */
    private long first;

    private long needed;
    private long next;
    private long bytes;
    private long garbage;
    private boolean unsaved;

    /** The log's state as a snapshot began. */
    public record Mark(long segment, long bytes, long garbage) {}

    /** No snapshot is asked for until {@code leastGarbage} bytes are outdated. */
    public Journal(Storage storage, long leastGarbage) {
        this.storage = storage;
        this.leastGarbage = leastGarbage;
        byte[] state = storage.get(STATE);
        if (state != null) {
            PackReader in = PackReader.versioned(state);
            first = in.number();
            needed = in.number();
            next = in.number();
            bytes = in.number();
            garbage = in.number();
        }
    }

    /** The reader takes one entry at each call. */
    public void replay(Consumer<PackReader> reader) {
        storage.scan(key(needed), key(next), (key, value) -> {
            for (PackReader in = PackReader.versioned(value); in.hasMore(); ) {
                reader.accept(in);
            }
            return true;
        });
    }

    /**
     * Adds an entry.
     *
     * @param outdates how many entries of about its size it makes needless, itself included if it states an absence
     */
    public void append(PackWriter entry, int outdates) {
        segment.raw(entry);
        garbage += (long) outdates * entry.size();
        if (segment.size() >= SEGMENT_BYTES) {
            seal();
        }
    }

    public void save() {
        seal();
        if (unsaved) {
            storage.put(
                    STATE,
                    PackWriter.versioned()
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

    public Mark beginSnapshot() {
        seal();
        return new Mark(next, bytes, garbage);
    }

    public void endSnapshot(Mark mark) {
        seal();
        needed = mark.segment;
        bytes -= mark.bytes;
        // What the snapshot's own slices cost as records would only come back with the next one.
        garbage = Math.min(garbage - mark.garbage, bytes / 4);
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

    private void seal() {
        if (segment.size() > 1) {
            storage.put(key(next++), segment.toBytes());
            bytes += segment.size() + RECORD_OVERHEAD;
            garbage += RECORD_OVERHEAD;
            segment.clear().tag(PackWriter.FORMAT);
            unsaved = true;
        }
    }

    private static byte[] key(long segment) {
        return Storage.key(SEGMENT).ordered(segment).toBytes();
    }
}
