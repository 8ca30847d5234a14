package io.groundswell.topology.query.nodes;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.topology.query.moves.PeriodMoves;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.stage.shard.trend.TopAtClose;
import io.groundswell.topology.stage.shard.trend.TrendReader;
import io.groundswell.topology.time.Windows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One shard's first places as a window closed, from the stored list or else from the history. */
record TopAt(long window, @Nullable String type, boolean subjects, int hops)
        implements PartitionQuery.OfShard<PastTop> {
    /** How many of today's highest nodes are candidates, besides the nodes that have moved since. */
    private static final int CURRENT_CANDIDATES = 2000;

    @Override
    public PastTop run(ShardReader shard) {
        if (window >= shard.trends(TrendReader::openWindow)) {
            return first(current(shard, TopAtClose.PLACES).stream(), false);
        }
        // Nothing happened in a window that is missing between two kept ones.
        List<Long> kept = shard.trends(trends -> trends.archive().windows(Windows.NONE, window));
        if (kept.isEmpty()) {
            return new PastTop(List.of(), false);
        }
        return shard.trends(trends -> trends.archive().top(kept.get(kept.size() - 1)))
                .filter(stored -> type == null || stored.types().contains(type))
                .map(stored -> first(stored.nodes().stream(), false))
                .orElseGet(() -> reconstruct(shard));
    }

    private PastTop reconstruct(ShardReader shard) {
        Map<NodeId, Long> then = new HashMap<>();
        current(shard, CURRENT_CANDIDATES).forEach(node -> then.put(node.id(), node.lastHop()));
        then.putAll(new PeriodMoves(shard, window + 1, Windows.NEVER).reachAtStart(type, hops, then.keySet()));
        List<NodeReach> nodes = new ArrayList<>();
        shard.inSlices(
                then.entrySet().stream()
                        .filter(node ->
                                node.getValue() > 0 && isWanted(node.getKey().type()))
                        .filter(node -> !node.getKey().type().equals(NodeKind.DOCUMENT.type()))
                        .sorted(Map.Entry.<NodeId, Long>comparingByValue()
                                .reversed()
                                .thenComparing(Map.Entry::getKey))
                        .limit(TopAtClose.PLACES)
                        .toList(),
                node -> nodes.add(withReach(shard, node.getKey(), node.getValue())));
        return first(
                nodes.stream(), !nodes.isEmpty() || NodeKind.DOCUMENT.type().equals(type));
    }

    private NodeReach withReach(ShardReader shard, NodeId id, long last) {
        Optional<NodeReach> now = shard.graph(graph -> graph.published().get(id));
        List<Long> reach = IntStream.rangeClosed(1, hops)
                .mapToObj(hop -> hop == hops
                        ? last
                        : now.map(node -> Math.min(last, node.reach().get(hop - 1)))
                                .orElse(last))
                .toList();
        return now.filter(node -> node.lastHop() == last)
                .orElseGet(() -> new NodeReach(id, reach, last, last, false, false));
    }

    private List<NodeReach> current(ShardReader shard, int limit) {
        return shard.graph(graph -> graph.published().topOfTypes(hops, this::isWanted, limit));
    }

    private PastTop first(Stream<NodeReach> nodes, boolean reconstructed) {
        return new PastTop(
                nodes.filter(node -> isWanted(node.id().type()))
                        .map(Node::of)
                        .sorted(NodeQueries.highestBy(hops))
                        .limit(TopAtClose.PLACES)
                        .toList(),
                reconstructed);
    }

    private boolean isWanted(String other) {
        return (type == null && !subjects) || NodeKind.isRanked(other, type);
    }
}
