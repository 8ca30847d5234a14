package io.groundswell.algorithms.reach;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Adds a few tokens to an exact counter. Most changes bring it one or none, which takes a search and no sorting. */
final class ExactGrowth {
    private final int[] gains;
    private int[] tokens = {};
    private int count;

    ExactGrowth(Precision precision) {
        gains = new int[precision.maxTokens];
    }

    void begin(int[] sorted) {
        tokens = sorted;
        count = 0;
    }

    /** Tells whether the counter is still exact. */
    boolean offer(int[] candidates, int from, int to) {
        for (int i = from; i < to; i++) {
            if (!offer(candidates[i])) {
                return false;
            }
        }
        return true;
    }

    /** The same for a node's whole counter. It gives up on one that is dense or derived. */
    boolean offerCounter(Counters counters, int node, int level) {
        if (level > 0 && counters.level(level).has(node)) {
            int[] whole = counters.level(level).tokens(node);
            return whole != null && offer(whole, 0, whole.length);
        }
        return !counters.isDerived(node, level) && offer(counters.nodes.token(node));
    }

    boolean grew() {
        return count > 0;
    }

    int[] result() {
        int[] merged = new int[tokens.length + count];
        int copied = 0;
        for (int i = 0; i < count; i++) {
            int place = -Arrays.binarySearch(tokens, copied, tokens.length, gains[i]) - 1;
            System.arraycopy(tokens, copied, merged, copied + i, place - copied);
            merged[place + i] = gains[i];
            copied = place;
        }
        System.arraycopy(tokens, copied, merged, copied + count, tokens.length - copied);
        return merged;
    }

    void addGainsTo(IntArrayList list) {
        list.addElements(list.size(), gains, 0, count);
    }

    private boolean offer(int token) {
        int place = Arrays.binarySearch(tokens, token) >= 0 ? -1 : -Arrays.binarySearch(gains, 0, count, token) - 1;
        if (place < 0) {
            return true;
        }
        if (tokens.length + count == gains.length) {
            return false;
        }
        System.arraycopy(gains, place, gains, place + 1, count++ - place);
        gains[place] = token;
        return true;
    }
}
