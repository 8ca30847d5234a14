package io.groundswell.topology.kafka.streams;

import io.groundswell.topology.stage.shard.SendPolicy;
import java.util.concurrent.TimeUnit;

/**
 * Decides when a shard refreshes, and which counters it then sends. Under a backlog the batches should grow, and counters
 * that will soon change again should stay. Under steady traffic every change should show at once. All times are readings
 * of {@link System#nanoTime}.
 */
final class RefreshSchedule {

    /** While records keep coming, this many times as long is spent on taking them in as on refreshing. */
    private static final long INTAKE_PER_REFRESH = 6;

    /** After so long without a record a backlog is over. A shorter gap may only be the wait for the next commit of the stage before. */
    private static final long LULL = TimeUnit.MILLISECONDS.toNanos(300);

    /** Edges come in bulk if this many bytes of them, about 6,000 edges, come within {@link #BULK_SPAN}. */
    private static final int BULK_BYTES = 128 << 10;

    private static final long BULK_SPAN = TimeUnit.SECONDS.toNanos(1);

    /** The longest that counters are held back while edges come in bulk. */
    private static final long LONGEST_HOLD = TimeUnit.SECONDS.toNanos(30);

    /** Counters that an expiry has changed are final for no new position. They are sent after so long without a record. */
    private static final long SILENCE = TimeUnit.SECONDS.toNanos(3);

    /** The most shards that are assumed to share a thread, and so its time for refreshing. */
    private static final int MOST_SHARING = 4;

    private final int sharing;
    private long lastRecord;
    private long lastRefresh;
    private long lastCost;
    private long lastComplete;
    private long spanStart;
    private long spanBytes;
    private long bulkUntil;

    RefreshSchedule(int shards, long now) {
        this.sharing = Math.min(shards, MOST_SHARING);
        this.lastRecord = now;
        this.lastRefresh = now;
        this.lastComplete = now;
        this.spanStart = now;
        this.bulkUntil = now;
    }

    /** {@code edgeBytes} is 0 for a message from another shard. */
    void recordCame(int edgeBytes, long now) {
        lastRecord = now;
        if (now - spanStart > BULK_SPAN) {
            spanStart = now;
            spanBytes = 0;
        }
        spanBytes += edgeBytes;
        if (spanBytes >= BULK_BYTES) {
            if (!isBulk(now)) {
                lastComplete = now;
            }
            bulkUntil = now + BULK_SPAN;
            spanStart = now;
            spanBytes = 0;
        }
    }

    /** {@code hasOtherWork} says that the shard is not idle, even if no record comes. */
    boolean isDue(boolean hasOtherWork, long now) {
        // A lone shard under steady traffic has no backlog to take in. A long wait would only make its next batch
        // costly too.
        boolean steady = sharing == 1 && !isBulk(now) && !hasOtherWork;
        long wait = steady ? lastCost : INTAKE_PER_REFRESH * (isBulk(now) ? sharing : 1) * lastCost;
        return now - lastRefresh >= wait
                || (!hasOtherWork && now - lastRecord >= LULL && (sharing == 1 || !isBulk(now)));
    }

    SendPolicy policy(long now) {
        if (isBulk(now) && now - lastComplete < LONGEST_HOLD) {
            return SendPolicy.ONLY_FEW;
        }
        // The position can also stand still while records trickle in, as under a grace period.
        return now - lastRecord < SILENCE && now - lastComplete < 2 * LONGEST_HOLD
                ? SendPolicy.FEW_OR_FINAL
                : SendPolicy.ALL;
    }

    /** {@code complete} says that no counter is left to send. */
    void refreshed(long start, long end, boolean complete) {
        lastRefresh = end;
        lastCost = end - start;
        if (complete) {
            lastComplete = end;
        }
    }

    private boolean isBulk(long now) {
        return now - bulkUntil < 0;
    }
}
