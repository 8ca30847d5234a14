package io.groundswell.algorithms.reach.update;

import io.groundswell.algorithms.graph.NodeSet;
import io.groundswell.algorithms.reach.counter.CounterPrefetcher;
import io.groundswell.algorithms.reach.counter.Counters;
import io.groundswell.algorithms.reach.counter.HopCounters;
import io.groundswell.algorithms.reach.parallel.NodePartition;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntMaps;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/**
 * One thread's part of the update of one hop: it finds which nodes of its partition the batch affects, and updates
 * them. A worker writes only the counters of its own nodes and reads only the hops below, so workers need no locks.
 */
final class HopWorker {
    /** The number of nodes whose counters are prefetched together. */
    private static final int GROUP = 64;

    private static final int NO_CHANGE = -1;

    final IntArrayList changed = new IntArrayList();

    private final Counters counters;
    private final Batch batch;

    private final ChangedCounters changedCounters;

    /**
     * A private copy of all workers' changes to the hop below. One bulk copy costs less than many small reads from
     * another core's cache.
     */
    private final Changes below;

    /** How this worker changed the counters of the current hop. Nothing is recorded for the last hop. */
    private final Changes changes;

    /**
     * Copies of {@link #changes} for the other workers to read, one for even hops and one for odd. This worker can thus
     * write the next hop's copy while the others still read this one's.
     */
    private final Changes[] finished;

    private long nextVisits;

    private final Causes causes = new Causes();
    private final PredecessorFilter filter;
    private final CounterUpdate update;
    private final CounterPrefetcher prefetcher;
    private final IntArrayList group = new IntArrayList();
    private final IntArrayList readWhole = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();

    HopWorker(Counters counters, Batch batch, ChangedCounters changedCounters) {
        this.changedCounters = changedCounters;
        this.below = new Changes(counters.estimator);
        this.finished = new Changes[] {new Changes(counters.estimator), new Changes(counters.estimator)};
        this.counters = counters;
        this.batch = batch;

        this.changes = new Changes(counters.estimator);
        this.filter = new PredecessorFilter(
                counters,
                below,
                causes,
                new RegisterGains(counters, below, changes, changed),
                new TokenGains(counters, below, changes, causes, changed));
        this.update = new CounterUpdate(counters, batch.unfilled, causes, below, changes, changed);
        this.prefetcher = new CounterPrefetcher(counters);
    }

    Changes changesAt(int hop) {
        return finished[hop & 1];
    }

    /** The number of edges that point to the nodes that this worker has just changed. The next hop visits each. */
    long nextVisits() {
        return nextVisits;
    }

    void run(int hop, NodePartition partition, int[] heads, List<HopWorker> workersBelow) {
        below.clear();
        workersBelow.forEach(worker -> below.addAll(worker.changesAt(hop - 1)));
        changes.clear();
        changed.clear();
        changed.trim(NodeSet.RETAINED_CAPACITY);
        causes.use(heads);
        update.begin(hop);
        filter.filter(hop, partition);
        gatherEdges(partition);
        for (int i = 0; i < batch.unfilled.size() && hop < counters.hops; i++) {
            if (partition.has(batch.unfilled.get(i))) {
                causes.touch(batch.unfilled.get(i));
            }
        }
        for (int first = 0; first < causes.nodes(); first += GROUP) {
            prefetch(hop, first, Math.min(causes.nodes(), first + GROUP));
            for (int i = 0; i < group.size(); i++) {
                update.update(group.getInt(i));
            }
        }
        causes.clear();
        if (partition.part() == 0) {
            batch.received
                    .atHop(hop)
                    .int2ObjectEntrySet()
                    .fastForEach(mirror -> update.replaceMirror(mirror.getIntKey(), mirror.getValue()));
        }
        finishHop(hop);
    }

    private void finishHop(int hop) {
        for (int i = 0; i < changed.size(); i++) {
            changedCounters.add(changed.getInt(i));
        }
        changesAt(hop).clear();
        changesAt(hop).addAll(changes);
        long visits = 0;
        for (int change = 0; change < changes.size(); change++) {
            visits += counters.graph.in().size(changes.node(change));
        }
        nextVisits = visits;
    }

    private void gatherEdges(NodePartition partition) {
        Int2IntMap shrunk = batch.deleted.isEmpty() ? Int2IntMaps.EMPTY_MAP : shrunkTargets(partition);
        for (int i = 0; i < batch.inserted.size(); i += 2) {
            if (partition.has(batch.inserted.getInt(i))) {
                causes.add(batch.inserted.getInt(i), Causes.ADDED, batch.inserted.getInt(i + 1));
            }
        }
        for (int i = 0; i < batch.deleted.size(); i += 2) {
            int source = batch.deleted.getInt(i);
            int target = batch.deleted.getInt(i + 1);
            if (partition.has(source)) {
                causes.add(source, Causes.REMOVED, target);
                if (shrunk.get(target) != NO_CHANGE) {
                    causes.add(source, Causes.REMOVED_CHANGED, shrunk.get(target));
                }
            }
        }
    }

    /** Maps each target of this partition's deleted edges to the change in which its set may have lost members. */
    private Int2IntMap shrunkTargets(NodePartition partition) {
        Int2IntMap shrunk = new Int2IntOpenHashMap(batch.deleted.size());
        for (int i = 0; i < batch.deleted.size(); i += 2) {
            if (partition.has(batch.deleted.getInt(i))) {
                shrunk.put(batch.deleted.getInt(i + 1), NO_CHANGE);
            }
        }
        for (int change = 0; change < below.size(); change++) {
            if ((below.flags(change) & Changes.SHRANK) != 0) {
                shrunk.replace(below.node(change), change);
            }
        }
        return shrunk;
    }

    private void prefetch(int hop, int first, int last) {
        group.clear();
        readWhole.clear();
        targets.clear();
        for (int i = first; i < last; i++) {
            int node = causes.node(i);
            int before = targets.size();
            // Causes that come from inserted and deleted edges were added last, so they are first in the list.
            for (int cause = causes.first(node);
                    cause != Causes.END && causes.kind(cause) != Causes.CHANGED;
                    cause = causes.next(cause)) {
                if (causes.kind(cause) != Causes.REMOVED_CHANGED) {
                    targets.add(causes.subject(cause));
                }
            }
            group.add(node);
            if (hop > 1 && (targets.size() > before || counters.atHop(hop).slot(node) == HopCounters.NO_SLOT)) {
                readWhole.add(node);
            }
        }
        prefetcher.wholeCounters(hop - 1, targets);
        prefetcher.wholeCounters(hop, readWhole);
        prefetcher.sizes(hop, group);
        if (!batch.deleted.isEmpty()) {
            prefetcher.runs(counters.graph.out(), group);
            if (hop > 2) {
                prefetcher.wholeCounters(hop - 1, readWhole);
            }
        }
    }
}
