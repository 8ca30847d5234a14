package io.groundswell.algorithms.reach.update;

import io.groundswell.algorithms.graph.NodeSet;
import io.groundswell.algorithms.reach.counter.Counters;
import io.groundswell.algorithms.reach.mirror.Ownership;
import io.groundswell.algorithms.reach.parallel.WorkerPool;
import java.util.function.IntPredicate;

/**
 * Applies a batch to the counters, one hop after the other. It follows the changes with {@link HopUpdate} until that is
 * predicted to cost more than computing everything again. From that hop on it uses {@link HopRebuild}.
 */
public final class Propagator {
    private final Counters counters;
    private final Batch batch;
    private final HopUpdate update;
    private final HopRebuild rebuild;

    /** {@code stale} must hold every node whose edges have changed by the time that {@link #run} is called. */
    public Propagator(
            Counters counters,
            Batch batch,
            ChangedCounters changedCounters,
            NodeSet stale,
            Ownership ownership,
            IntPredicate reachesPastSuccessors,
            WorkerPool pool) {
        this.counters = counters;
        this.batch = batch;
        this.update = new HopUpdate(counters, batch, pool, changedCounters);
        this.rebuild =
                new HopRebuild(counters, batch, stale, ownership::isMirror, reachesPastSuccessors, changedCounters);
    }

    public void grow(int capacity) {
        update.grow(capacity);
    }

    /** Brings every counter up to date, and empties the batch. */
    public void run() {
        boolean rebuilds = batch.rebuilds();
        // With one hop in all, reach is the degree plus one, and no counter is needed.
        for (int hop = 1; hop <= counters.hops && counters.hops > 1; hop++) {
            if (rebuilds) {
                rebuild.run(hop);
            } else {
                update.run(hop);
                rebuilds = batch.outweighsRebuild(update.nextCost(), counters.graph.edges());
            }
        }
        batch.clear();
    }
}
