package io.groundswell.algorithms.graph;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Every node's neighbours in one direction. All are in one array of <em>cells</em>, where each node has an unordered
 * <em>run</em> of consecutive cells. Each cell can carry a 64-bit edge state.
 *
 * <p>The space reserved for a run, its <em>room</em>, is its size rounded up to a size class. There are four classes
 * for each doubling of the size. A run that outgrows its room moves to a vacated room of the next class, or to the end
 * of the array. When the array is full it is rewritten in node order, with an eighth to spare. So a scan in node order
 * is mostly sequential, and an entry costs about 5 bytes.
 *
 * <p>To find a neighbour, a short run is scanned. A long run gets a hash index at its first look-up.
 */
public final class Adjacency {
    /** A scan of this many entries costs about as much as the cache misses of a hash look-up. */
    static final int SHORT_RUN = 512;

    private static final int[] ROOM = IntStream.iterate(
                    0, room -> room <= 1 << 30, room -> room + Math.max(1, Integer.highestOneBit(room) / 4))
            .toArray();
    private static final int NONE = -1;

    private int[] cells = new int[64];
    /** The edge state of each cell. The array stays empty until a state other than 0 is set. */
    private long[] edgeStates = {};

    private int used;

    /** Two ints per node, adjacent so that they share a cache line: where its run starts, and its size. */
    private int[] runs = {};

    private byte[] classes = {};
    /** Indexed by size class: the head of a linked list of vacated rooms. A room's first cell holds the next room. */
    private final int[] vacated = new int[ROOM.length];

    private final Int2ObjectOpenHashMap<Int2IntOpenHashMap> positions = new Int2ObjectOpenHashMap<>();

    private final int longestScan;

    Adjacency(int longestScan) {
        this.longestScan = longestScan;
        Arrays.fill(vacated, NONE);
    }

    public int size(int node) {
        return runs[2 * node + 1];
    }

    /** The node's neighbours are the cells from here up to {@link #end}, until the next change. */
    public int start(int node) {
        return runs[2 * node];
    }

    public int end(int node) {
        return start(node) + size(node);
    }

    public int neighbour(int cell) {
        return cells[cell];
    }

    public long edgeState(int cell) {
        return edgeStates.length == 0 ? 0 : edgeStates[cell];
    }

    public void setEdgeState(int cell, long edgeState) {
        if (edgeStates.length == 0 && edgeState != 0) {
            edgeStates = new long[cells.length];
        }
        if (edgeStates.length != 0) {
            edgeStates[cell] = edgeState;
        }
    }

    /** The cell that holds the neighbour, or -1. */
    public int find(int node, int neighbour) {
        int start = start(node);
        if (size(node) > longestScan) {
            int position = index(node).get(neighbour);
            return position == NONE ? NONE : start + position;
        }
        for (int cell = end(node) - 1; cell >= start; cell--) {
            if (cells[cell] == neighbour) {
                return cell;
            }
        }
        return NONE;
    }

    /**
     * Loads into the cache what a look-up or an addition at the node will read. The result only keeps the JIT from
     * dropping the loads.
     */
    public int prefetch(int node) {
        int last = Math.max(0, end(node) - 1);
        return classes[node] + cells[start(node)] + cells[last] + (int) edgeState(last);
    }

    /** Bytes of heap, the hash indices of long runs included. */
    public long bytes() {
        long bytes = 4L * cells.length + 8L * edgeStates.length + 9L * classes.length;
        for (Int2IntOpenHashMap index : positions.values()) {
            bytes += 8L * HashCommon.arraySize(index.size(), Int2IntOpenHashMap.DEFAULT_LOAD_FACTOR);
        }
        return bytes;
    }

    void grow(int capacity) {
        runs = Arrays.copyOf(runs, 2 * capacity);
        classes = Arrays.copyOf(classes, capacity);
    }

    /** Gives each node room for so many neighbours, so that adding them moves no run. All runs must be empty. */
    void reserve(int[] sizes) {
        for (int node = 0; node < sizes.length; node++) {
            classes[node] = (byte) classOf(sizes[node]);
        }
        rewrite(0);
    }

    /** Keeps only the first entry for each neighbour in each run. No run may have edge states or a hash index yet. */
    void dropRepeats() {
        // Indexed by neighbour: one more than the last node in whose run it was seen.
        int[] seenAt = new int[classes.length];
        for (int node = 0; node < classes.length; node++) {
            dropRepeats(node, seenAt);
        }
    }

    private void dropRepeats(int node, int[] seenAt) {
        int kept = start(node);
        for (int cell = kept, end = end(node); cell < end; cell++) {
            if (seenAt[cells[cell]] != node + 1) {
                seenAt[cells[cell]] = node + 1;
                cells[kept++] = cells[cell];
            }
        }
        runs[2 * node + 1] = kept - start(node);
    }

    /** Adds a neighbour to a run for which room was reserved. */
    void addReserved(int node, int neighbour) {
        cells[start(node) + runs[2 * node + 1]++] = neighbour;
    }

    void add(int node, int neighbour, long edgeState) {
        int size = size(node);
        if (size == ROOM[classes[node]]) {
            move(node, classes[node] + 1);
        }
        cells[start(node) + size] = neighbour;
        setEdgeState(start(node) + size, edgeState);
        runs[2 * node + 1] = size + 1;
        Int2IntOpenHashMap index = existingIndex(node, size);
        if (index != null) {
            index.put(neighbour, size);
        }
    }

    /** Removes the entry in a cell; the run's last entry takes its place. */
    void remove(int node, int cell) {
        int last = end(node) - 1;
        Int2IntOpenHashMap index = existingIndex(node, size(node));
        if (index != null) {
            index.put(cells[last], cell - start(node));
            index.remove(cells[cell]);
        }
        cells[cell] = cells[last];
        setEdgeState(cell, edgeState(last));
        int size = --runs[2 * node + 1];
        if (index != null && size <= longestScan / 2) {
            positions.remove(node);
        }
        if (size <= ROOM[classes[node]] / 4) {
            move(node, classOf(size));
        }
    }

    /**
     * The run's hash index, if it has one. An index is kept until the run has shrunk to half the length at which
     * indices are made. A run whose length hovers at that limit therefore does not build its index again and again.
     */
    private @Nullable Int2IntOpenHashMap existingIndex(int node, int size) {
        return size > longestScan / 2 ? positions.get(node) : null;
    }

    private Int2IntOpenHashMap index(int node) {
        Int2IntOpenHashMap index = positions.get(node);
        if (index == null) {
            index = new Int2IntOpenHashMap(size(node));
            index.defaultReturnValue(NONE);
            for (int position = 0; position < size(node); position++) {
                index.put(cells[start(node) + position], position);
            }
            positions.put(node, index);
        }
        return index;
    }

    private static int classOf(int size) {
        int found = Arrays.binarySearch(ROOM, size);
        return found >= 0 ? found : -found - 1;
    }

    private void move(int node, int sizeClass) {
        int to = sizeClass == 0 ? 0 : takeRoom(sizeClass);
        int from = start(node);
        System.arraycopy(cells, from, cells, to, size(node));
        if (edgeStates.length != 0) {
            System.arraycopy(edgeStates, from, edgeStates, to, size(node));
        }
        if (classes[node] != 0) {
            cells[from] = vacated[classes[node]];
            vacated[classes[node]] = from;
        }
        runs[2 * node] = to;
        classes[node] = (byte) sizeClass;
    }

    private int takeRoom(int sizeClass) {
        int start = vacated[sizeClass];
        if (start != NONE) {
            vacated[sizeClass] = cells[start];
            return start;
        }
        if (ROOM[sizeClass] > cells.length - used) {
            rewrite(ROOM[sizeClass]);
        }
        used += ROOM[sizeClass];
        return used - ROOM[sizeClass];
    }

    private void rewrite(int extra) {
        long needed = extra;
        for (byte sizeClass : classes) {
            needed += ROOM[sizeClass];
        }
        // A rewrite walks every node, so the spare room grows with the nodes too. That keeps its amortised cost
        // constant.
        long length = needed + Math.max(needed, classes.length) / 8 + 64;
        if (length > Integer.MAX_VALUE - 8) {
            throw new IllegalStateException("A shard holds at most about 1.5 billion edges: use more partitions");
        }
        int[] newCells = new int[(int) length];
        long[] newEdgeStates = edgeStates.length == 0 ? edgeStates : new long[newCells.length];
        used = 0;
        for (int node = 0; node < classes.length; node++) {
            if (classes[node] != 0) {
                System.arraycopy(cells, start(node), newCells, used, size(node));
                if (edgeStates.length != 0) {
                    System.arraycopy(edgeStates, start(node), newEdgeStates, used, size(node));
                }
                runs[2 * node] = used;
                used += ROOM[classes[node]];
            }
        }
        cells = newCells;
        edgeStates = newEdgeStates;
        Arrays.fill(vacated, NONE);
    }
}
