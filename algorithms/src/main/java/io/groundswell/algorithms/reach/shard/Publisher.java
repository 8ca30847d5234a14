package io.groundswell.algorithms.reach.shard;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.graph.NodeSet;
import io.groundswell.algorithms.reach.parallel.NodePartition;
import io.groundswell.algorithms.reach.parallel.WorkerPool;
import io.groundswell.algorithms.reach.ranking.ReachTable;
import io.groundswell.algorithms.reach.update.ChangedCounters;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Writes the results of a batch into the {@link ReachTable}, and removes the nodes that have left the graph.
 *
 * <p>Most nodes only need new numbers. Those are written in parallel, each by the core that updated the node's counters
 * and so has them in its cache. The few nodes that are new, have left, or have entered or left the cover are handled
 * afterwards, on one thread.
 */
final class Publisher {
    /** Fewer nodes than this are published on one thread. */
    private static final int MIN_PARALLEL_WORK = 128;

    private final ReachTable table;
    private final NodeLifecycle lifecycle;
    private final InnerNodes innerNodes;
    private final WorkerPool pool;
    private final List<PublishWorker> workers;

    Publisher(ReachReader reader, ReachTable table, NodeLifecycle lifecycle, InnerNodes innerNodes, WorkerPool pool) {
        this.table = table;
        this.lifecycle = lifecycle;
        this.innerNodes = innerNodes;
        this.pool = pool;
        this.workers = Stream.generate(() -> new PublishWorker(reader, table))
                .limit(NodePartition.CORES)
                .toList();
    }

    /** Publishes the nodes of both sets, and empties the sets. The listener is told of each node whose reach changed. */
    void publish(NodeSet stale, ChangedCounters changedCounters, Consumer<NodeId> listener) {
        int count = pool.parts(stale.size() + changedCounters.size(), MIN_PARALLEL_WORK);
        pool.run(count, part -> workers.get(part).run(new NodePartition(part, count), stale, changedCounters));
        for (PublishWorker worker : workers.subList(0, count)) {
            for (int i = 0; i < worker.changed.size(); i++) {
                listener.accept(lifecycle.id(worker.changed.getInt(i)));
            }
            for (int i = 0; i < worker.deferred.size(); i++) {
                putOrRemove(worker.deferred.get(i), stale, listener);
            }
        }
        stale.clear();
    }

    private void putOrRemove(int node, NodeSet stale, Consumer<NodeId> listener) {
        if (lifecycle.hasEdges(node)) {
            if (lifecycle.isOwned(node) && workers.get(0).put(node)) {
                listener.accept(lifecycle.id(node));
            }
        } else if (lifecycle.isRemovable(node)) {
            if (table.remove(node)) {
                listener.accept(lifecycle.id(node));
            }
            innerNodes.setInner(node, false, stale);
            lifecycle.remove(node);
        }
    }
}
