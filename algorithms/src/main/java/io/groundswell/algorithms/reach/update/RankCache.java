package io.groundswell.algorithms.reach.update;

import io.groundswell.algorithms.graph.Adjacency;
import io.groundswell.algorithms.reach.counter.CounterPrefetcher;
import io.groundswell.algorithms.reach.counter.Counters;
import io.groundswell.algorithms.reach.counter.HllEstimator;
import io.groundswell.algorithms.reach.counter.HopCounters;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Reads single registers of the counters of the hop below, and caches them. After a delete, all the affected
 * predecessors check the same register, and in a clustered graph mostly in the same successors. Reading it anew means a
 * search in an exact counter, or a pass over the node's own successors if the counter is derived.
 */
final class RankCache {
    private static final int ENTRIES = 1 << 12;
    private static final int RANK_BITS = 8;

    private final Counters counters;
    private final HllEstimator estimator;
    private final CounterPrefetcher prefetcher;
    private final IntArrayList missing = new IntArrayList();

    /** Each entry packs {@code node + 1 | register | rank}, or is 0. A new entry overwrites the one in its position. */
    private final long[] entries = new long[ENTRIES];

    private boolean used;
    private int hop;

    RankCache(Counters counters) {
        this.counters = counters;
        this.estimator = counters.estimator;
        this.prefetcher = new CounterPrefetcher(counters);
    }

    /** Forgets all entries. From now on, the counters of this hop are read. */
    void begin(int nextHop) {
        hop = nextHop;
        if (used) {
            Arrays.fill(entries, 0);
            used = false;
        }
    }

    /** The highest rank of a register among the neighbours in a range of cells. */
    int highest(Adjacency adjacency, int from, int to, int register) {
        int rank = 0;
        missing.clear();
        for (int cell = from; cell < to; cell++) {
            int node = adjacency.neighbour(cell);
            long found = entries[place(node, register)] ^ key(node, register);
            if (found >>> RANK_BITS == 0) {
                rank = Math.max(rank, (int) found);
            } else {
                missing.add(node);
            }
        }
        return missing.isEmpty() ? rank : Math.max(rank, readMissing(register));
    }

    private int readMissing(int register) {
        used = true;
        if (missing.size() > 1) {
            prefetcher.register(hop, missing, register);
        }
        int highest = 0;
        for (int i = 0; i < missing.size(); i++) {
            int node = missing.getInt(i);
            int rank = read(node, hop, register);
            entries[place(node, register)] = key(node, register) | rank;
            highest = Math.max(highest, rank);
        }
        return highest;
    }

    private int read(int node, int atHop, int register) {
        HopCounters stored = counters.atHop(atHop);
        int slot = stored.slot(node);
        if (slot != HopCounters.NO_SLOT) {
            return stored.page(slot)[stored.offset(slot) + register];
        }
        int[] tokens = stored.tokens(node);
        if (tokens != null) {
            return estimator.rankIn(tokens, register);
        }
        int rank = ownRank(node, register);
        Adjacency out = counters.graph.out();
        for (int cell = out.start(node), end = out.end(node); cell < end; cell++) {
            int next = out.neighbour(cell);
            rank = Math.max(rank, atHop == 1 ? ownRank(next, register) : read(next, atHop - 1, register));
        }
        return rank;
    }

    private int ownRank(int node, int register) {
        int token = counters.nodes.token(node);
        return estimator.register(token) == register ? estimator.rank(token) : 0;
    }

    private static long key(int node, int register) {
        return ((long) (node + 1) << 32) | ((long) register << RANK_BITS);
    }

    /** Nodes with adjacent indices get adjacent entries. The odd factor spreads the registers over the table. */
    private static int place(int node, int register) {
        return (node + register * 0x9E37) & (ENTRIES - 1);
    }
}
