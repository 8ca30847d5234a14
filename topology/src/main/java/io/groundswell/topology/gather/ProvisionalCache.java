package io.groundswell.topology.gather;

import io.groundswell.topology.query.Direction;
import io.groundswell.topology.query.Trend;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Scoring an open window takes time in proportion to the nodes that have moved in it. While input is still arriving, a
 * costly answer is therefore given again, and renewed in the background. Once the input is all in, the answer is current.
 */
final class ProvisionalCache {
    /** A cheaper answer than this is not kept. */
    private static final long COSTLY_NANOS = TimeUnit.MILLISECONDS.toNanos(15);
    /** Renewing takes at most one part in this many of a core's time. */
    private static final int REST_PER_WORK = 10;

    private static final int MOST_KEPT = 32;

    private final Map<Question, Kept> kept = new ConcurrentHashMap<>();
    private final AtomicBoolean renewing = new AtomicBoolean();

    record Question(long window, @Nullable String type, Direction direction, int limit) {}

    private record Kept(List<Trend> trends, long visible, long renewAt) {}

    /** The supplier is empty if the window has closed. */
    Optional<List<Trend>> get(
            Question question, long visible, BooleanSupplier settled, Supplier<Optional<List<Trend>>> compute) {
        Kept known = kept.get(question);
        if (known == null || (known.visible != visible && settled.getAsBoolean())) {
            return renew(question, visible, compute);
        }
        if (System.nanoTime() - known.renewAt > 0 && !settled.getAsBoolean() && renewing.compareAndSet(false, true)) {
            var unused = CompletableFuture.runAsync(() -> renew(question, visible, compute))
                    .whenComplete((done, fault) -> renewing.set(false));
        }
        return Optional.of(known.trends);
    }

    private Optional<List<Trend>> renew(Question question, long visible, Supplier<Optional<List<Trend>>> compute) {
        long start = System.nanoTime();
        Optional<List<Trend>> trends = compute.get();
        long cost = System.nanoTime() - start;
        kept.keySet()
                .removeIf(other -> other.window != question.window
                        || (other.equals(question) ? cost < COSTLY_NANOS : kept.size() > MOST_KEPT));
        trends.filter(any -> cost >= COSTLY_NANOS)
                .ifPresent(
                        list -> kept.put(question, new Kept(list, visible, System.nanoTime() + REST_PER_WORK * cost)));
        return trends;
    }
}
