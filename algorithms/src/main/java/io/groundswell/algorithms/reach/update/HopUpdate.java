package io.groundswell.algorithms.reach.update;

import io.groundswell.algorithms.reach.counter.Counters;
import io.groundswell.algorithms.reach.parallel.NodePartition;
import io.groundswell.algorithms.reach.parallel.WorkerPool;
import java.util.ArrayList;
import java.util.List;

/**
 * Brings one hop up to date from a batch and from the changes to the hop below. It visits only the ends of the batch's
 * edges and the predecessors of changed nodes.
 *
 * <p>This is DANF's multi-source search (Lindhén and Nilsson Hansen, "DANF: Approximate Neighborhood Function on Large
 * Dynamic Graphs"). It departs from the paper in stopping wherever nothing changed, and in handling deletes.
 */
final class HopUpdate {
    /**
     * Following a change along one edge takes about as long as a rebuild, which reads in order, spends on this many
     * edges.
     */
    private static final int VISIT_COST = 3;

    /** With fewer edges and changes than this, handing work to a second core takes more time than it saves. */
    private static final int MIN_PARALLEL_WORK = 32;

    private final Counters counters;
    private final Batch batch;
    private final WorkerPool pool;
    private final ChangedCounters changedCounters;
    private final List<HopWorker> workers = new ArrayList<>();

    /** The workers that ran the hop below. */
    private List<HopWorker> before = List.of();

    private int[] heads = {};

    HopUpdate(Counters counters, Batch batch, WorkerPool pool, ChangedCounters changedCounters) {
        this.counters = counters;
        this.batch = batch;
        this.pool = pool;
        this.changedCounters = changedCounters;
    }

    void grow(int capacity) {
        heads = new int[capacity];
    }

    /** The predicted cost of updating the next hop, measured in edges of a rebuild. */
    long nextCost() {
        long visits = 0;
        for (HopWorker worker : before) {
            visits += worker.nextVisits();
        }
        return VISIT_COST * visits;
    }

    /** Updates one hop. The hops must be run in order, from 1. */
    void run(int hop) {
        List<HopWorker> below = hop == 1 ? List.of() : before;
        int work = (batch.deleted.size() + batch.inserted.size()) / 2;
        for (HopWorker worker : below) {
            work += worker.changesAt(hop - 1).size();
        }
        int parts = pool.parts(work, MIN_PARALLEL_WORK);
        while (workers.size() < parts) {
            workers.add(new HopWorker(counters, batch, changedCounters));
        }
        pool.run(parts, part -> workers.get(part).run(hop, new NodePartition(part, parts), heads, below));
        before = List.copyOf(workers.subList(0, parts));
        for (HopWorker worker : before) {
            changedCounters.queueForSubscribers(worker.changed, hop);
        }
    }
}
