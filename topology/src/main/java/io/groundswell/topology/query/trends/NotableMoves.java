package io.groundswell.topology.query.trends;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.result.NotableMove;
import io.groundswell.topology.result.ReachChange;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.stage.shard.ShardReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * Asks a shard for the notable moves of some of its nodes, in the closed windows from {@code first} to {@code last}. It
 * reads the newest window first, and no further one once it has {@code enough} moves. The shard's lock is held for one
 * look-up at a time.
 */
record NotableMoves(List<String> ids, long first, long last, int enough)
        implements PartitionQuery.OfShard<Map<String, List<NotableMove>>> {
    private static final int FIRST_READ = 100;

    @Override
    public Map<String, List<NotableMove>> run(ShardReader shard) {
        List<Long> windows = shard.trends(trends -> trends.archive().windows(first, last));
        List<NotableMove> moves = new ArrayList<>();
        for (int place = windows.size() - 1; place >= 0 && moves.size() < enough; place--) {
            moves.addAll(inWindow(shard, windows.get(place)));
        }
        return moves.stream().collect(Collectors.groupingBy(NotableMove::id));
    }

    private List<NotableMove> inWindow(ShardReader shard, long window) {
        Map<String, Map<String, Double>> scoresByType = new HashMap<>();
        List<NotableMove> moves = new ArrayList<>();
        for (String id : ids) {
            NodeId node = NodeId.of(id);
            for (ReachChange change : shard.trends(trends -> trends.archive().history(node, window, window))) {
                if (change.reach() <= change.before()) {
                    continue;
                }
                Double score = scoresByType
                        .computeIfAbsent(node.type(), type -> notableScores(shard, window, type))
                        .get(id);
                boolean appeared = change.before() == 0;
                if (appeared || score != null) {
                    String label = shard.stories(stories -> stories.label(node, window))
                            .orElse(NodeKind.label(id));
                    moves.add(new NotableMove(
                            id,
                            node.type(),
                            label,
                            change.window(),
                            appeared,
                            change.before(),
                            change.reach(),
                            score,
                            List.of()));
                }
            }
        }
        return moves;
    }

    /** The scores that are high enough, by node. Trends are stored by score, so most windows need one short read. */
    private static Map<String, Double> notableScores(ShardReader shard, long window, String type) {
        IntFunction<List<Trend>> highest =
                limit -> shard.trends(trends -> trends.archive().trends(window, type, Direction.RISING, limit));
        List<Trend> rising = highest.apply(FIRST_READ);
        if (rising.size() == FIRST_READ && rising.get(FIRST_READ - 1).score() >= NotableMove.LEAST_SCORE) {
            rising = highest.apply(Trend.MOST_KEPT);
        }
        return rising.stream()
                .filter(trend -> trend.score() >= NotableMove.LEAST_SCORE)
                .collect(Collectors.toMap(Trend::id, Trend::score));
    }
}
