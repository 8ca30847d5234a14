package io.groundswell.benchmarks;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.ReachShard;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The engine on one graph, with the last 50,000 of its shuffled edges as the updates. */
final class EngineRun {
    private static final int UPDATES = 50_000;
    private static final int TOP = 100;

    final ReachShard shard;

    private final GraphFile graph;
    private final NodeId[] ids;
    private final int[] updates;
    private final int hops;

    /** Updates a second. */
    record Rates(double inserts, double deletes) {}

    /** Loads the whole graph. */
    EngineRun(GraphFile graph, ReachOptions options) {
        this.graph = graph;
        this.hops = options.hops();
        this.ids = graph.ids.stream().map(NodeId::of).toArray(NodeId[]::new);
        int[] shuffled = IntArrays.shuffle(IntStream.range(0, graph.size()).toArray(), new Random(1));
        this.updates =
                Arrays.copyOfRange(shuffled, shuffled.length - Math.min(UPDATES, shuffled.length / 2), shuffled.length);
        this.shard = new ReachShard(options, 0, 1);
        IntStream.range(0, graph.size()).forEach(edge -> apply(edge, true));
        rebuild();
    }

    /** The median, after as many runs again to warm up. It includes every node's estimates and the ranking. */
    double rebuildSeconds(int repeats) {
        return Timing.median(Stream.generate(() -> Timing.seconds(this::rebuild))
                .limit(2L * repeats)
                .toList()
                .subList(repeats, 2 * repeats));
    }

    /** The medians, after one round to warm up. A round deletes the updates, then inserts them, and reads the top at the end of each. */
    Rates rates(int bulk, int repeats) {
        List<Double> inserts = new ArrayList<>();
        List<Double> deletes = new ArrayList<>();
        for (int round = 0; round <= repeats; round++) {
            deletes.add(updates.length / Timing.seconds(() -> update(bulk, false)));
            inserts.add(updates.length / Timing.seconds(() -> update(bulk, true)));
        }
        return new Rates(
                Timing.median(inserts.subList(1, repeats + 1)), Timing.median(deletes.subList(1, repeats + 1)));
    }

    private void rebuild() {
        shard.rebuild();
        shard.publish(node -> {});
    }

    private void update(int bulk, boolean insert) {
        for (int i = 0; i < updates.length; i++) {
            apply(updates[i], insert);
            if ((i + 1) % bulk == 0 || i == updates.length - 1) {
                shard.propagate();
                shard.publish(node -> {});
            }
        }
        if (shard.scoreboard().top(hops, null, TOP).isEmpty()) {
            throw new IllegalStateException("the graph is empty");
        }
    }

    private void apply(int edge, boolean insert) {
        NodeId source = ids[graph.sources.getInt(edge)];
        NodeId target = ids[graph.targets.getInt(edge)];
        if (!(insert ? shard.insert(source, target) : shard.delete(source, target))) {
            throw new IllegalStateException("an update changed nothing");
        }
    }
}
