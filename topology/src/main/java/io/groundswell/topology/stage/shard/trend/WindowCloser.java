package io.groundswell.topology.stage.shard.trend;

import io.groundswell.algorithms.reach.PublishedReach;
import io.groundswell.algorithms.trend.Move;
import io.groundswell.algorithms.trend.MoveScore;
import io.groundswell.algorithms.trend.TrendScorer;
import io.groundswell.algorithms.trend.WindowScorer;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.result.WindowSummary;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.time.Window;
import io.groundswell.topology.time.Windows;
import io.groundswell.topology.transport.EventCounts;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The last three steps of the barrier, which turn the final values of a window into trends: {@link #report}, {@link
 * #nominate} and {@link #finish}.
 *
 * <p>The graph does not change between these steps. What one step has computed is kept for the next only to save time,
 * and is computed again after a restart.
 */
public final class WindowCloser {
    /** The most alerts of one window, over all shards. More than this cannot be read anyway. */
    static final int MAX_ALERTS = 20;

    private static final byte[] SCORER = Storage.key('T').toBytes();

    private final Windows windows;
    private final int hops;
    private final Storage storage;
    private final MoveTracker moves;
    private final EdgeChangeSample sample;
    private final WindowArchive archive;
    private final int slice;

    private TrendScorer scorer;
    private @Nullable List<MoveTracker.Moved> moved;
    private @Nullable List<Trend> trends;

    /** {@code slice} is the most nodes that one step stores. */
    public WindowCloser(
            Settings settings,
            Storage storage,
            MoveTracker moves,
            EdgeChangeSample sample,
            WindowArchive archive,
            int slice) {
        this.windows = settings.windows();
        this.hops = settings.reach().hops();
        this.storage = storage;
        this.moves = moves;
        this.sample = sample;
        this.archive = archive;
        this.slice = slice;
        byte[] stored = storage.get(SCORER);
        this.scorer = stored == null
                ? TrendScorer.fresh(settings.reach().precision())
                : TrendScorer.fromBytes(
                        ByteReader.versioned(stored).rest(), settings.reach().precision());
    }

    public WindowScorer scoring(WindowReport total) {
        return scorer.score(total.activity(), total.counts().isBackfill());
    }

    public static Trend trend(WindowScorer scoring, MoveTracker.Moved moved) {
        Move move = moved.move();
        MoveScore scored = scoring.score(move, moved.baseline());
        return new Trend(
                moved.node().toString(),
                move.type(),
                move.before(),
                move.after(),
                scored.expected(),
                scored.score(),
                scored.alert());
    }

    public byte[] report(long next, EventCounts counts) {
        // An earlier report of this window, made in the hope of closing early, may have had other values.
        moved = null;
        trends = null;
        return WindowReport.of(next, counts, moved()).toBytes();
    }

    /** Whether a report that this shard has made of the closing window would be the same now. */
    public boolean isStillTrue(byte[] report) {
        WindowReport made = WindowReport.sum(List.of(ByteReader.versioned(report)));
        return Arrays.equals(report, report(made.next(), made.counts()));
    }

    /**
     * Scores this shard's nodes against the sum of all shards' reports, and returns its best candidates for an alert.
     */
    public byte[] nominate(WindowReport total) {
        return TrendCodec.write(
                trends(total).stream().filter(Trend::alert).limit(MAX_ALERTS).toList());
    }

    /** Picks the window's alerts from all shards' nominations. */
    public static List<Trend> alerts(List<ByteReader> nominations) {
        return nominations.stream()
                .flatMap(in -> TrendCodec.read(in).stream())
                .sorted(Trend.BY_SCORE)
                .limit(MAX_ALERTS)
                .toList();
    }

    /**
     * If the window is too large to store in one call, stores a slice of what {@link #finish} would, and tells whether it did. Call it
     * until it returns false. None of this shows before {@code finish}, and after a restart it is all done again.
     */
    public boolean storeAhead(long window, WindowReport total) {
        if (Math.max(moves.touchedCount(), sample.all().size()) <= slice) {
            return false;
        }
        return (isKept(total) && archive.storeRowsAhead(window, moved(), sample.all(), slice))
                || moves.stageClose(scoring(total), slice);
    }

    /** Archives the window, and returns those of its {@link #alerts} that are on this shard's nodes. */
    public List<Alert> finish(long window, WindowReport total, List<Trend> alerts, PublishedReach published) {
        ChangesBySource edgeChanges = sample.take();

        List<Trend> own = trends(total).stream()
                .map(trend -> trend.alert() && !alerts.contains(trend) ? trend.withoutAlert() : trend)
                .toList();
        WindowScorer scoring = scoring(total);
        if (isKept(total)) {
            double topScore = alerts.isEmpty() ? 0 : alerts.get(0).score();
            archive.record(
                    window,
                    new WindowSummary(
                            Window.of(windows, window, true),
                            total.counts().events(),
                            total.counts().late(),
                            alerts.size(),
                            topScore),
                    own,
                    moved(),
                    edgeChanges,
                    TopAtClose.of(published, hops),
                    PairCounts.of(published));
            scorer = scoring.next();
            storage.put(SCORER, ByteWriter.versioned().raw(scorer.toBytes()).toBytes());
        }
        moves.closeWindow(scoring);
        moved = null;
        trends = null;
        return own.stream()
                .filter(Trend::alert)
                .map(trend -> new Alert(Window.of(windows, window, true), trend))
                .toList();
    }

    private static boolean isKept(WindowReport total) {
        return total.moves() > 0 || total.counts().events() > 0;
    }

    private List<MoveTracker.Moved> moved() {
        if (moved == null) {
            moved = moves.list();
        }
        return moved;
    }

    /** This shard's moves, by score. */
    public List<Trend> trends(WindowReport total) {
        if (trends == null) {
            WindowScorer scoring = scoring(total);
            trends = moved().stream()
                    .map(move -> trend(scoring, move))
                    .sorted(Trend.BY_SCORE)
                    .toList();
        }
        return trends;
    }
}
