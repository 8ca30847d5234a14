package io.groundswell.algorithms.graph;

import java.util.Arrays;

/**
 * The storage of an {@link Adjacency}: numbered cells, each with a neighbour and an edge state.
 *
 * <p>The first cells are in one array, which is the fastest to read. Any further cells are in <em>pages</em>. Adding a
 * page copies no cell, so a graph that fills most of the heap can still grow. Edge states take no memory until one
 * other than 0 is set in the same array or page.
 */
final class AdjacencyCells {
    /** A page is small enough for the garbage collector to treat it as an ordinary object, which it can move. */
    private static final int PAGE_BITS = 15;

    private static final int PAGE = 1 << PAGE_BITS;
    private static final long[] NO_EDGE_STATES = {};

    /** The most cells. Every cell of the last page must still have a number that is an int. */
    static final int MAX_LENGTH = Integer.MAX_VALUE - PAGE;

    /** The neighbours in the first cells. */
    final int[] array;

    private long[] arrayEdgeStates = NO_EDGE_STATES;
    private int[][] pages = {};
    private long[][] pageEdgeStates = {};

    AdjacencyCells(int arrayLength) {
        array = new int[arrayLength];
    }

    int length() {
        return array.length + pages.length * PAGE;
    }

    /** Adds or drops pages, to have just enough for so many cells. */
    void resize(int length) {
        int before = pages.length;
        int count = (Math.max(0, length - array.length) + PAGE - 1) / PAGE;
        pages = Arrays.copyOf(pages, count);
        pageEdgeStates = Arrays.copyOf(pageEdgeStates, count);
        for (int page = before; page < count; page++) {
            pages[page] = new int[PAGE];
            pageEdgeStates[page] = NO_EDGE_STATES;
        }
    }

    int neighbour(int cell) {
        return cell < array.length ? array[cell] : pages[page(cell)][inPage(cell)];
    }

    void setNeighbour(int cell, int neighbour) {
        if (cell < array.length) {
            array[cell] = neighbour;
        } else {
            pages[page(cell)][inPage(cell)] = neighbour;
        }
    }

    long edgeState(int cell) {
        if (cell < array.length) {
            return arrayEdgeStates.length == 0 ? 0 : arrayEdgeStates[cell];
        }
        long[] edgeStates = pageEdgeStates[page(cell)];
        return edgeStates.length == 0 ? 0 : edgeStates[inPage(cell)];
    }

    void setEdgeState(int cell, long edgeState) {
        if (cell < array.length) {
            if (edgeState != 0 || arrayEdgeStates.length != 0) {
                arrayEdgeStates()[cell] = edgeState;
            }
        } else if (edgeState != edgeState(cell)) {
            if (pageEdgeStates[page(cell)].length == 0) {
                pageEdgeStates[page(cell)] = new long[PAGE];
            }
            pageEdgeStates[page(cell)][inPage(cell)] = edgeState;
        }
    }

    /** The last cell from {@code start} up to {@code end} that holds the neighbour, or -1. */
    int find(int start, int end, int neighbour) {
        int rest = end;
        while (rest > Math.max(start, array.length)) {
            int pageStart = rest - 1 - inPage(rest - 1);
            int found = find(pages[page(pageStart)], Math.max(0, start - pageStart), rest - pageStart, neighbour);
            if (found >= 0) {
                return pageStart + found;
            }
            rest = pageStart;
        }
        return find(array, start, rest, neighbour);
    }

    private static int find(int[] neighbours, int start, int end, int neighbour) {
        for (int at = end - 1; at >= start; at--) {
            if (neighbours[at] == neighbour) {
                return at;
            }
        }
        return -1;
    }

    /** Copies cells. If the two ranges overlap, {@code to} must not be above {@code from}. */
    void copy(int from, AdjacencyCells destination, int to, int count) {
        if (from + count <= array.length && to + count <= destination.array.length) {
            System.arraycopy(array, from, destination.array, to, count);
            if (arrayEdgeStates.length != 0) {
                System.arraycopy(arrayEdgeStates, from, destination.arrayEdgeStates(), to, count);
            } else if (destination.arrayEdgeStates.length != 0) {
                Arrays.fill(destination.arrayEdgeStates, to, to + count, 0);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            destination.setNeighbour(to + i, neighbour(from + i));
            destination.setEdgeState(to + i, edgeState(from + i));
        }
    }

    /** Bytes of heap. */
    long bytes() {
        long bytes = 4L * length() + 8L * arrayEdgeStates.length;
        for (long[] edgeStates : pageEdgeStates) {
            bytes += 8L * edgeStates.length;
        }
        return bytes;
    }

    private long[] arrayEdgeStates() {
        if (arrayEdgeStates.length == 0) {
            arrayEdgeStates = new long[array.length];
        }
        return arrayEdgeStates;
    }

    private int page(int cell) {
        return (cell - array.length) >>> PAGE_BITS;
    }

    private int inPage(int cell) {
        return (cell - array.length) & (PAGE - 1);
    }
}
