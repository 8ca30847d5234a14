package io.groundswell.topology.query.trends;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.query.labels.Labels;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.NotableMove;
import io.groundswell.topology.result.ReachChange;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.result.WindowSummary;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.stage.shard.ShardTotals;
import io.groundswell.topology.time.Window;
import io.groundswell.topology.time.Windows;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Questions about windows and what moved in them. */
public final class TrendQueries {
    private final WindowAnswers<TrendFilter, Trend> answers;
    private final Labels labels;
    private final Windows windows;
    private final Partitions partitions;

    public TrendQueries(Windows windows, Partitions partitions) {
        this.windows = windows;
        this.partitions = partitions;
        this.labels = new Labels(partitions);
        this.answers = new WindowAnswers<>(
                windows,
                partitions,
                filter -> partitions.merged(new ClosedTrends(filter), Trend.BY_SCORE, filter.limit()),
                filter -> ProvisionalTrends.score(partitions, filter));
    }

    /** The trends of the window that holds {@code at}, or of the newest window. Those of the open window are provisional. */
    public Trends trends(@Nullable Instant at, @Nullable String type, Direction direction, int limit) {
        Partitions.checkLimit(limit);
        WindowAnswers.Answer<Trend> answer = answers.at(at, window -> new TrendFilter(window, type, direction, limit));
        Window window = answer.window();
        return new Trends(
                window,
                window == null
                        ? List.of()
                        : labels.ofTrends(
                                answer.rows(), windows.of(window.start().getEpochSecond())));
    }

    record ClosedTrends(TrendFilter filter) implements PartitionQuery.OfShard<List<Trend>> {
        @Override
        public List<Trend> run(ShardReader shard) {
            return shard.trends(trends ->
                    trends.archive().trends(filter.window(), filter.type(), filter.direction(), filter.limit()));
        }
    }

    /** The alerts of the closed windows that overlap {@code [from, to)}, newest first. */
    public List<Alert> alerts(@Nullable Instant from, @Nullable Instant to, int limit) {
        Partitions.checkLimit(limit);
        long open = partitions.totals().window();
        long first = windows.first(from);
        long end = to == null ? open : Math.min(open, windows.last(to) + 1);
        if (end <= first) {
            return List.of();
        }
        Comparator<Alert> newestFirst =
                Comparator.comparing(alert -> alert.window().start(), Comparator.reverseOrder());
        return partitions.merged(
                new Alerts(first, end - 1, limit), newestFirst.thenComparing(Alert::trend, Trend.BY_SCORE), limit);
    }

    record Alerts(long first, long last, int limit) implements PartitionQuery.OfShard<List<Alert>> {
        @Override
        public List<Alert> run(ShardReader shard) {
            return shard.trends(trends -> trends.archive().alerts(first, last, limit)).stream()
                    .map(alert -> new Alert(
                            alert.window(),
                            Labels.inShard(
                                    shard, alert.trend(), shard.trends(trends -> trends.windowOf(alert.window())))))
                    .toList();
        }
    }

    /** Each node's moves in the kept windows that overlap {@code [from, to)}, oldest first. */
    public Map<String, List<ReachChange>> histories(List<String> ids, @Nullable Instant from, @Nullable Instant to) {
        long first = windows.first(from);
        long last = windows.last(to);
        if (last < first) {
            throw new IllegalArgumentException("from must be before to");
        }
        return partitions.byOwner(ids, own -> new Histories(own, first, last));
    }

    record Histories(List<String> ids, long first, long last)
            implements PartitionQuery.OfShard<Map<String, List<ReachChange>>> {
        @Override
        public Map<String, List<ReachChange>> run(ShardReader shard) {
            return ids.stream().collect(Collectors.toMap(id -> id, id -> shard.history(NodeId.of(id), first, last)));
        }
    }

    /** The nodes' notable moves in the closed windows that overlap {@code [from, to)}, newest first and without documents. */
    public List<NotableMove> notableMoves(List<String> ids, @Nullable Instant from, Instant to, int limit) {
        long first = windows.first(from);
        long last = windows.last(to);
        if (last < first) {
            return List.of();
        }
        return partitions.byOwner(ids, own -> new NotableMoves(own, first, last, limit)).values().stream()
                .flatMap(List::stream)
                .sorted(NotableMove.NEWEST_FIRST)
                .limit(limit)
                .toList();
    }

    /** The kept windows, oldest first and the open one last. Windows in which nothing happened may be missing. */
    public List<WindowSummary> windows() {
        ShardTotals all = partitions.totals();
        if (all.window() == Windows.NONE) {
            return List.of();
        }
        Window open = Window.of(windows, all.window(), false);
        Stream<WindowSummary> closed = partitions.ask(new ClosedWindows(), 0).stream()
                .filter(summary -> summary.window().start().isBefore(open.start()));
        return Stream.concat(
                        closed,
                        Stream.of(new WindowSummary(
                                open, all.inWindow().events(), all.inWindow().late(), 0, 0)))
                .toList();
    }

    /** Every shard keeps the same summaries, so any one can answer. */
    record ClosedWindows() implements PartitionQuery.OfShard<List<WindowSummary>> {
        @Override
        public List<WindowSummary> run(ShardReader shard) {
            return shard.trends(trends -> trends.archive().summaries());
        }
    }
}
