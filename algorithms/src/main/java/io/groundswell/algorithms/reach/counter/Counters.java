package io.groundswell.algorithms.reach.counter;

import io.groundswell.algorithms.graph.Adjacency;
import io.groundswell.algorithms.graph.Graph;
import io.groundswell.algorithms.graph.NodeTable;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The counters of all nodes at all hops. A counter is either stored, or <em>derived</em> from the node's successors
 * whenever it is needed.
 *
 * <p>The counter at hop 0 is the node's own token, and is not stored. A sink stores nothing, since all its counters
 * equal that one. Of the other nodes, some store all hops. The rest store only the last hop and derive the others,
 * which works because all their successors store all hops.
 *
 * <p>An exact counter at hop 1 is just the list of successors, so it is not stored either. The exception is a mirror,
 * whose successors this shard does not have.
 */
public final class Counters {
    public final HllEstimator estimator;
    public final int hops;
    public final NodeTable nodes;
    public final Graph graph;

    /**
     * Whether a node's set at each hop always contains its set at the hop below. With mirrors that can fail for a
     * while, because their hops arrive one by one.
     */
    public final boolean hopsNest;

    private final HopCounters[] byHop;
    private boolean[] storesAllHops = {};
    /**
     * Indexed by node and by hop from 2: the size of the set, negated if it is an estimate. Only the entries of owned
     * nodes that have successors are used.
     */
    private int[] sizes = {};

    public Counters(HllEstimator estimator, int hops, NodeTable nodes, Graph graph, boolean hopsNest) {
        this.hopsNest = hopsNest;
        this.estimator = estimator;
        this.hops = hops;
        this.nodes = nodes;
        this.graph = graph;
        this.byHop =
                Stream.generate(() -> new HopCounters(estimator)).limit(hops).toArray(HopCounters[]::new);
    }

    public void grow(int capacity) {
        storesAllHops = Arrays.copyOf(storesAllHops, capacity);
        sizes = Arrays.copyOf(sizes, Math.multiplyExact(capacity, hops - 1));
        for (HopCounters stored : byHop) {
            stored.grow(capacity);
        }
    }

    public HopCounters atHop(int hop) {
        return byHop[hop - 1];
    }

    public boolean storesAllHops(int node) {
        return storesAllHops[node];
    }

    public void setStoresAllHops(int node, boolean stores) {
        storesAllHops[node] = stores;
        for (int hop = 1; hop < hops && !stores; hop++) {
            atHop(hop).remove(node);
        }
    }

    /** Whether a node's counter at a hop is stored rather than derived. The node must have successors. */
    public boolean isStored(int node, int hop) {
        return hop == hops || (hop == 1 ? atHop(1).slot(node) != HopCounters.NO_SLOT : storesAllHops[node]);
    }

    /** Stores an owned node's counter unless it is to be derived, and tells whether it may differ from the one before. */
    public boolean keep(int node, int hop, CounterBuilder counter) {
        if (hop == hops || (storesAllHops[node] && (hop > 1 || counter.isDense()))) {
            return atHop(hop).put(node, counter);
        }
        atHop(hop).remove(node);
        return true;
    }

    /** Whether the node's degree alone shows that its counter at hop 1 is exact. */
    public boolean hasFewSuccessors(int node) {
        return graph.out().size(node) < estimator.maxTokens;
    }

    /** Whether a node's counter at a hop has to be computed from its successors. */
    public boolean isDerived(int node, int hop) {
        return hop > 0 && !isStored(node, hop) && graph.out().size(node) > 0;
    }

    /**
     * Whether an owned node's counter at the hop below is known to be part of its counter at this hop, and is quick to
     * read. At hop 2 that always holds, since every successor's counter has the successor's own token.
     */
    public boolean includesHopBelow(int node, int hop) {
        return hop == 2 || (hop > 2 && hopsNest && atHop(hop - 1).has(node));
    }

    /** Whether a stored dense counter of the hop below is part of the node's counter, which is then dense too. */
    public boolean includesDense(int node, int hop) {
        if (hop == 1) {
            return false;
        }
        HopCounters stored = atHop(hop - 1);
        boolean found = includesHopBelow(node, hop) && stored.slot(node) != HopCounters.NO_SLOT;
        Adjacency out = graph.out();
        for (int cell = out.start(node), end = out.end(node); cell < end && !found; cell++) {
            found = stored.slot(out.neighbour(cell)) != HopCounters.NO_SLOT;
        }
        return found;
    }

    /** The size of a node's set, negated if it is an estimate. It is 0 at hop 1, where reach is the degree plus one. */
    public int signedSize(int node, int hop) {
        return hop == 1 ? 0 : sizes[node * (hops - 1) + hop - 2];
    }

    public void setSignedSize(int node, int hop, int size) {
        if (hop > 1) {
            sizes[node * (hops - 1) + hop - 2] = size;
        }
    }

    /** Stores an owned node's exact counter after its tokens were edited, with its new size. */
    public void putExact(int node, int hop, int[] tokens) {
        atHop(hop).putExact(node, tokens);
        setSignedSize(node, hop, Tokens.count(tokens));
    }

    public void forget(int node) {
        setStoresAllHops(node, false);
        atHop(hops).remove(node);
    }

    /** Merges a node's counter into a builder. */
    public void addTo(CounterBuilder builder, int node, int hop) {
        if (hop > 0) {
            HopCounters stored = atHop(hop);
            int slot = stored.slot(node);
            if (slot != HopCounters.NO_SLOT) {
                builder.add(stored.page(slot), stored.offset(slot));
                return;
            }
            int[] tokens = stored.tokens(node);
            if (tokens != null) {
                builder.add(tokens);
                return;
            }
            if (isDerived(node, hop)) {
                addSuccessors(builder, node, hop - 1);
            }
        }
        builder.add(nodes.token(node));
    }

    /** Fills the builder with a node's present counter, stored or derived. */
    public void read(CounterBuilder builder, int node, int hop) {
        builder.clear();
        addTo(builder, node, hop);
        builder.finish();
    }

    /** Computes a node's counter into the builder from the hop below, ignoring what is stored at this hop. */
    public void compute(CounterBuilder builder, int node, int hop) {
        builder.clear();
        addSuccessors(builder, node, hop - 1);
        builder.add(nodes.token(node));
        builder.finish();
    }

    public long bytes() {
        return storesAllHops.length
                + 4L * sizes.length
                + Arrays.stream(byHop).mapToLong(HopCounters::bytes).sum();
    }

    private void addSuccessors(CounterBuilder builder, int node, int hop) {
        Adjacency out = graph.out();
        if (hop == 0) {
            builder.addNeighbours(out, node, nodes);
            return;
        }
        for (int cell = out.start(node), end = out.end(node); cell < end; cell++) {
            addTo(builder, out.neighbour(cell), hop);
        }
    }
}
