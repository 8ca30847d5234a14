package io.groundswell.algorithms.reach.update;

import io.groundswell.algorithms.graph.Adjacency;
import io.groundswell.algorithms.reach.counter.Counters;
import java.util.Arrays;

/**
 * Tells whether a token is that of a node or of one of its successors, and caches the answers. It is to {@link
 * TokenRepair} what {@link RankCache} is to {@link RegisterRepair}, for the derived counters of hop 1.
 */
final class MembershipCache {
    private static final int ENTRIES = 1 << 11;

    private final Counters counters;

    /** Each entry packs {@code node + 1 | token | answer}, or is 0. A new entry overwrites the one in its position. */
    private final long[] entries = new long[ENTRIES];

    private boolean used;

    MembershipCache(Counters counters) {
        this.counters = counters;
    }

    /** Call when edges have changed. */
    void forget() {
        if (used) {
            Arrays.fill(entries, 0);
            used = false;
        }
    }

    boolean contains(int node, int token) {
        long key = ((long) (node + 1) << 33) | (Integer.toUnsignedLong(token) << 1);
        int place = (node + token) & (ENTRIES - 1);
        if ((entries[place] ^ key) >>> 1 != 0) {
            entries[place] = key | (search(node, token) ? 1 : 0);
            used = true;
        }
        return (entries[place] & 1) != 0;
    }

    private boolean search(int node, int token) {
        Adjacency out = counters.graph.out();
        for (int cell = out.start(node), end = out.end(node); cell < end; cell++) {
            if (counters.nodes.token(out.neighbour(cell)) == token) {
                return true;
            }
        }
        return counters.nodes.token(node) == token;
    }
}
