package io.groundswell.algorithms.reach.update;

import io.groundswell.algorithms.reach.counter.CounterPrefetcher;
import io.groundswell.algorithms.reach.counter.Counters;
import io.groundswell.algorithms.reach.counter.HopCounters;
import io.groundswell.algorithms.reach.counter.Tokens;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The fast path of {@link RegisterGains}, for exact counters. Most of the gains that reach one are tokens that it
 * already has, which one cache line shows. What does not fit this path is listed in {@link Causes}.
 */
final class TokenGains {
    /** The number of updates that are prefetched together. */
    private static final int GROUP = 128;

    private final Counters counters;
    private final Changes below;
    private final Changes changes;
    private final Causes causes;
    private final IntArrayList changed;
    private final ExactGrowth growth;
    private final CounterPrefetcher prefetcher;

    TokenGains(Counters counters, Changes below, Changes changes, Causes causes, IntArrayList changed) {
        this.counters = counters;
        this.below = below;
        this.changes = changes;
        this.causes = causes;
        this.changed = changed;
        this.growth = new ExactGrowth(counters.estimator);
        this.prefetcher = new CounterPrefetcher(counters);
    }

    /** Applies to each of the first {@code count} nodes, which have no dense counter, the change at the same index. */
    void apply(int hop, int[] nodes, int[] changeIndices, int count) {
        for (int first = 0; first < count; first += GROUP) {
            int end = Math.min(count, first + GROUP);
            prefetch(counters.atHop(hop), nodes, changeIndices, first, end);
            for (int i = first; i < end; i++) {
                if (!below.onlyGains(changeIndices[i]) || !grow(hop, nodes[i], changeIndices[i])) {
                    causes.add(nodes[i], Causes.CHANGED, changeIndices[i]);
                }
            }
        }
    }

    private void prefetch(HopCounters stored, int[] nodes, int[] changeIndices, int first, int end) {
        int read = 0;
        for (int i = first; i < end; i++) {
            read += stored.tokens(nodes[i]) == null ? 0 : 1;
        }
        for (int i = first; i < end; i++) {
            int[] tokens = stored.tokens(nodes[i]);
            read += tokens != null && below.onlyGains(changeIndices[i]) ? tokens.length : 0;
        }
        for (int i = first; i < end; i++) {
            int[] tokens = stored.tokens(nodes[i]);
            int gain = below.gainsStart(changeIndices[i]);
            if (tokens != null && gain < below.gainsStart(changeIndices[i] + 1)) {
                read += Tokens.prefetch(tokens, below.gains.getInt(gain));
            }
        }
        prefetcher.keep(read);
    }

    private boolean grow(int hop, int node, int change) {
        int[] tokens = counters.atHop(hop).tokens(node);
        growth.begin();
        if (tokens == null || !growth.offerChange(tokens, below, change)) {
            return false;
        }
        if (growth.grew()) {
            counters.putExact(node, hop, growth.addTo(tokens));
            changed.add(node);
            if (hop < counters.hops) {
                growth.addGainsTo(changes.gains);
                changes.close(node, 0);
            }
        }
        return true;
    }
}
