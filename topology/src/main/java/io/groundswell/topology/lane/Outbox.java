package io.groundswell.topology.lane;

import io.groundswell.topology.pack.Outlet;
import io.groundswell.topology.pack.PackReader;
import io.groundswell.topology.pack.PackWriter;
import io.groundswell.topology.pack.Storage;
import java.util.BitSet;
import java.util.Collections;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sending end of a source. It gathers entries into packs, since Kafka's cost is by the record.
 *
 * <p>The input may be committed while a pack is half full, so {@link #save} writes each changed pack to storage. Behind a
 * cache that costs a copy, and only the last version before a commit is logged.
 */
public final class Outbox {
    /** About 200 plain edges. Larger packs save little more, and cost more to copy. */
    private static final int PACK_BYTES = 4096;

    private static final int STATE = 's';
    private static final int PENDING = 'p';

    private final int source;
    private final Storage storage;
    private final Outlet outlet;
    private final PackWriter[] entries;
    private final Tally[] tallies;
    private final byte[][] keys;
    private final BitSet unsaved = new BitSet();
    private final BitSet stored = new BitSet();
    private final PackWriter message = new PackWriter();

    private long window = Windows.NONE;
    private long watermark = Windows.NONE;
    private long position = -1;
    private int lastPartition;
    private boolean stateUnsaved;
    /** Whether some partition may not know the watermark or the position. */
    private boolean unannounced;

    public Outbox(int source, int partitions, Storage storage, Outlet outlet) {
        this.source = source;
        this.storage = storage;
        this.outlet = outlet;
        this.entries = Stream.generate(PackWriter::new).limit(partitions).toArray(PackWriter[]::new);
        this.tallies = Collections.nCopies(partitions, Tally.ZERO).toArray(Tally[]::new);
        this.keys = IntStream.range(0, partitions)
                .mapToObj(to -> Storage.key(PENDING).number(source).number(to).toBytes())
                .toArray(byte[][]::new);
        restore();
    }

    /** The window that new entries count in. */
    public long window() {
        return window;
    }

    /** Moves new entries on to a later window. An earlier one is ignored. */
    public void enter(long next) {
        if (next > window) {
            sendPacks(false);
            window = next;
            stateUnsaved = true;
        }
    }

    /** Lets the next stage open the current window. */
    public void raiseWatermark() {
        if (window > watermark) {
            watermark = window;
            stateUnsaved = true;
            unannounced = true;
        }
    }

    public void reach(long next) {
        if (next > position) {
            position = next;
            stateUnsaved = true;
            unannounced = true;
        }
    }

    /** Where to write one more entry for a partition. */
    public PackWriter entry(int partition) {
        if (entries[partition].size() >= PACK_BYTES) {
            send(partition);
        }
        unsaved.set(partition);
        lastPartition = partition;
        return entries[partition];
    }

    /** The partition of the latest entry. */
    public int lastPartition() {
        return lastPartition;
    }

    /** Whether a window has been entered that the next stage may not open yet. */
    public boolean isWatermarkBehind() {
        return watermark < window;
    }

    public void count(int partition, Tally tally) {
        tallies[partition] = tallies[partition].plus(tally);
        unsaved.set(partition);
    }

    /** Call before control returns to whoever may commit. */
    public void save() {
        for (int to = unsaved.nextSetBit(0); to >= 0; to = unsaved.nextSetBit(to + 1)) {
            if (isPending(to)) {
                storage.put(keys[to], message(to));
                stored.set(to);
            } else if (stored.get(to)) {
                storage.delete(keys[to]);
                stored.clear(to);
            }
        }
        unsaved.clear();
        if (stateUnsaved) {
            storage.put(
                    stateKey(),
                    PackWriter.versioned()
                            .number(window)
                            .number(watermark)
                            .number(position)
                            .toBytes());
            stateUnsaved = false;
        }
    }

    /** Sends all that waits, and saves. */
    public void flush() {
        sendPacks(unannounced);
        unannounced = false;
        save();
    }

    private void sendPacks(boolean evenEmpty) {
        for (int to = 0; to < entries.length; to++) {
            if (evenEmpty || isPending(to)) {
                send(to);
            }
        }
    }

    private boolean isPending(int to) {
        return entries[to].size() > 0 || !tallies[to].equals(Tally.ZERO);
    }

    private void send(int to) {
        outlet.send(to, message(to));
        entries[to].clear();
        tallies[to] = Tally.ZERO;
        unsaved.set(to);
    }

    private byte[] message(int to) {
        Pack.writeHead(message.clear(), source, window, watermark, position, tallies[to]);
        return message.raw(entries[to]).toBytes();
    }

    private byte[] stateKey() {
        return Storage.key(STATE).number(source).toBytes();
    }

    private void restore() {
        byte[] state = storage.get(stateKey());
        if (state != null) {
            PackReader in = PackReader.versioned(state);
            window = in.number();
            watermark = in.number();
            position = in.number();
            unannounced = true;
        }
        for (int to = 0; to < keys.length; to++) {
            byte[] pending = storage.get(keys[to]);
            if (pending != null) {
                Pack pack = Pack.read(pending);
                tallies[to] = pack.tally();
                entries[to].raw(pack.entries().rest());
                stored.set(to);
            }
        }
    }
}
