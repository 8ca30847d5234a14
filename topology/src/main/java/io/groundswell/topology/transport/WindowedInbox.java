package io.groundswell.topology.transport;

import static java.util.Objects.requireNonNull;

import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.time.Windows;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Receives the messages of several senders, and releases them in order of window. A message for a window that is not
 * open yet is <em>parked</em> in the storage. Messages of one window leave in the order in which they arrived.
 *
 * <pre>
 * S | sender  →  format | watermark | position
 * P | serial  →  a parked message
 * </pre>
 */
public final class WindowedInbox {
    private static final int SENDER = 'S';
    private static final int PARKED = 'P';

    private final Storage storage;
    private final Map<Integer, Progress> senders = new HashMap<>();
    /** By window, the serial numbers of its parked messages. */
    private final TreeMap<Long, LongArrayFIFOQueue> parked = new TreeMap<>();

    private long nextSerial;
    /** The highest position whose messages have all left. */
    private long passed = -1;
    /** The next position to pass. */
    private long awaited = -1;
    /** The latest window with a parked message at the moment when all senders had reached {@code awaited}. */
    private long awaitedWindow = Windows.NONE;

    private record Progress(long watermark, long position) {}

    /**
     * {@code expected} are the senders to wait for. Messages of any other sender are let through too, but it holds no
     * window open.
     */
    public WindowedInbox(IntStream expected, Storage storage) {
        this.storage = storage;
        expected.forEach(sender -> {
            byte[] stored = storage.get(senderKey(sender));
            ByteReader in = stored == null ? null : ByteReader.versioned(stored);
            senders.put(sender, in == null ? new Progress(Windows.NONE, -1) : new Progress(in.number(), in.number()));
        });
        storage.scan(PARKED, (key, bytes) -> {
            ByteReader in = new ByteReader(key);
            in.tag();
            long serial = in.ordered();
            list(StageMessage.read(bytes).window(), serial);
            nextSerial = serial + 1;
        });
    }

    /**
     * Takes a message, and returns its message if that can be applied now.
     *
     * @param open the window whose messages the caller takes now, or {@link Windows#NONE}
     */
    public Optional<StageMessage> receive(byte[] bytes, long open) {
        StageMessage message = StageMessage.read(bytes);
        Progress before = senders.get(message.sender());
        Progress after = new Progress(message.watermark(), message.position());
        if (before != null && !before.equals(after)) {
            senders.put(message.sender(), after);
            storage.put(
                    senderKey(message.sender()),
                    ByteWriter.versioned()
                            .number(after.watermark)
                            .number(after.position)
                            .toBytes());
        }
        if (!message.belongsToWindow() || (message.window() <= open && earliestParked() > open)) {
            return Optional.of(message);
        }
        storage.put(parkedKey(nextSerial), bytes);
        list(message.window(), nextSerial++);
        return Optional.empty();
    }

    /** Takes out the next parked message of a window up to the open one. */
    public Optional<StageMessage> release(long open) {
        if (earliestParked() > open) {
            return Optional.empty();
        }
        LongArrayFIFOQueue serials = parked.firstEntry().getValue();
        byte[] key = parkedKey(serials.dequeueLong());
        if (serials.isEmpty()) {
            parked.pollFirstEntry();
        }
        byte[] bytes = requireNonNull(storage.get(key));
        storage.delete(key);
        return Optional.of(StageMessage.read(bytes));
    }

    /**
     * The earliest window that may still get a message: that of the earliest parked message, or the lowest watermark.
     */
    public long earliest() {
        long earliest = earliestParked();
        for (Progress progress : senders.values()) {
            earliest = Math.min(earliest, progress.watermark);
        }
        return earliest;
    }

    /**
     * The position up to which every message has left the inbox.
     *
     * <p>Under steady traffic something is always parked, so the inbox cannot wait until it is empty. It notes a
     * position that all senders have reached, and waits only for the windows that were parked at that moment.
     */
    public long position() {
        if (awaited <= passed) {
            awaited = senders.values().stream()
                    .mapToLong(Progress::position)
                    .min()
                    .orElseThrow();
            awaitedWindow = parked.isEmpty() ? Windows.NONE : parked.lastKey();
        }
        if (earliestParked() > awaitedWindow && awaited > passed) {
            passed = awaited;
            return position();
        }
        return passed;
    }

    /** Hands over the messages that are parked in a storage, in the order in which they arrived. */
    public static void forEachParked(Storage storage, Consumer<StageMessage> visitor) {
        storage.scan(PARKED, (key, bytes) -> visitor.accept(StageMessage.read(bytes)));
    }

    private long earliestParked() {
        return parked.isEmpty() ? Windows.NEVER : parked.firstKey();
    }

    private void list(long window, long serial) {
        parked.computeIfAbsent(window, any -> new LongArrayFIFOQueue()).enqueue(serial);
    }

    private static byte[] senderKey(int sender) {
        return Storage.key(SENDER).number(sender).toBytes();
    }

    private static byte[] parkedKey(long serial) {
        return Storage.key(PARKED).ordered(serial).toBytes();
    }
}
