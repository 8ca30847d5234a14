package io.groundswell.algorithms.reach.counter;

import io.groundswell.algorithms.graph.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Loads into the processor's cache, for many nodes at once, the memory that the next step will need.
 *
 * <p>The time of an update goes mostly to cache misses. A miss that a branch has to wait for costs about twenty times
 * as much as one that overlaps with many others, so these loops never branch on what they load. Java has no prefetch
 * instruction, so the loops read the values and add them up.
 */
public final class CounterPrefetcher {
    private static final int CACHE_LINE = 64;

    /** After this many bytes of a counter that is read in order, the processor's own prefetcher has taken over. */
    private static final int FIRST_BYTES = 256;

    /** Loading more of each counter would push the first counters of a group out of the cache. */
    private static final int MOST_BYTES = 1024;

    private final Counters counters;
    private final IntArrayList dense = new IntArrayList();
    private final IntArrayList exact = new IntArrayList();

    @SuppressWarnings("UnusedVariable") // Storing the sum keeps the compiler from dropping the reads.
    private long sum;

    public CounterPrefetcher(Counters counters) {
        this.counters = counters;
    }

    public void keep(long read) {
        sum += read;
    }

    /** Loads what an update needs besides the counter itself: each node's size, degree and weight. */
    public void sizes(int hop, IntArrayList nodes) {
        HopCounters stored = counters.atHop(hop);
        long read = 0;
        for (int i = 0; i < nodes.size(); i++) {
            int node = nodes.getInt(i);
            int slot = stored.slot(node);
            read += counters.signedSize(node, hop)
                    + counters.graph.out().size(node)
                    + (slot == HopCounters.NO_SLOT ? 0 : stored.weight(slot));
        }
        sum += read;
    }

    /** Loads the first and the last entry of each node's list of neighbours. */
    public void runs(Adjacency adjacency, IntArrayList nodes) {
        int read = 0;
        for (int i = 0; i < nodes.size(); i++) {
            int node = nodes.getInt(i);
            read += adjacency.neighbour(adjacency.start(node))
                    + adjacency.neighbour(Math.max(0, adjacency.end(node) - 1));
        }
        sum += read;
    }

    /** Loads what reading one register of each node's counter needs, from hop 1 up. */
    public void register(int hop, IntArrayList nodes, int register) {
        HopCounters stored = counters.atHop(hop);
        sortByForm(stored, nodes);
        int read = 0;
        for (int i = 0; i < dense.size(); i++) {
            read += stored.page(dense.getInt(i))[stored.offset(dense.getInt(i)) + register];
        }
        if (hop == 1) {
            runs(counters.graph.out(), exact);
        } else {
            read += headers(stored);
            int token = counters.estimator.syntheticToken(register, 1);
            for (int i = 0; i < exact.size(); i++) {
                int[] tokens = stored.tokens(exact.getInt(i));
                read += tokens == null ? 0 : Tokens.prefetch(tokens, token);
            }
        }
        sum += read;
    }

    /** Loads the start of each node's counter, which is enough for one that is read in order. */
    public void counters(int hop, IntArrayList nodes) {
        counters(hop, nodes, FIRST_BYTES);
    }

    /** Loads each node's counter whole, unless it is very large. */
    public void wholeCounters(int hop, IntArrayList nodes) {
        counters(hop, nodes, MOST_BYTES);
    }

    /** Each pass follows only those references that the pass before it has loaded. */
    private void counters(int hop, IntArrayList nodes, int bytes) {
        if (hop == 0) {
            int read = 0;
            for (int i = 0; i < nodes.size(); i++) {
                read += counters.nodes.token(nodes.getInt(i));
            }
            sum += read;
            return;
        }
        HopCounters stored = counters.atHop(hop);
        sortByForm(stored, nodes);
        registers(stored, Math.min(bytes, counters.estimator.registers));
        if (hop == 1) {
            successors();
        } else {
            tokens(stored);
        }
    }

    private void sortByForm(HopCounters stored, IntArrayList nodes) {
        dense.size(nodes.size());
        exact.size(nodes.size());
        int[] slots = dense.elements();
        int[] others = exact.elements();
        for (int i = 0; i < nodes.size(); i++) {
            slots[i] = stored.slot(nodes.getInt(i));
        }
        int without = 0;
        for (int i = 0; i < nodes.size(); i++) {
            int slot = slots[i];
            slots[i - without] = slot;
            others[without] = nodes.getInt(i);
            without += slot >>> 31;
        }
        dense.size(nodes.size() - without);
        exact.size(without);
    }

    private void registers(HopCounters stored, int bytes) {
        int read = 0;
        for (int i = 0; i < dense.size(); i++) {
            byte[] page = stored.page(dense.getInt(i));
            int offset = stored.offset(dense.getInt(i));
            for (int at = -Long.BYTES; at < bytes; at += CACHE_LINE) {
                read += page[offset + at];
            }
        }
        sum += read;
    }

    /**
     * Loads the successors' tokens. Only every fourth is read, since those listed together mostly share a cache line.
     */
    private void successors() {
        Adjacency out = counters.graph.out();
        int read = 0;
        for (int i = 0; i < exact.size(); i++) {
            int node = exact.getInt(i);
            read += out.neighbour(out.start(node))
                    + out.neighbour(Math.max(0, out.end(node) - 1))
                    + counters.nodes.token(node)
                    + (counters.atHop(1).tokens(node) == null ? 0 : 1);
        }
        for (int i = 0; i < exact.size(); i++) {
            int node = exact.getInt(i);
            for (int cell = out.start(node), end = out.end(node); cell < end; cell += 4) {
                read += counters.nodes.token(out.neighbour(cell));
            }
        }
        sum += read;
    }

    private int headers(HopCounters stored) {
        int read = 0;
        for (int i = 0; i < exact.size(); i++) {
            int[] tokens = stored.tokens(exact.getInt(i));
            read += tokens == null ? 0 : tokens.length;
        }
        return read;
    }

    private void tokens(HopCounters stored) {
        int read = headers(stored);
        for (int i = 0; i < exact.size(); i++) {
            int[] tokens = stored.tokens(exact.getInt(i));
            if (tokens != null) {
                int last = tokens.length - 1;
                read += tokens[last / 4] + tokens[last / 2] + tokens[last - last / 4] + tokens[last];
            }
        }
        sum += read;
    }
}
