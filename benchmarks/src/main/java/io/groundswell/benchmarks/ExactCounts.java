package io.groundswell.benchmarks;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.shard.ExactReach;
import io.groundswell.algorithms.reach.shard.ReachShard;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Every node's exact reach at the last hop, against which estimates are measured. */
final class ExactCounts {
    /** Indexed like the graph's ids. It is 0 for a node that has only a self-loop. */
    private final long[] counts;

    /** Relative errors over all nodes. */
    record Errors(double mean, double percentile99) {}

    ExactCounts(GraphFile graph, int hops) {
        ReachShard shard = new ReachShard(ReachOptions.of(1, 4), 0, 1);
        List<NodeId> ids = graph.ids.stream().map(NodeId::of).toList();
        graph.forEach((source, target) -> shard.insert(ids.get(source), ids.get(target)));
        Map<NodeId, Long> byId =
                ExactReach.of(shard, hops).stream().collect(Collectors.toMap(NodeReach::id, NodeReach::lastHop));
        counts = ids.stream().mapToLong(id -> byId.getOrDefault(id, 0L)).toArray();
    }

    /** The function takes a node's index among the graph's ids. */
    Errors errorsOf(IntToDoubleFunction estimate) {
        List<Double> errors = IntStream.range(0, counts.length)
                .filter(node -> counts[node] > 0)
                .mapToObj(node -> Math.abs(estimate.applyAsDouble(node) / counts[node] - 1))
                .toList();
        return new Errors(
                errors.stream().mapToDouble(Double::doubleValue).average().orElseThrow(),
                Timing.percentile(errors, 0.99));
    }
}
