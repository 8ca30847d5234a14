package io.groundswell.topology.query.trends;

import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.stage.shard.ShardTotals;
import io.groundswell.topology.store.Unavailable;
import io.groundswell.topology.time.Window;
import io.groundswell.topology.time.Windows;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Answers one kind of question about a window: from the archive if the window is closed, and provisionally if it is open.
 *
 * @param <Q> the question
 * @param <T> a row of the answer
 */
public final class WindowAnswers<Q extends WindowQuestion, T> {
    /** A window that only some shards have closed is asked for again so often. They close within a commit or two of each other. */
    private static final int ATTEMPTS = 40;

    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(25);

    private final ProvisionalCache<T> cache = new ProvisionalCache<>(System::nanoTime, ForkJoinPool.commonPool());
    private final Windows windows;
    private final Partitions partitions;
    private final Function<Q, List<T>> closed;
    private final Function<Q, Optional<List<T>>> open;

    /** The window is null until the first event has come. */
    public record Answer<T>(@Nullable Window window, List<T> rows) {}

    /** {@code open} gives nothing if a shard has closed the window meanwhile. */
    public WindowAnswers(
            Windows windows, Partitions partitions, Function<Q, List<T>> closed, Function<Q, Optional<List<T>>> open) {
        this.windows = windows;
        this.partitions = partitions;
        this.closed = closed;
        this.open = open;
    }

    /** Answers for the window that holds {@code at}, or for the newest. */
    public Answer<T> at(@Nullable Instant at, LongFunction<Q> aboutWindow) {
        ShardTotals all = partitions.totals();
        if (at == null && all.window() == Windows.NONE) {
            return new Answer<>(null, List.of());
        }
        long window = at == null ? all.window() : windows.of(at.getEpochSecond());
        Q question = aboutWindow.apply(window);
        for (int attempt = 0; attempt < ATTEMPTS; attempt++, all = partitions.totals()) {
            if (window > all.window()) {
                return new Answer<>(Window.of(windows, window, false), List.of());
            }
            if (window < all.window()) {
                return new Answer<>(Window.of(windows, window, true), closed.apply(question));
            }
            long visible = all.visible();
            Optional<List<T>> provisional = cache.get(
                    question,
                    visible,
                    () -> visible >= partitions.locator().knownInputPosition(),
                    () -> open.apply(question));
            if (provisional.isPresent()) {
                return new Answer<>(Window.of(windows, window, false), provisional.get());
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        throw new Unavailable("The window is closing");
    }
}
