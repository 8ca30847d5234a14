package io.groundswell.topology.gather;

import io.groundswell.topology.lane.Windows;
import io.groundswell.topology.pack.PackReader;
import io.groundswell.topology.query.Alert;
import io.groundswell.topology.query.Direction;
import io.groundswell.topology.query.Trend;
import io.groundswell.topology.query.Trends;
import io.groundswell.topology.query.Unavailable;
import io.groundswell.topology.query.Window;
import io.groundswell.topology.query.WindowSummary;
import io.groundswell.topology.shard.ShardQueries;
import io.groundswell.topology.shard.WindowReport;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Questions about windows. A window counts as closed once every shard has closed it. */
record TrendQueries(Windows numbering, AllShards shards, ProvisionalCache cache) {
    /** Shards close a window within a commit or two of each other. */
    private static final int ATTEMPTS = 40;

    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(25);

    Trends trends(@Nullable Instant at, @Nullable String type, Direction direction, int limit) {
        long open = shards.totals().window();
        if (at == null && open == Windows.NONE) {
            return new Trends(null, List.of());
        }
        long window = at == null ? open : numbering.of(at.getEpochSecond());
        for (int attempt = 0;
                attempt < ATTEMPTS;
                attempt++, open = shards.totals().window()) {
            if (window > open) {
                return new Trends(Window.of(numbering, window, false), List.of());
            }
            if (window < open) {
                return new Trends(
                        Window.of(numbering, window, true),
                        shards.merged(
                                shard -> shard.closedTrends(window, type, direction, limit), Trend.BY_SCORE, limit));
            }
            Optional<List<Trend>> provisional = cached(new ProvisionalCache.Question(window, type, direction, limit));
            if (provisional.isPresent()) {
                return new Trends(Window.of(numbering, window, false), provisional.get());
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        throw new Unavailable("The window is closing");
    }

    List<Alert> alerts(@Nullable Instant from, @Nullable Instant to, int limit) {
        long open = shards.totals().window();
        long first = from == null ? Windows.NONE : numbering.of(from.getEpochSecond());
        long end =
                to == null ? open : Math.min(open, numbering.of(to.minusNanos(1).getEpochSecond()) + 1);
        if (end <= first) {
            return List.of();
        }
        Comparator<Alert> newestFirst =
                Comparator.comparing(alert -> alert.window().start(), Comparator.reverseOrder());
        return shards.merged(
                shard -> shard.alerts(first, end - 1, limit),
                newestFirst.thenComparing(Alert::trend, Trend.BY_SCORE),
                limit);
    }

    List<WindowSummary> windows() {
        ShardQueries.Totals all = shards.totals();
        if (all.window() == Windows.NONE) {
            return List.of();
        }
        Window open = Window.of(numbering, all.window(), false);
        Stream<WindowSummary> closed = shards.directory().shard(0).closedWindows().stream()
                .filter(summary -> summary.window().start().isBefore(open.start()));
        return Stream.concat(
                        closed,
                        Stream.of(new WindowSummary(
                                open, all.inWindow().events(), all.inWindow().late(), 0, 0)))
                .toList();
    }

    private Optional<List<Trend>> cached(ProvisionalCache.Question question) {
        long visible = shards.totals().visible();
        return cache.get(
                question,
                visible,
                () -> visible >= shards.directory().knownInputPosition(),
                () -> provisional(question.window(), question.type(), question.direction(), question.limit()));
    }

    /** Empty if a shard has closed the window meanwhile. */
    private Optional<List<Trend>> provisional(long window, @Nullable String type, Direction direction, int limit) {
        return ofAll(shard -> Optional.ofNullable(shard.openReport(window)))
                .map(reports -> WindowReport.sum(
                                reports.stream().map(PackReader::versioned).toList())
                        .toBytes())
                .flatMap(whole ->
                        ofAll(shard -> Optional.ofNullable(shard.openTrends(window, whole, type, direction, limit))))
                .map(lists -> lists.stream()
                        .flatMap(List::stream)
                        .sorted(Trend.BY_SCORE)
                        .limit(limit)
                        .toList());
    }

    private <T> Optional<List<T>> ofAll(Function<ShardQueries, Optional<T>> question) {
        List<T> answers =
                shards.each(question).stream().flatMap(Optional::stream).toList();
        return answers.size() == shards.count() ? Optional.of(answers) : Optional.empty();
    }
}
