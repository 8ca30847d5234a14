package io.groundswell.topology.query.trends;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Keeps provisional answers about the open window, which cost time in proportion to the nodes that have moved in it.
 *
 * <p>While input is still arriving, an answer that was costly is given again, and computed anew in the background. Once
 * all input is visible, the answer is always current.
 */
final class ProvisionalCache<T> {
    /** A cheaper answer than this is not kept. */
    private static final long COSTLY_NANOS = TimeUnit.MILLISECONDS.toNanos(15);
    /** After computing an answer, the cache waits this many times as long before it computes the next. */
    private static final int REST_PER_WORK = 10;

    private static final int MOST_KEPT = 32;

    private final Map<WindowQuestion, Kept<T>> kept = new ConcurrentHashMap<>();
    private final AtomicBoolean renewing = new AtomicBoolean();
    private final LongSupplier nanoClock;
    private final Executor background;

    private record Kept<T>(List<T> rows, long visible, long renewAt) {}

    ProvisionalCache(LongSupplier nanoClock, Executor background) {
        this.nanoClock = nanoClock;
        this.background = background;
    }

    /**
     * The kept answer, or a new one.
     *
     * @param visible the input position that shows in queries now
     * @param settled tells whether that is all the input
     * @param compute computes the answer, which is empty if the window has closed
     */
    Optional<List<T>> get(
            WindowQuestion filter, long visible, BooleanSupplier settled, Supplier<Optional<List<T>>> compute) {
        Kept<T> known = kept.get(filter);
        if (known == null || (known.visible != visible && settled.getAsBoolean())) {
            return renew(filter, visible, compute);
        }
        if (nanoClock.getAsLong() - known.renewAt > 0
                && !settled.getAsBoolean()
                && renewing.compareAndSet(false, true)) {
            var unused = CompletableFuture.runAsync(() -> renew(filter, visible, compute), background)
                    .whenComplete((done, fault) -> renewing.set(false));
        }
        return Optional.of(known.rows);
    }

    private Optional<List<T>> renew(WindowQuestion filter, long visible, Supplier<Optional<List<T>>> compute) {
        long start = nanoClock.getAsLong();
        Optional<List<T>> rows = compute.get();
        long cost = nanoClock.getAsLong() - start;
        kept.keySet()
                .removeIf(other -> other.window() != filter.window()
                        || (other.equals(filter) ? cost < COSTLY_NANOS : kept.size() > MOST_KEPT));
        rows.filter(any -> cost >= COSTLY_NANOS)
                .ifPresent(list ->
                        kept.put(filter, new Kept<>(list, visible, nanoClock.getAsLong() + REST_PER_WORK * cost)));
        return rows;
    }
}
