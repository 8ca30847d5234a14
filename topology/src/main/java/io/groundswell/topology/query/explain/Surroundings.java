package io.groundswell.topology.query.explain;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.query.nodes.Node;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.result.EdgeChange;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.stage.shard.trend.EdgeChangeSample;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The edges that a node gained or lost in a window, and its successors now.
 *
 * @param complete false if either list may have been cut short
 */
public record Surroundings(List<EdgeChange> changes, List<String> successors, boolean complete) {
    public static Map<String, Surroundings> of(
            Partitions partitions, Collection<String> ids, long window, int mostSuccessors) {
        return partitions.byOwner(ids, own -> new Query(own, window, mostSuccessors));
    }

    record Query(List<String> ids, long window, int mostSuccessors)
            implements PartitionQuery.OfShard<Map<String, Surroundings>> {
        @Override
        public Map<String, Surroundings> run(ShardReader shard) {
            return ids.stream()
                    .collect(Collectors.toMap(
                            id -> id,
                            id -> shard.graph(graph -> {
                                NodeId node = NodeId.of(id);
                                List<EdgeChange> changes = shard.trends(trends -> trends.edgeChanges(node, window));
                                List<String> next = Node.ids(graph.successors(node, mostSuccessors));
                                return new Surroundings(
                                        changes,
                                        next,
                                        changes.size() < EdgeChangeSample.PER_NODE && next.size() < mostSuccessors);
                            })));
        }
    }
}
