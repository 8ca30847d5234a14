package io.groundswell.benchmarks;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.shard.ReachShard;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Times the reach engine on one graph. The updates are the last edges of a seeded shuffle. */
final class EngineRun {
    static final int UPDATES = 50_000;

    /** The edges in a batch, unless a benchmark says otherwise. */
    static final int BATCH = 100;

    /** How many top nodes are read after each batch. This is the API's default limit. */
    static final int TOP = 20;

    /** Rounds that are not measured. The JIT compiler needs this many to optimise both inserts and deletes. */
    private static final int WARM_UP = 3;

    final ReachShard shard;
    private final int hops;

    /**
     * The edges to update, as source, target, source, target and so on. The ids are copies of the graph's own objects,
     * as ids decoded from Kafka would be.
     */
    private final List<NodeId> updates = new ArrayList<>();

    /** Updates a second. */
    record Rates(double inserts, double deletes) {}

    /** Loads the whole graph. */
    EngineRun(GraphFile graph, ReachOptions options) {
        this.hops = options.hops();
        this.shard = new ReachShard(options, 0, 1);
        NodeId[] ids = graph.ids.stream().map(NodeId::of).toArray(NodeId[]::new);
        for (int edge = 0; edge < graph.size(); edge++) {
            shard.insert(ids[graph.sources.getInt(edge)], ids[graph.targets.getInt(edge)]);
        }
        for (int edge : graph.lastShuffled(UPDATES)) {
            updates.add(NodeId.of(graph.ids.get(graph.sources.getInt(edge))));
            updates.add(NodeId.of(graph.ids.get(graph.targets.getInt(edge))));
        }
        rebuild();
    }

    /** Returns the heap that the engine uses, including node ids, after it has applied updates. */
    static Heap heap(GraphFile graph, ReachOptions options) {
        Heap before = Heap.now();
        EngineRun run = new EngineRun(graph, options);
        try {
            run.update(run.updates, BATCH, false);
            run.update(run.updates, BATCH, true);
            run.updates.clear();
            return Heap.now().minus(before);
        } finally {
            Reference.reachabilityFence(run);
        }
    }

    /** Returns the median time of a rebuild after warm-up. It includes every node's estimate at every hop. */
    double rebuildSeconds(int repeats) {
        return Timing.median(Stream.generate(() -> Timing.seconds(this::rebuild))
                .limit((long) WARM_UP + repeats)
                .toList()
                .subList(WARM_UP, WARM_UP + repeats));
    }

    /**
     * Returns the median rates after warm-up. Each round deletes up to {@code count} edges in batches of {@code batch},
     * then inserts them again.
     */
    Rates rates(int batch, int count, int repeats) {
        List<NodeId> ends = updates.subList(0, Math.min(updates.size(), 2 * count));
        List<Double> inserts = new ArrayList<>();
        List<Double> deletes = new ArrayList<>();
        for (int round = 0; round < WARM_UP + repeats; round++) {
            deletes.add(ends.size() / 2.0 / Timing.seconds(() -> update(ends, batch, false)));
            inserts.add(ends.size() / 2.0 / Timing.seconds(() -> update(ends, batch, true)));
        }
        return new Rates(
                Timing.median(inserts.subList(WARM_UP, inserts.size())),
                Timing.median(deletes.subList(WARM_UP, deletes.size())));
    }

    /** Returns how many edges, in whole batches of {@code batch}, can be deleted in about {@code seconds}. */
    int affordable(int batch, double seconds) {
        int count = 0;
        for (double spent = 0; spent < seconds && 2 * count < updates.size(); count += batch) {
            List<NodeId> next = updates.subList(2 * count, Math.min(updates.size(), 2 * (count + batch)));
            spent += Timing.seconds(() -> update(next, batch, false));
        }
        update(updates.subList(0, Math.min(updates.size(), 2 * count)), batch, true);
        return count;
    }

    private void rebuild() {
        shard.rebuild();
        shard.publish(node -> {});
    }

    /** Applies the updates in batches of {@code batch}. After each, it publishes all values and reads the top nodes. */
    private void update(List<NodeId> all, int batch, boolean insert) {
        for (int first = 0; first < all.size(); first += 2 * batch) {
            List<NodeId> ends = all.subList(first, Math.min(all.size(), first + 2 * batch));
            shard.prefetch(ends);
            for (int i = 0; i < ends.size(); i += 2) {
                if (!(insert
                        ? shard.insert(ends.get(i), ends.get(i + 1))
                        : shard.delete(ends.get(i), ends.get(i + 1)))) {
                    throw new IllegalStateException("an update changed nothing");
                }
            }
            shard.propagate();
            shard.publish(node -> {});
            if (shard.published().top(hops, null, TOP).isEmpty()) {
                throw new IllegalStateException("the graph is empty");
            }
        }
    }
}
