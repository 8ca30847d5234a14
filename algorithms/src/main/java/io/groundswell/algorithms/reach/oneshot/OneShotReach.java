package io.groundswell.algorithms.reach.oneshot;

import io.groundswell.algorithms.graph.EdgeBuffer;
import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.counter.HllEstimator;
import io.groundswell.algorithms.reach.parallel.WorkerPool;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Every node's reach in a fixed graph, computed hop by hop as HyperANF does (Boldi, Rosa and Vigna, 2011). The values, their
 * intervals and the vertex cover are those of a {@code ReachShard} into which the same edges were inserted in the same order.
 *
 * <p>It needs less time and memory than a shard. It has no lists of predecessors, keeps the counters of only two hops at a
 * time, and never stores those of the last hop.
 */
public final class OneShotReach {
    /** The number of nodes that a core takes at a time. It is small enough that hubs are spread over the cores. */
    private static final int CHUNK = 1024;

    /** Each worker has arrays as long as the graph has nodes, so their number is limited. */
    private static final int MAX_WORKERS = 8;

    private final EdgeBuffer edges;
    private final SuccessorLists graph;
    private final HllEstimator estimator;
    private final int hops;
    private final boolean[] inCover;

    /** Indexed by hop from 1 and by node: the reach. */
    private final int[][] reach;

    /** Indexed by node: whether its last hop is an estimate. */
    private final boolean[] estimated;

    /** Computes the reach. With {@code bothWays}, each edge also counts in reverse. The buffer must not change afterwards. */
    public OneShotReach(EdgeBuffer edges, boolean bothWays, ReachOptions options) {
        this.edges = edges;
        hops = options.hops();
        estimator = new HllEstimator(options.precision());
        inCover = new boolean[edges.nodes()];
        reach = new int[hops][edges.nodes()];
        estimated = new boolean[edges.nodes()];
        ForkJoinTask<NodeTokens> tokens = ForkJoinTask.adapt(() -> {
                    edges.forEachBlock(this::match);
                    return new NodeTokens(edges, estimator);
                })
                .fork();
        graph = new SuccessorLists(edges, bothWays);
        computeHops(tokens.join());
    }

    public int nodes() {
        return graph.nodes();
    }

    /** The number of distinct directed edges. */
    public long edges() {
        return graph.edges();
    }

    /** The nodes with the highest reach at the last hop, highest first. Ties are ordered by id. */
    public List<NodeReach> top(int limit) {
        IntHeapPriorityQueue best = new IntHeapPriorityQueue(this::compare);
        int[] last = reach[hops - 1];
        int lastPlace = 0;
        for (int node = 0; node < last.length && limit > 0; node++) {
            if (last[node] >= lastPlace) {
                best.enqueue(node);
                if (best.size() > limit) {
                    best.dequeueInt();
                    lastPlace = last[best.firstInt()];
                }
            }
        }
        NodeReach[] top = new NodeReach[best.size()];
        for (int place = top.length - 1; place >= 0; place--) {
            top[place] = read(best.dequeueInt());
        }
        return List.of(top);
    }

    /** Extends the greedy matching, whose nodes are the vertex cover. */
    private void match(int[] ends, int length) {
        for (int i = 0; i < length; i += 2) {
            if (!inCover[ends[i]] && !inCover[ends[i + 1]]) {
                inCover[ends[i]] = true;
                inCover[ends[i + 1]] = true;
            }
        }
    }

    private void computeHops(NodeTokens tokens) {
        CounterMerger[] mergers =
                new CounterMerger[Math.min(MAX_WORKERS, Runtime.getRuntime().availableProcessors())];
        Arrays.setAll(mergers, worker -> new CounterMerger(graph, tokens, estimator));
        WorkerPool pool = new WorkerPool(/* busyCores= */ false);
        SharedCounters below = null;
        for (int hop = 1; hop <= hops; hop++) {
            Hop work = new Hop(hop, below, hop < hops ? new SharedCounters(nodes()) : null);
            pool.run(mergers.length, worker -> work.takeChunks(mergers[worker]));
            below = work.into;
        }
    }

    private int compare(int a, int b) {
        int order = Integer.compare(reach[hops - 1][a], reach[hops - 1][b]);
        return order != 0 ? order : edges.id(b).compareTo(edges.id(a));
    }

    private NodeReach read(int node) {
        Long[] values = new Long[hops];
        Arrays.setAll(values, hop -> (long) reach[hop][node]);
        long last = values[hops - 1];
        long low = estimated[node] ? Math.min(last, Math.max(values[0], estimator.low(last))) : last;
        long high = estimated[node] ? estimator.high(last) : last;
        return new NodeReach(edges.id(node), List.of(values), low, high, !estimated[node], inCover[node]);
    }

    /** The work on one hop, which the workers share. */
    private final class Hop {
        private final int hop;
        private final @Nullable SharedCounters below;
        private final @Nullable SharedCounters into;
        private final AtomicInteger next = new AtomicInteger();

        Hop(int hop, @Nullable SharedCounters below, @Nullable SharedCounters into) {
            this.hop = hop;
            this.below = below;
            this.into = into;
        }

        void takeChunks(CounterMerger merger) {
            merger.startHop();
            for (int first = next.getAndAdd(CHUNK); first < nodes(); first = next.getAndAdd(CHUNK)) {
                for (int node = first, end = Math.min(nodes(), first + CHUNK); node < end; node++) {
                    setReach(node, merger.compute(node, below, into));
                }
            }
        }

        /** Up to its successors a node's reach is known from its degree, whatever its counter says. */
        private void setReach(int node, int signedSize) {
            if (hop > 1 && graph.reachesPastSuccessors(node)) {
                reach[hop - 1][node] = Math.max(reach[hop - 2][node], Math.abs(signedSize));
                estimated[node] = signedSize < 0;
            } else {
                reach[hop - 1][node] = graph.degree(node) + 1;
            }
        }
    }
}
