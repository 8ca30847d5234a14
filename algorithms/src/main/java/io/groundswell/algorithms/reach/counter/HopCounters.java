package io.groundswell.algorithms.reach.counter;

import io.groundswell.algorithms.reach.parallel.NodePartition;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stored counters of one hop. A node has an exact counter (an array of tokens), a dense one (a <em>slot</em> in a
 * large byte array, a <em>page</em>), or neither.
 *
 * <p>Threads may {@link #put} different nodes at the same time.
 */
public final class HopCounters {
    public static final int NO_SLOT = -1;
    /**
     * Pages have about 256 KiB at most, which is small enough for the garbage collector to treat them as ordinary
     * objects.
     */
    private static final int PAGE_BITS = 18;

    /** The size of a slot, which holds the counter's weight and then its registers. */
    private final int slotBytes;

    private final int slotBits;
    private int[] @Nullable [] tokens = {};
    /** Indexed by node: its slot plus one, or 0 if it has none. */
    private int[] slots = {};

    private byte[][] pages = {};

    /** The free slots of each {@link NodePartition}, taken from the end of the list. No two partitions share a page. */
    private final IntArrayList[] freeSlots =
            Stream.generate(IntArrayList::new).limit(NodePartition.CORES).toArray(IntArrayList[]::new);

    private int pagesMade;

    /** The bytes of heap in the exact counters. */
    private final LongAdder exactBytes = new LongAdder();

    HopCounters(HllEstimator estimator) {
        slotBytes = Long.BYTES + estimator.registers;
        slotBits = Math.min(PAGE_BITS - Integer.numberOfTrailingZeros(estimator.registers), 10);
    }

    public void grow(int capacity) {
        tokens = Arrays.copyOf(tokens, capacity);
        slots = Arrays.copyOf(slots, capacity);
        pages = Arrays.copyOf(pages, (capacity >>> slotBits) + NodePartition.CORES);
    }

    /** A node's exact counter in the layout of {@link Tokens}, or null if none is stored. */
    public int @Nullable [] tokens(int node) {
        return tokens[node];
    }

    public int slot(int node) {
        return slots[node] - 1;
    }

    public boolean has(int node) {
        return slots[node] != 0 || tokens[node] != null;
    }

    public byte[] page(int slot) {
        return pages[slot >>> slotBits];
    }

    public int pageNumber(int slot) {
        return slot >>> slotBits;
    }

    /** Replaces each offset with the byte at that offset of the matching page. */
    public void gather(int[] pageNumbers, int[] offsets, int count) {
        byte[][] all = pages;
        for (int i = 0; i < count; i++) {
            offsets[i] = all[pageNumbers[i]][offsets[i]];
        }
    }

    public int offset(int slot) {
        return inPage(slot) * slotBytes + Long.BYTES;
    }

    public long weight(int slot) {
        return Registers.word(page(slot), offset(slot) - Long.BYTES);
    }

    public void setWeight(int slot, long weight) {
        Registers.setWord(page(slot), offset(slot) - Long.BYTES, weight);
    }

    /** Stores a finished counter, and tells whether it differs from the one before. */
    public boolean put(int node, CounterBuilder counter) {
        if (!counter.isDense()) {
            int[] old = tokens[node];
            if (old != null && Tokens.equal(old, counter.tokens(), counter.count())) {
                return false;
            }
            if (old == null || !Tokens.suits(old, counter.count())) {
                remove(node);
                old = Tokens.withRoom(counter.count());
                putTokens(node, old);
            }
            Tokens.set(old, counter.tokens(), counter.count());
            return true;
        }
        byte[] registers = counter.registers();
        int slot = slot(node);
        if (slot == NO_SLOT) {
            slot = takeSlot(node);
            slots[node] = slot + 1;
            putTokens(node, null);
        } else if (Arrays.equals(
                registers, 0, registers.length, page(slot), offset(slot), offset(slot) + registers.length)) {
            return false;
        }
        System.arraycopy(registers, 0, page(slot), offset(slot), registers.length);
        setWeight(slot, counter.weight());
        return true;
    }

    /** Replaces the tokens of a node that has no dense counter. */
    void putExact(int node, int[] stored) {
        putTokens(node, stored);
    }

    /** Tells whether the node had a counter. */
    public boolean remove(int node) {
        boolean had = has(node);
        if (slots[node] != 0) {
            releaseSlot(node);
            slots[node] = 0;
        }
        putTokens(node, null);
        return had;
    }

    /** Bytes of heap, assuming that the JVM compresses references. */
    public long bytes() {
        return 8L * slots.length + ((long) pagesMade << slotBits) * slotBytes + exactBytes.sum();
    }

    private void putTokens(int node, int @Nullable [] stored) {
        if (tokens[node] != stored) {
            exactBytes.add(heapBytes(stored) - heapBytes(tokens[node]));
            tokens[node] = stored;
        }
    }

    private static long heapBytes(int @Nullable [] exact) {
        return exact == null ? 0 : (16 + 4L * exact.length + 7) & ~7;
    }

    private int inPage(int slot) {
        return slot & ((1 << slotBits) - 1);
    }

    private synchronized int takeSlot(int node) {
        IntArrayList free = freeSlots[NodePartition.partOf(node, NodePartition.CORES)];
        if (free.isEmpty()) {
            pages[pagesMade] = new byte[slotBytes << slotBits];
            for (int place = (1 << slotBits) - 1; place >= 0; place--) {
                free.add((pagesMade << slotBits) + place);
            }
            pagesMade++;
        }
        return free.popInt();
    }

    private synchronized void releaseSlot(int node) {
        freeSlots[NodePartition.partOf(node, NodePartition.CORES)].add(slot(node));
    }
}
