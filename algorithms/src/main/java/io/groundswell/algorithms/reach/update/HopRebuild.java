package io.groundswell.algorithms.reach.update;

import io.groundswell.algorithms.graph.Adjacency;
import io.groundswell.algorithms.graph.NodeSet;
import io.groundswell.algorithms.reach.counter.CounterBuilder;
import io.groundswell.algorithms.reach.counter.CounterPrefetcher;
import io.groundswell.algorithms.reach.counter.Counters;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Computes every counter of one hop from the hop below, as HyperANF does (Boldi, Rosa and Vigna, 2011). Each node
 * merges its successors' counters. The nodes are taken in index order, on all cores.
 */
final class HopRebuild {
    /** The number of nodes that a core takes at a time. It is small enough that hubs are spread over the cores. */
    private static final int CHUNK = 1024;

    /**
     * The number of nodes whose successors' counters are prefetched together, and then the most counters in one such
     * group.
     */
    private static final int GROUP = 64;

    private static final int MOST_FETCHED = 2048;

    /** A successor with an index this close to its node's is likely to be in the cache already. */
    private static final int NEAR = 256;

    private final Counters counters;
    private final Batch batch;

    /** A set that includes every node whose edges have changed. */
    private final NodeSet stale;

    private final IntPredicate isMirror;
    private final IntPredicate reachesPastSuccessors;
    private final ChangedCounters changedCounters;

    HopRebuild(
            Counters counters,
            Batch batch,
            NodeSet stale,
            IntPredicate isMirror,
            IntPredicate reachesPastSuccessors,
            ChangedCounters changedCounters) {
        this.stale = stale;
        this.counters = counters;
        this.batch = batch;
        this.isMirror = isMirror;
        this.reachesPastSuccessors = reachesPastSuccessors;
        this.changedCounters = changedCounters;
    }

    void run(int hop) {
        boolean[] changed = new boolean[counters.nodes.end()];
        // A parallel stream over the nodes would cut them into a few fixed parts, whose costs differ far too much.
        AtomicInteger next = new AtomicInteger();
        IntStream.range(0, Runtime.getRuntime().availableProcessors())
                .parallel()
                .forEach(core -> takeChunks(next, hop, changed));
        for (int node = 0; node < changed.length; node++) {
            if (changed[node]) {
                changedCounters.add(node);
                changedCounters.queueForSubscribers(node, hop);
            }
        }
        storeMirrors(hop);
    }

    private void takeChunks(AtomicInteger next, int hop, boolean[] changed) {
        CounterBuilder builder = new CounterBuilder(counters.estimator);
        CounterPrefetcher prefetcher = new CounterPrefetcher(counters);
        IntArrayList far = new IntArrayList();
        for (int first = next.getAndAdd(CHUNK); first < changed.length; first = next.getAndAdd(CHUNK)) {
            for (int node = first; node < Math.min(changed.length, first + CHUNK); node++) {
                if (node % GROUP == 0 && hop > 1) {
                    prefetch(prefetcher, far, node, Math.min(changed.length, node + GROUP), hop);
                }
                changed[node] = !isMirror.test(node) && rebuild(builder, node, hop);
            }
        }
    }

    private void prefetch(CounterPrefetcher prefetcher, IntArrayList far, int first, int last, int hop) {
        Adjacency out = counters.graph.out();
        far.clear();
        for (int node = first; node < last; node++) {
            if (out.size(node) > 0
                    && !equalsHopBelow(node, hop)
                    && Math.abs(out.neighbour(out.start(node) + out.size(node) / 2) - node) > NEAR) {
                for (int cell = out.start(node), end = out.end(node); cell < end && far.size() < MOST_FETCHED; cell++) {
                    far.add(out.neighbour(cell));
                }
            }
        }
        prefetcher.counters(hop - 1, far);
    }

    private boolean rebuild(CounterBuilder builder, int node, int hop) {
        if (hop == 1 && counters.hasFewSuccessors(node)) {
            counters.atHop(1).remove(node);
            // This counter is not stored, so there is no old one to compare with. It may have changed if the node's
            // edges have.
            return stale.contains(node);
        }
        if (counters.graph.out().size(node) == 0) {
            return counters.atHop(hop).remove(node);
        }
        if (equalsHopBelow(node, hop)) {
            counters.read(builder, node, hop - 1);
        } else {
            counters.compute(builder, node, hop);
        }
        counters.setSignedSize(node, hop, builder.signedSize());
        return counters.keep(node, hop, builder);
    }

    /** This holds for a node that has only sinks for successors, such as a subject with its documents. */
    private boolean equalsHopBelow(int node, int hop) {
        return hop > 1 && counters.hopsNest && !reachesPastSuccessors.test(node);
    }

    private void storeMirrors(int hop) {
        CounterBuilder builder = new CounterBuilder(counters.estimator);
        batch.received.atHop(hop).int2ObjectEntrySet().fastForEach(mirror -> {
            if (mirror.getValue().length == 0) {
                counters.atHop(hop).remove(mirror.getIntKey());
            } else {
                builder.clear();
                builder.addEncoded(mirror.getValue());
                builder.finish();
                counters.atHop(hop).put(mirror.getIntKey(), builder);
            }
        });
    }
}
