package io.groundswell.algorithms.graph;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Every node's neighbours in one direction. All are in one sequence of {@link AdjacencyCells}, where each node has an unordered
 * <em>run</em> of consecutive cells. Each cell can carry a 64-bit edge state.
 *
 * <p>The space reserved for a run, its <em>room</em>, is its size rounded up to a size class. There are four classes
 * for each doubling of the size. A run that outgrows its room moves to a vacated room of the next class, or to the end
 * of the cells. An entry costs about 5 bytes.
 *
 * <p>When the cells of a small graph are full, they are rewritten into a new array in node order, with an eighth to
 * spare. So a scan in node order is mostly sequential. A large graph may have no memory for that second copy. It gets
 * further pages instead, and its rooms are moved together in place when about an eighth of the cells is vacated.
 *
 * <p>To find a neighbour, a short run is scanned. A long run gets a hash index at its first look-up.
 */
public final class Adjacency implements Successors {
    /** A scan of this many entries costs about as much as the cache misses of a hash look-up. */
    static final int SHORT_RUN = 512;

    /** The most cells that are rewritten into one array. With their edge states they take 800 MB. */
    static final int LARGEST_ARRAY = 1 << 26;

    static final int LONGEST_RUN = 1 << 30;

    private static final int[] ROOM = IntStream.iterate(
                    0, room -> room <= LONGEST_RUN, room -> room + Math.max(1, Integer.highestOneBit(room) / 4))
            .toArray();
    private static final int NONE = -1;

    private AdjacencyCells cells = new AdjacencyCells(64);
    /** The array of {@link #cells}. Having it here saves a load in the engine's innermost loops. */
    private int[] array = cells.array;

    /** The number of cells in rooms, vacated ones included. All further cells are free. */
    private int used;

    /** The number of cells in rooms that are not vacated. */
    private long occupied;

    /** Two ints per node, adjacent so that they share a cache line: where its run starts, and its size. */
    private int[] runs = {};

    private byte[] classes = {};
    /** Indexed by size class: the head of a linked list of vacated rooms. A room's first cell holds the next room. */
    private final int[] vacated = new int[ROOM.length];

    private final Int2ObjectOpenHashMap<Int2IntOpenHashMap> positions = new Int2ObjectOpenHashMap<>();

    private final int longestScan;

    private final int largestArray;

    Adjacency(int longestScan, int largestArray) {
        this.largestArray = largestArray;
        this.longestScan = longestScan;
        Arrays.fill(vacated, NONE);
    }

    static IllegalStateException tooManyEdges() {
        return new IllegalStateException("A shard holds at most about 1.7 billion edges: use more partitions");
    }

    public int size(int node) {
        return runs[2 * node + 1];
    }

    /** The node's neighbours are the cells from here up to {@link #end}, until the next change. */
    @Override
    public int start(int node) {
        return runs[2 * node];
    }

    @Override
    public int end(int node) {
        return start(node) + size(node);
    }

    @Override
    public int neighbour(int cell) {
        return cell < array.length ? array[cell] : cells.neighbour(cell);
    }

    public long edgeState(int cell) {
        return cells.edgeState(cell);
    }

    public void setEdgeState(int cell, long edgeState) {
        cells.setEdgeState(cell, edgeState);
    }

    /** The cell that holds the neighbour, or -1. */
    public int find(int node, int neighbour) {
        int start = start(node);
        if (size(node) > longestScan) {
            int position = index(node).get(neighbour);
            return position == NONE ? NONE : start + position;
        }
        return cells.find(start, end(node), neighbour);
    }

    /**
     * Loads into the cache what a look-up or an addition at the node will read. The result only keeps the JIT from
     * dropping the loads.
     */
    public int prefetch(int node) {
        int last = Math.max(0, end(node) - 1);
        return classes[node] + neighbour(start(node)) + neighbour(last) + (int) edgeState(last);
    }

    /** Bytes of heap, the hash indices of long runs included. */
    public long bytes() {
        long bytes = cells.bytes() + 9L * classes.length;
        for (Int2IntOpenHashMap index : positions.values()) {
            bytes += 8L * HashCommon.arraySize(index.size(), Int2IntOpenHashMap.DEFAULT_LOAD_FACTOR);
        }
        return bytes;
    }

    void grow(int capacity) {
        runs = Arrays.copyOf(runs, 2 * capacity);
        classes = Arrays.copyOf(classes, capacity);
    }

    /** Gives each node room for so many neighbours, so that adding them moves no run. No node may have had a neighbour yet. */
    void reserve(int[] sizes) {
        for (int node = 0; node < sizes.length; node++) {
            classes[node] = (byte) classOf(sizes[node]);
            occupied += ROOM[classes[node]];
        }
        if (withSpare(occupied) <= largestArray) {
            rewrite(withSpare(occupied));
            return;
        }
        cells.resize((int) occupied);
        for (int node = 0; node < sizes.length; node++) {
            if (classes[node] != 0) {
                runs[2 * node] = used;
                used += ROOM[classes[node]];
            }
        }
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
            int neighbour = neighbour(cell);
            if (seenAt[neighbour] != node + 1) {
                seenAt[neighbour] = node + 1;
                cells.setNeighbour(kept++, neighbour);
            }
        }
        runs[2 * node + 1] = kept - start(node);
    }

    /** Adds a neighbour to a run for which room was reserved. */
    void addReserved(int node, int neighbour) {
        cells.setNeighbour(start(node) + runs[2 * node + 1]++, neighbour);
    }

    void add(int node, int neighbour, long edgeState) {
        int size = size(node);
        if (size == ROOM[classes[node]]) {
            move(node, classes[node] + 1);
        }
        cells.setNeighbour(start(node) + size, neighbour);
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
            index.put(neighbour(last), cell - start(node));
            index.remove(neighbour(cell));
        }
        cells.setNeighbour(cell, neighbour(last));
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
                index.put(neighbour(start(node) + position), position);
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
        cells.copy(from, cells, to, size(node));
        occupied += ROOM[sizeClass] - ROOM[classes[node]];
        if (classes[node] != 0) {
            cells.setNeighbour(from, vacated[classes[node]]);
            vacated[classes[node]] = from;
        }
        runs[2 * node] = to;
        classes[node] = (byte) sizeClass;
    }

    private int takeRoom(int sizeClass) {
        int start = vacated[sizeClass];
        if (start != NONE) {
            vacated[sizeClass] = neighbour(start);
            return start;
        }
        if (ROOM[sizeClass] > cells.length() - used) {
            makeRoom(ROOM[sizeClass]);
        }
        used += ROOM[sizeClass];
        return used - ROOM[sizeClass];
    }

    /** Makes so many cells free after the last room. */
    private void makeRoom(int extra) {
        int length = withSpare(occupied + extra);
        if (length <= largestArray) {
            rewrite(length);
            return;
        }
        if (used > length - extra) {
            compact();
        }
        cells.resize(used + extra);
    }

    /**
     * The most cells to keep for rooms of this total size. Rewriting and compacting walk every node, so the spare cells
     * grow with the nodes too. That keeps the amortised cost of both low.
     */
    private int withSpare(long needed) {
        long length = needed + Math.max(needed, classes.length) / 8 + 64;
        if (length > AdjacencyCells.MAX_LENGTH) {
            throw tooManyEdges();
        }
        return (int) length;
    }

    /** Copies the runs into a new array, in node order. */
    private void rewrite(int length) {
        AdjacencyCells rewritten = new AdjacencyCells(length);
        used = 0;
        for (int node = 0; node < classes.length; node++) {
            if (classes[node] != 0) {
                append(node, rewritten);
            }
        }
        cells = rewritten;
        array = rewritten.array;
        Arrays.fill(vacated, NONE);
    }

    /** Closes the gaps between the rooms. They keep their order, so no run is overwritten before it has moved. */
    private void compact() {
        long[] byStart = new long[classes.length];
        int count = 0;
        for (int node = 0; node < classes.length; node++) {
            if (classes[node] != 0) {
                byStart[count++] = Pair.ordered(start(node), node);
            }
        }
        Arrays.sort(byStart, 0, count);
        used = 0;
        for (int i = 0; i < count; i++) {
            append(Pair.second(byStart[i]), cells);
        }
        Arrays.fill(vacated, NONE);
    }

    private void append(int node, AdjacencyCells destination) {
        cells.copy(start(node), destination, used, size(node));
        runs[2 * node] = used;
        used += ROOM[classes[node]];
    }
}
