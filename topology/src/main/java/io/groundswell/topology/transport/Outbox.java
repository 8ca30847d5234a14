package io.groundswell.topology.transport;

import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.time.Windows;
import java.util.BitSet;
import java.util.Collections;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Collects a sender's entries into one message for each partition of the next stage, because Kafka's cost is per
 * record.
 *
 * <p>The input may be committed while a message is half full, so {@link #save} writes each changed message to the
 * storage. With a cache in front of the storage that costs one copy, and only the last version before a commit reaches
 * the changelog.
 *
 * <pre>
 * s | sender              →  format | window | watermark | position
 * p | sender | partition  →  the unsent message
 * </pre>
 */
public final class Outbox {
    /** About 200 plain edges. Larger messages save little more, and cost more to copy. */
    private static final int MESSAGE_BYTES = 4096;

    /** For a sender that saves once for many entries, the bytes of its unsent messages together. */
    private static final int BULK_BYTES = 32 * 1024;

    private static final int STATE = 's';
    private static final int PENDING = 'p';

    private final int sender;
    private final int messageBytes;
    private final Storage storage;
    private final MessageSink sink;
    private final ByteWriter[] entries;
    private final EventCounts[] pendingCounts;
    private final byte[][] keys;
    private final BitSet unsaved = new BitSet();
    private final BitSet stored = new BitSet();
    private final ByteWriter buffer = new ByteWriter();

    private long window = Windows.NONE;
    private long watermark = Windows.NONE;
    private long position = -1;
    private int lastPartition;
    private boolean stateUnsaved;
    /** Whether some partition may not know the watermark or the position. */
    private boolean unannounced;

    public Outbox(int sender, int partitions, Storage storage, MessageSink sink) {
        this(sender, partitions, storage, sink, MESSAGE_BYTES);
    }

    /** With larger messages, for a sender that writes many entries between two saves. The receiver's cost is per message. */
    public static Outbox forBulk(int sender, int partitions, Storage storage, MessageSink sink) {
        return new Outbox(sender, partitions, storage, sink, Math.max(MESSAGE_BYTES, BULK_BYTES / partitions));
    }

    private Outbox(int sender, int partitions, Storage storage, MessageSink sink, int messageBytes) {
        this.messageBytes = messageBytes;
        this.sender = sender;
        this.storage = storage;
        this.sink = sink;
        this.entries = Stream.generate(ByteWriter::new).limit(partitions).toArray(ByteWriter[]::new);
        this.pendingCounts = Collections.nCopies(partitions, EventCounts.ZERO).toArray(EventCounts[]::new);
        this.keys = IntStream.range(0, partitions)
                .mapToObj(to -> Storage.key(PENDING).number(sender).number(to).toBytes())
                .toArray(byte[][]::new);
        restore();
    }

    /** The window that new entries count in. */
    public long window() {
        return window;
    }

    public long watermark() {
        return watermark;
    }

    /** Moves new entries on to a later window. An earlier one is ignored. */
    public void enter(long next) {
        switchTo(Math.max(window, next));
    }

    /** Makes new entries count in a window, which may be an earlier one but must not be before the watermark. */
    public void switchTo(long next) {
        if (next != window) {
            sendPending(false);
            window = next;
            stateUnsaved = true;
        }
    }

    /** Raises the watermark to the current window, which lets the next stage open that window. */
    public void raiseWatermark() {
        raiseWatermark(window);
    }

    /** Promises that no more entries will count in a window before this one. A lower watermark is ignored. */
    public void raiseWatermark(long next) {
        if (next > watermark) {
            watermark = next;
            stateUnsaved = true;
            unannounced = true;
        }
    }

    public void advancePosition(long next) {
        if (next > position) {
            position = next;
            stateUnsaved = true;
            unannounced = true;
        }
    }

    /** Takes the position back to none, for a receiver that has started afresh. */
    public void forgetPosition() {
        position = -1;
        stateUnsaved = true;
    }

    /** Where to write one more entry for a partition. */
    public ByteWriter entry(int partition) {
        if (entries[partition].size() >= messageBytes) {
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

    public void count(int partition, EventCounts counts) {
        pendingCounts[partition] = pendingCounts[partition].plus(counts);
        unsaved.set(partition);
    }

    /** Writes what has changed to the storage. Call it before returning to Streams, which may commit at once. */
    public void save() {
        for (int to = unsaved.nextSetBit(0); to >= 0; to = unsaved.nextSetBit(to + 1)) {
            if (isPending(to)) {
                storage.put(keys[to], encode(to));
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
                    ByteWriter.versioned()
                            .number(window)
                            .number(watermark)
                            .number(position)
                            .toBytes());
            stateUnsaved = false;
        }
    }

    /** Sends every unsent message, tells every partition of a new watermark or position, and saves. */
    public void flush() {
        sendPending(unannounced);
        unannounced = false;
        save();
    }

    /** Hands over the unsent messages of every sender that uses a storage. */
    public static void forEachUnsent(Storage storage, Consumer<StageMessage> visitor) {
        storage.scan(PENDING, (key, bytes) -> visitor.accept(StageMessage.read(bytes)));
    }

    private void sendPending(boolean evenEmpty) {
        for (int to = 0; to < entries.length; to++) {
            if (evenEmpty || isPending(to)) {
                send(to);
            }
        }
    }

    private boolean isPending(int to) {
        return entries[to].size() > 0 || !pendingCounts[to].equals(EventCounts.ZERO);
    }

    private void send(int to) {
        sink.send(to, encode(to));
        entries[to].clear();
        pendingCounts[to] = EventCounts.ZERO;
        unsaved.set(to);
    }

    private byte[] encode(int to) {
        StageMessage.writeHead(buffer.clear(), sender, window, watermark, position, pendingCounts[to]);
        return buffer.raw(entries[to]).toBytes();
    }

    private byte[] stateKey() {
        return Storage.key(STATE).number(sender).toBytes();
    }

    private void restore() {
        byte[] state = storage.get(stateKey());
        if (state != null) {
            ByteReader in = ByteReader.versioned(state);
            window = in.number();
            watermark = in.number();
            position = in.number();
            unannounced = true;
        }
        for (int to = 0; to < keys.length; to++) {
            byte[] pending = storage.get(keys[to]);
            if (pending != null) {
                StageMessage message = StageMessage.read(pending);
                pendingCounts[to] = message.counts();
                entries[to].raw(message.entries().rest());
                stored.set(to);
            }
        }
    }
}
