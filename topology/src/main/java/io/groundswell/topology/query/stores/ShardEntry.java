package io.groundswell.topology.query.stores;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.topology.query.nodes.Node;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.result.ReachChange;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.stage.shard.graph.JournaledGraph;
import io.groundswell.topology.store.StoreName;
import io.groundswell.topology.time.Windows;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What one of a shard's stores holds for a node, decoded for people to read. Empty if it holds nothing. */
record ShardEntry(StoreName name, String id) implements PartitionQuery.OfShard<Optional<Map<String, Object>>> {
    private static final int NEIGHBOURS = 100;

    @Override
    public Optional<Map<String, Object>> run(ShardReader shard) {
        NodeId node = NodeId.of(id);
        if (name == StoreName.SAMPLERS) {
            return shard.samplers(detector -> Optional.of(node)
                    .filter(detector::knows)
                    .map(known -> {
                        List<String> witnesses = detector.detection(known)
                                .map(found -> Node.ids(found.neighbours()))
                                .orElse(List.of());
                        return Map.of("detected", !witnesses.isEmpty(), "witnesses", witnesses);
                    }));
        }
        if (name == StoreName.TRENDS) {
            return shard.graph(graph -> graph.published().get(node))
                    .map(known -> Map.of(
                            "history",
                            shard.history(node, Windows.NONE, Windows.NEVER).stream()
                                    .map(ShardEntry::describe)
                                    .toList()));
        }
        return shard.counters(graph -> graph.reach().published().get(node).map(value -> describe(graph, value)));
    }

    private Map<String, Object> describe(JournaledGraph graph, NodeReach value) {
        NodeId node = value.id();
        Map<String, Object> entry = new LinkedHashMap<>();
        switch (name) {
            case COUNTERS -> entry.put("levels", graph.reach().counters(node));
            case VERTEX_COVER -> {
                entry.put("inCover", value.inCover());
                graph.reach().mate(node).ifPresent(mate -> entry.put("matchedWith", mate.toString()));
            }
            case GRAPH -> {
                entry.put("degree", value.degree());
                entry.put("successors", Node.ids(graph.reach().successors(node, NEIGHBOURS)));
                entry.put("mirroredBy", graph.reach().mirrors().subscribers(node));
                entry.put("reachAtLastClose", graph.atLastClose(node).reach());
            }
            default -> throw new IllegalArgumentException("A shard does not hold the store " + name.id());
        }
        return entry;
    }

    private static Map<String, Object> describe(ReachChange change) {
        return Map.of("start", change.window().start().toString(), "before", change.before(), "after", change.reach());
    }
}
