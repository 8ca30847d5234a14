package io.groundswell.topology.store;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Can hold writes back from a storage, and pass them on later in their order. Reads see the writes that are held back.
 *
 * <p>One thread at a time may write or flush. Any thread may read meanwhile.
 */
public final class BufferedStorage implements Storage {
    /** Stands for a delete, and is told from an empty value by its identity. */
    private static final byte[] DELETED = new byte[0];

    /** A write costs about as much as so many more bytes would. */
    private static final int WRITE_OVERHEAD = 200;

    private final Storage target;
    private final ConcurrentSkipListMap<byte[], byte[]> latest = new ConcurrentSkipListMap<>(Arrays::compareUnsigned);
    private final ArrayDeque<Map.Entry<byte[], byte[]>> writes = new ArrayDeque<>();
    private long heldBytes;
    private boolean holding;

    public BufferedStorage(Storage target) {
        this.target = target;
    }

    /** Holds all writes back, until a {@link #flush} has passed the last of them on. */
    public void hold() {
        holding = true;
    }

    /** About how much is held back. Only for the thread that writes. */
    public long heldBytes() {
        return heldBytes;
    }

    /** Passes on the oldest writes, about so many bytes of them, and tells whether that was all. */
    public boolean flush(long bytes) {
        for (long left = bytes; left > 0 && !writes.isEmpty(); ) {
            Map.Entry<byte[], byte[]> write = writes.remove();
            passOn(write.getKey(), write.getValue());
            left -= cost(write.getKey(), write.getValue());
            heldBytes -= cost(write.getKey(), write.getValue());
        }
        holding = !writes.isEmpty();
        if (!holding) {
            latest.clear();
        }
        return !holding;
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        byte[] held = latest.get(key);
        return held == null ? target.get(key) : held == DELETED ? null : held;
    }

    @Override
    public void put(byte[] key, byte[] value) {
        if (holding) {
            latest.put(key, value);
            writes.add(Map.entry(key, value));
            heldBytes += cost(key, value);
        } else {
            passOn(key, value);
        }
    }

    @Override
    public void delete(byte[] key) {
        put(key, DELETED);
    }

    @Override
    public void scan(byte[] from, byte[] to, BiPredicate<byte[], byte[]> visitor) {
        // The copy is made first, so a write that is passed on meanwhile is found in one place or in both.
        Merge merge = new Merge(new TreeMap<>(latest.subMap(from, to)), visitor);
        target.scan(from, to, merge::visitStored);
        merge.visitHeldBelow(to);
    }

    private static long cost(byte[] key, byte[] value) {
        return (long) key.length + value.length + WRITE_OVERHEAD;
    }

    private void passOn(byte[] key, byte[] value) {
        if (value == DELETED) {
            target.delete(key);
        } else {
            target.put(key, value);
        }
    }

    /** Gives a visitor the stored entries and the held ones together, in the order of their keys. */
    private static final class Merge {
        private final NavigableMap<byte[], byte[]> held;
        private final BiPredicate<byte[], byte[]> visitor;
        private boolean wantsMore = true;

        Merge(NavigableMap<byte[], byte[]> held, BiPredicate<byte[], byte[]> visitor) {
            this.held = held;
            this.visitor = visitor;
        }

        boolean visitStored(byte[] key, byte[] stored) {
            visitHeldBelow(key);
            visit(key, Objects.requireNonNullElse(held.remove(key), stored));
            return wantsMore;
        }

        void visitHeldBelow(byte[] key) {
            while (wantsMore && held.lowerKey(key) != null) {
                Map.Entry<byte[], byte[]> first = held.pollFirstEntry();
                visit(first.getKey(), first.getValue());
            }
        }

        private void visit(byte[] key, byte[] value) {
            wantsMore = wantsMore && (value == DELETED || visitor.test(key, value));
        }
    }
}
