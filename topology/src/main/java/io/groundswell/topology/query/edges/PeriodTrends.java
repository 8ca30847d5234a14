package io.groundswell.topology.query.edges;

import io.groundswell.algorithms.trend.NegativeBinomialTail;
import io.groundswell.topology.query.moves.PeriodMoves;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.time.Windows;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A shard's best trends of a period. A node's change is compared with its moves in the same direction in the time before, scaled by the
 * number of events in each. With no time before, every score is 0.
 *
 * @param open the open window
 * @param openEvents its events, on all shards
 */
record PeriodTrends(
        long first,
        long last,
        @Nullable String type,
        Direction direction,
        int limit,
        int hops,
        long open,
        long openEvents)
        implements PartitionQuery.OfShard<List<Trend>> {
    /** The time before is this many times as many kept windows as the period has, and at least {@link #FEWEST_BEFORE}. */
    private static final int TIMES_BEFORE = 4;

    private static final int FEWEST_BEFORE = 30;

    /** Added to a node's earlier count, so that a node with no past has a rate above 0 (Jeffreys' prior). */
    private static final double PRIOR = 0.5;

    @Override
    public List<Trend> run(ShardReader shard) {
        List<PeriodMoves.Change> changes = new PeriodMoves(shard, first, last).changes(type, direction, hops);
        if (changes.isEmpty()) {
            return List.of();
        }
        List<Long> before = windowsBefore(shard);
        int sign = PeriodMoves.sign(direction);
        Map<Long, Long> earlier = new HashMap<>();
        PeriodMoves.listMoves(
                shard,
                before,
                changes.stream().map(PeriodMoves.Change::node).toList(),
                (hash, from, to) -> earlier.merge(hash, Math.max(0, sign * (to - from)), Long::sum));
        double ratio = before.isEmpty()
                ? 0
                : eventsWithin(shard)
                        / (1.0 + shard.trends(trends -> trends.archive().events(before.get(0), first - 1)));
        return changes.stream()
                .map(change ->
                        trend(change, earlier.getOrDefault(change.node().hash(), 0L), ratio, step(shard, change)))
                .sorted(Trend.BY_SCORE)
                .limit(limit)
                .toList();
    }

    /**
     * The reach that counts as one piece of evidence: what the node has for each of its edges. Otherwise a newcomer's one edge to a hub would
     * count as thousands. A node that has left the graph did so in one step.
     */
    private static double step(ShardReader shard, PeriodMoves.Change change) {
        return shard.graph(graph -> graph.published().get(change.node()))
                .map(now -> Math.max(1, (now.lastHop() - 1.0) / Math.max(1, now.degree())))
                .orElse((double) Math.max(1, Math.abs(change.after() - change.before())));
    }

    private Trend trend(PeriodMoves.Change change, long earlier, double ratio, double step) {
        long seen = Math.abs(change.after() - change.before());
        return new Trend(
                change.node().toString(),
                change.node().type(),
                change.before(),
                change.after(),
                PeriodMoves.sign(direction) * earlier * ratio,
                ratio == 0 ? 0 : NegativeBinomialTail.surprise(seen / step, earlier / step + PRIOR, ratio),
                false);
    }

    /** One more than the period's events, since edges also expire in windows without any. */
    private long eventsWithin(ShardReader shard) {
        long closed =
                first >= open ? 0 : shard.trends(trends -> trends.archive().events(first, Math.min(last, open - 1)));
        return 1 + closed + (first <= open && open <= last ? openEvents : 0);
    }

    private List<Long> windowsBefore(ShardReader shard) {
        List<Long> kept = shard.trends(trends -> trends.archive().windows(Windows.NONE, last));
        int before = (int) kept.stream().filter(window -> window < first).count();
        int wanted = Math.max(FEWEST_BEFORE, TIMES_BEFORE * (kept.size() - before));
        return kept.subList(Math.max(0, before - wanted), before);
    }
}
