package io.groundswell.topology.query.routing;

import io.groundswell.topology.stage.shard.ShardTotals;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Keeps costly answers, so that many viewers cost little more than one. An answer holds until more input shows. While input is still arriving it
 * is also given again for a while, in proportion to what it cost. Once all input shows, every answer is current.
 */
public final class RecentAnswers {
    /** A cheaper answer than this is not kept. */
    private static final long COSTLY_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

    /** One question then takes at most about a hundredth of a core from ingest. */
    private static final int REST_PER_WORK = 100;

    private static final long LONGEST_REST_NANOS = TimeUnit.SECONDS.toNanos(15);
    private static final int MOST_KEPT = 64;

    private final Map<List<?>, Kept> kept = new ConcurrentHashMap<>();
    private final LongSupplier nanoClock;

    private record Kept(Object answer, long visible, long renewAt) {}

    public RecentAnswers(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
    }

    /** The kept answer, or a new one, which is computed from the shards' present totals. */
    public <T> T get(Partitions partitions, List<?> question, Function<ShardTotals, T> compute) {
        ShardTotals totals = partitions.totals();
        return get(
                List.of(question, totals.window()),
                totals.visible(),
                totals.visible() >= partitions.locator().knownInputPosition(),
                () -> compute.apply(totals));
    }

    /**
     * The kept answer, or a new one.
     *
     * @param question everything that the answer depends on, its type included
     * @param visible the input position that shows in queries now
     * @param settled whether that is all the input
     */
    @SuppressWarnings("unchecked") // Equal questions have answers of one type.
    <T> T get(List<?> question, long visible, boolean settled, Supplier<T> compute) {
        long start = nanoClock.getAsLong();
        Kept known = kept.get(question);
        if (known != null && (settled ? known.visible == visible : start - known.renewAt < 0)) {
            return (T) known.answer;
        }
        T answer = compute.get();
        long end = nanoClock.getAsLong();
        kept.remove(question);
        if (end - start >= COSTLY_NANOS) {
            if (kept.size() >= MOST_KEPT) {
                kept.entrySet().stream()
                        .min(Comparator.comparingLong(entry -> entry.getValue().renewAt - end))
                        .ifPresent(oldest -> kept.remove(oldest.getKey()));
            }
            kept.put(
                    question,
                    new Kept(answer, visible, end + Math.min(LONGEST_REST_NANOS, REST_PER_WORK * (end - start))));
        }
        return answer;
    }
}
