package io.groundswell.algorithms.reach.update;

import io.groundswell.algorithms.graph.Adjacency;
import io.groundswell.algorithms.graph.NodeSet;
import io.groundswell.algorithms.reach.counter.CounterPrefetcher;
import io.groundswell.algorithms.reach.counter.Counters;
import io.groundswell.algorithms.reach.counter.HllEstimator;
import io.groundswell.algorithms.reach.counter.HopCounters;
import io.groundswell.algorithms.reach.parallel.NodePartition;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Passes each change on to the predecessors that it can affect. Those are few, because most predecessors have dense
 * counters whose ranks are already higher than those that the change adds or removes.
 *
 * <p>A <em>visit</em> is one pair of a change and a predecessor. The filter works on a group of changes in several
 * passes. No pass branches on the memory that it loads, for the reason that {@link CounterPrefetcher} gives.
 */
final class PredecessorFilter {
    private static final int GROUP = 256;

    /** A change of more tokens than this affects most predecessors, and is passed on untested. */
    private static final int MOST_TOKENS = 24;

    private final Counters counters;
    private final HllEstimator estimator;
    private final Changes below;
    private final Causes causes;
    private final RegisterGains gains;
    private final TokenGains tokenGains;
    private final CounterPrefetcher prefetcher;
    private final RegisterComparisons comparisons = new RegisterComparisons();
    private final IntArrayList changedNodes = new IntArrayList();

    /** Indexed by a change's position in the group: the first of its visits. */
    private final int[] starts = new int[GROUP + 1];

    /**
     * These four arrays are indexed by visit. They hold the predecessor, the change's position in the group, the
     * predecessor's slot, and a number that is negative if the change must be passed on.
     */
    private int[] nodes = {};

    private int[] owners = {};
    private int[] slots = {};
    private int[] outcomes = {};

    /** The visits to nodes without a dense counter: the predecessor, and the change. */
    private int[] otherNodes = {};

    private int[] otherChanges = {};

    PredecessorFilter(Counters counters, Changes below, Causes causes, RegisterGains gains, TokenGains tokenGains) {
        this.tokenGains = tokenGains;
        this.gains = gains;
        this.counters = counters;
        this.estimator = counters.estimator;
        this.below = below;
        this.causes = causes;
        this.prefetcher = new CounterPrefetcher(counters);
    }

    void filter(int hop, NodePartition partition) {
        HopCounters stored = counters.atHop(hop);
        for (int first = 0; first < below.size(); first += GROUP) {
            int size = Math.min(below.size() - first, GROUP);
            listVisits(first, size, partition);
            for (int visit = 0; visit < starts[size]; visit++) {
                slots[visit] = stored.slot(nodes[visit]);
            }
            int others = keepDense(first, size);
            tokenGains.apply(hop, otherNodes, otherChanges, others);
            Arrays.fill(outcomes, 0, starts[size], 0);
            for (int i = 0; i < size; i++) {
                if (starts[i] < starts[i + 1]) {
                    test(stored, first + i, starts[i], starts[i + 1]);
                }
            }
            comparisons.finish(stored, outcomes);
            passOn(hop, first, starts[size]);
        }
        if (nodes.length > NodeSet.RETAINED_CAPACITY) {
            resize(NodeSet.RETAINED_CAPACITY);
        }
    }

    private void listVisits(int first, int size, NodePartition partition) {
        Adjacency in = counters.graph.in();
        changedNodes.clear();
        for (int i = 0; i < size; i++) {
            changedNodes.add(below.node(first + i));
        }
        prefetcher.runs(in, changedNodes);
        int visits = 0;
        for (int i = 0; i < size; i++) {
            int node = changedNodes.getInt(i);
            if (visits + in.size(node) > nodes.length) {
                resize(2 * visits + in.size(node));
            }
            for (int cell = in.start(node), end = in.end(node); cell < end; cell++) {
                int predecessor = in.neighbour(cell);
                nodes[visits] = predecessor;
                visits += partition.count(predecessor);
            }
            starts[i + 1] = visits;
        }
    }

    /** Moves the visits to nodes without a dense counter to {@link #otherNodes}, and returns their number. */
    private int keepDense(int first, int size) {
        int others = 0;
        for (int i = 0, visit = 0; i < size; i++) {
            for (int end = starts[i + 1]; visit < end; visit++) {
                int node = nodes[visit];
                int slot = slots[visit];
                nodes[visit - others] = node;
                slots[visit - others] = slot;
                owners[visit - others] = i;
                otherNodes[others] = node;
                otherChanges[others] = first + i;
                others += slot >>> 31;
            }
            starts[i + 1] = visit - others;
        }
        return others;
    }

    private void resize(int visits) {
        nodes = Arrays.copyOf(nodes, visits);
        owners = new int[visits];
        otherNodes = new int[visits];
        otherChanges = new int[visits];
        slots = new int[visits];
        outcomes = new int[visits];
    }

    private void test(HopCounters stored, int change, int from, int to) {
        int firstGain = below.gainsStart(change);
        int endGain = below.gainsStart(change + 1);
        int firstLoss = below.lossesStart(change);
        int endLoss = below.lossesStart(change + 1);
        if (endGain - firstGain + endLoss - firstLoss > MOST_TOKENS) {
            Arrays.fill(outcomes, from, to, -1);
            return;
        }
        for (int i = firstGain; i < endGain; i++) {
            int token = below.gains.getInt(i);
            comparisons.add(stored, slots, outcomes, from, to, estimator.register(token), estimator.rank(token));
        }
        for (int i = firstLoss; i < endLoss; i++) {
            int token = below.losses.getInt(i);
            // A loss also matters to a register that equals the lost rank, hence the + 1.
            comparisons.add(stored, slots, outcomes, from, to, estimator.register(token), estimator.rank(token) + 1);
        }
        // A predecessor may become exact when a set shrinks, unless that set's own counter is still dense.
        if ((below.flags(change) & (Changes.SHRANK | Changes.DENSE)) == Changes.SHRANK) {
            for (int visit = from; visit < to; visit++) {
                outcomes[visit] |= estimator.filledBeyondExact(stored.weight(slots[visit]));
            }
        }
    }

    private void passOn(int hop, int first, int visits) {
        int passed = 0;
        for (int visit = 0; visit < visits; visit++) {
            int outcome = outcomes[visit];
            outcomes[passed] = visit;
            passed += outcome >>> 31;
        }
        for (int i = 0; i < passed; i++) {
            int visit = outcomes[i];
            int change = first + owners[visit];
            if (below.onlyGains(change)) {
                gains.add(nodes[visit], slots[visit], change);
            } else {
                causes.add(nodes[visit], Causes.CHANGED, change);
            }
        }
        gains.apply(hop);
    }
}
