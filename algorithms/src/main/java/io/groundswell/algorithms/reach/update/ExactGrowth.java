package io.groundswell.algorithms.reach.update;

import io.groundswell.algorithms.graph.Adjacency;
import io.groundswell.algorithms.reach.counter.Counters;
import io.groundswell.algorithms.reach.counter.HllEstimator;
import io.groundswell.algorithms.reach.counter.Tokens;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Collects the tokens that an exact counter gains. Most changes bring one new token or none, so each candidate is
 * searched for, and nothing has to be sorted.
 */
final class ExactGrowth {
    private final int[] gains;
    private int count;

    ExactGrowth(HllEstimator estimator) {
        gains = new int[estimator.maxTokens];
    }

    void begin() {
        count = 0;
    }

    /**
     * Collects the gains of a change that the counter lacks. Tells whether they are real tokens, and the counter has
     * room for them and stays exact.
     */
    boolean offerChange(int[] counter, Changes changes, int change) {
        boolean fits = !changes.isByRegister(change);
        for (int i = changes.gainsStart(change), end = changes.gainsStart(change + 1); i < end && fits; i++) {
            fits = offer(counter, changes.gains.getInt(i));
        }
        return fits;
    }

    /**
     * Offers every token of a node's counter. Also returns false if that counter is dense, or derived from other
     * counters.
     */
    boolean offerCounter(int[] counter, Counters counters, int node, int hop) {
        if (hop > 0 && counters.atHop(hop).has(node)) {
            int[] whole = counters.atHop(hop).tokens(node);
            return whole != null && offerAll(counter, whole);
        }
        if (counters.isDerived(node, hop)) {
            Adjacency out = counters.graph.out();
            for (int cell = out.start(node), end = out.end(node); cell < end; cell++) {
                if (hop > 1 || !offer(counter, counters.nodes.token(out.neighbour(cell)))) {
                    return false;
                }
            }
        }
        return offer(counter, counters.nodes.token(node));
    }

    boolean grew() {
        return count > 0;
    }

    /**
     * Adds the collected tokens to the counter, and returns the array that now holds it, as {@link Tokens#add} does.
     */
    int[] addTo(int[] counter) {
        return Tokens.add(counter, gains, count);
    }

    void addGainsTo(IntArrayList list) {
        list.addElements(list.size(), gains, 0, count);
    }

    /** Walks both sorted counters side by side. Neighbours share most tokens, so the branches are well predicted. */
    private boolean offerAll(int[] counter, int[] other) {
        int at = Tokens.START;
        int end = Tokens.end(counter);
        for (int i = Tokens.START; i < Tokens.end(other); i++) {
            while (at < end && counter[at] < other[i]) {
                at++;
            }
            if (at < end && counter[at] == other[i]) {
                at++;
            } else if (!collect(counter, other[i])) {
                return false;
            }
        }
        return true;
    }

    private boolean offer(int[] counter, int token) {
        return Tokens.contains(counter, token) || collect(counter, token);
    }

    private boolean collect(int[] counter, int token) {
        int place = count == 0 || token > gains[count - 1] ? count : -Arrays.binarySearch(gains, 0, count, token) - 1;
        if (place < 0) {
            return true;
        }
        if (Tokens.count(counter) + count == gains.length) {
            return false;
        }
        System.arraycopy(gains, place, gains, place + 1, count++ - place);
        gains[place] = token;
        return true;
    }
}
