package io.groundswell.topology.lane;

import static java.util.Objects.requireNonNull;

import io.groundswell.topology.pack.PackReader;
import io.groundswell.topology.pack.PackWriter;
import io.groundswell.topology.pack.Storage;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The receiving end of several sources. It follows their watermarks and positions, and parks each pack until its window
 * is open. Packs leave by window, and in order of arrival within one.
 */
public final class Gate {
    private static final int SOURCE = 'S';
    private static final int PARKED = 'P';

    private final Storage storage;
    private final Map<Integer, Progress> sources = new HashMap<>();
    /** By window, the serial numbers of its parked packs. */
    private final TreeMap<Long, LongArrayFIFOQueue> parked = new TreeMap<>();

    private long nextSerial;
    private long passed = -1;
    private long awaited = -1;
    /** The last window that had a parked pack when all sources reached the awaited position. */
    private long awaitedWindow = Windows.NONE;

    private record Progress(long watermark, long position) {}

    /** Packs from other sources than those named are let through too, but hold no window back. */
    public Gate(IntStream expected, Storage storage) {
        this.storage = storage;
        expected.forEach(source -> {
            byte[] stored = storage.get(sourceKey(source));
            PackReader in = stored == null ? null : PackReader.versioned(stored);
            sources.put(source, in == null ? new Progress(Windows.NONE, -1) : new Progress(in.number(), in.number()));
        });
        storage.scan(PARKED, (key, message) -> {
            PackReader in = new PackReader(key);
            in.tag();
            long serial = in.ordered();
            list(Pack.read(message).window(), serial);
            nextSerial = serial + 1;
        });
    }

    /**
     * Takes a message, and returns its pack if that can be applied now.
     *
     * @param open the window whose packs the caller takes now, or {@link Windows#NONE}
     */
    public Optional<Pack> receive(byte[] message, long open) {
        Pack pack = Pack.read(message);
        Progress before = sources.get(pack.source());
        Progress after = new Progress(pack.watermark(), pack.position());
        if (before != null && !before.equals(after)) {
            sources.put(pack.source(), after);
            storage.put(
                    sourceKey(pack.source()),
                    PackWriter.versioned()
                            .number(after.watermark)
                            .number(after.position)
                            .toBytes());
        }
        if (!pack.belongsToWindow() || (pack.window() <= open && earliestParked() > open)) {
            return Optional.of(pack);
        }
        storage.put(parkedKey(nextSerial), message);
        list(pack.window(), nextSerial++);
        return Optional.empty();
    }

    /** Takes out the next parked pack of a window up to the open one. */
    public Optional<Pack> release(long open) {
        if (earliestParked() > open) {
            return Optional.empty();
        }
        LongArrayFIFOQueue serials = parked.firstEntry().getValue();
        byte[] key = parkedKey(serials.dequeueLong());
        if (serials.isEmpty()) {
            parked.pollFirstEntry();
        }
        byte[] message = requireNonNull(storage.get(key));
        storage.delete(key);
        return Optional.of(Pack.read(message));
    }

    /** The earliest window that is still to get a pack: the earliest parked, or the lowest watermark. */
    public long earliest() {
        long earliest = earliestParked();
        for (Progress progress : sources.values()) {
            earliest = Math.min(earliest, progress.watermark);
        }
        return earliest;
    }

    /** The position up to which every pack has left the gate. It keeps rising under steady traffic. */
    public long position() {
        if (awaited <= passed) {
            awaited = sources.values().stream()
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

    private long earliestParked() {
        return parked.isEmpty() ? Windows.NEVER : parked.firstKey();
    }

    private void list(long window, long serial) {
        parked.computeIfAbsent(window, any -> new LongArrayFIFOQueue()).enqueue(serial);
    }

    private static byte[] sourceKey(int source) {
        return Storage.key(SOURCE).number(source).toBytes();
    }

    private static byte[] parkedKey(long serial) {
        return Storage.key(PARKED).ordered(serial).toBytes();
    }
}
