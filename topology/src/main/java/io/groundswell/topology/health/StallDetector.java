package io.groundswell.topology.health;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Tells a pipeline that has work and makes no progress from one that is idle, slow, or waiting for someone else.
 *
 * <p>One thread reports what it observes. The verdict is worked out from the time of the last good observation, so it also turns bad if
 * that thread is itself stuck behind a shard. Times are in milliseconds.
 */
public final class StallDetector {
    /** Other producers' transactions usually end well within this. */
    static final long BLOCKED_MILLIS = 10_000;

    /** A start or a rebalance shows no progress, and can wait for other instances. */
    static final long STARTING_MILLIS = Duration.ofMinutes(10).toMillis();

    private static final long GRACE_NOTICE_MILLIS = 5000;

    private final long limit;
    private final long grace;
    private final Map<String, Unchanged> unread = new HashMap<>();
    private final Map<String, Unchanged> open = new HashMap<>();
    private List<Warning> blocked = List.of();
    private @Nullable Object lastProgress;
    private long progressAt;
    private boolean running;
    private long inputEnd;
    private long inputAt;

    /** An offset, and the time since which it has had that value. */
    private record Unchanged(long offset, long since) {}

    /** {@code limit} is how long work may go without progress. Input may also be held back for the {@code grace} period. */
    public StallDetector(long limit, long grace, long now) {
        this.limit = limit;
        this.grace = grace;
        this.progressAt = now;
    }

    /**
     * The instance is waiting for Kafka, restoring state or busy with a long job. A restart would not help with any of
     * these.
     */
    public synchronized void excuse(long now) {
        progressAt = now;
        unread.clear();
    }

    /** The instance is starting, or partitions are moving. */
    public synchronized void notRunning(long now) {
        progressAt = running ? now : progressAt;
        running = false;
        unread.clear();
    }

    /**
     * Takes an observation of the running pipeline.
     *
     * @param progress any value that changes whenever the shards apply events or move on
     */
    public synchronized void running(long now, boolean settled, Object progress, List<InputPartition> inputs) {
        List<Warning> warnings = new ArrayList<>();
        for (InputPartition input : inputs) {
            track(unread, input.name(), input.consumed() < input.stable(), input.consumed(), now);
            if (now - track(open, input.name(), input.stable() < input.end(), input.stable(), now) >= BLOCKED_MILLIS) {
                warnings.add(new Warning(
                        "blocked-partition",
                        input.name(),
                        "Another producer's open transaction blocks " + input.name() + " at offset " + input.stable()
                                + ". What follows it cannot be read, and no window closes, until the transaction ends or times out."
                                + " If that does not happen, find and abort it with kafka-transactions.sh."));
            }
        }
        blocked = warnings;
        long end = inputs.stream().mapToLong(InputPartition::end).sum();
        inputAt = end == inputEnd ? inputAt : now;
        inputEnd = end;
        if (settled || !running || !progress.equals(lastProgress) || !blocked.isEmpty()) {
            progressAt = now;
        }
        lastProgress = progress;
        running = true;
    }

    public synchronized Optional<Warning> stall(long now) {
        Optional<String> what = unread.entrySet().stream()
                .filter(partition -> now - partition.getValue().since > limit)
                .map(partition -> "nothing has been read from " + partition.getKey())
                .min(Comparator.naturalOrder());
        if (what.isEmpty() && now - progressAt > (running ? limit + grace : Math.max(limit, STARTING_MILLIS))) {
            what = Optional.of(running ? "none of it has reached the graph" : "the partitions have not all come up");
        }
        return what.map(
                cause -> new Warning(
                        "stalled",
                        "The pipeline has stalled: input is waiting, but " + cause + " for over " + limit / 1000
                                + " s. Look in each instance's log for the cause, such as an absent schema registry, and restart the instance that is stuck."));
    }

    public synchronized List<Warning> warnings(long now) {
        List<Warning> all = new ArrayList<>(blocked);
        stall(now).ifPresent(all::add);
        // While input keeps coming, being held back is the normal course of every window, and no news.
        if (all.isEmpty() && running && grace > 0 && now - Math.max(progressAt, inputAt) > GRACE_NOTICE_MILLIS) {
            all.add(new Warning(
                    "grace",
                    "Newer events are held back while the open window waits for stragglers, for up to " + grace / 1000
                            + " s. Lower --grace to see them sooner."));
        }
        return all;
    }

    /** Returns since when the condition has held with this offset, or {@code now} if it does not hold. */
    private static long track(Map<String, Unchanged> all, String name, boolean holds, long offset, long now) {
        Unchanged state = all.compute(
                name,
                (any, before) -> !holds
                        ? null
                        : before != null && before.offset == offset ? before : new Unchanged(offset, now));
        return state == null ? now : state.since;
    }
}
