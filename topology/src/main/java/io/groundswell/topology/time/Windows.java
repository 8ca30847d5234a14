package io.groundswell.topology.time;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Tumbling windows, numbered from the Unix epoch, and the retention that is checked as each one opens. */
public final class Windows {
    /** Before every window. */
    public static final long NONE = Long.MIN_VALUE;
    /** After every window. */
    public static final long NEVER = Long.MAX_VALUE;

    private final long seconds;
    private final @Nullable Duration retain;

    public Windows(Duration length, @Nullable Duration retain) {
        this.seconds = length.toSeconds();
        this.retain = retain;
    }

    public long of(long epochSecond) {
        return Math.floorDiv(epochSecond, seconds);
    }

    public Instant start(long window) {
        return Instant.ofEpochSecond(window * seconds);
    }

    /** The first window of a period that starts at a time, or has no start. */
    public long first(@Nullable Instant from) {
        return from == null ? NONE : of(from.getEpochSecond());
    }

    /** The last window of a period that ends just before a time, or has no end. */
    public long last(@Nullable Instant to) {
        return to == null ? NEVER : of(to.minusNanos(1).getEpochSecond());
    }

    /** The whole windows in a day. */
    public long perDay() {
        return 86_400 / seconds;
    }

    public boolean expires() {
        return retain != null;
    }

    /**
     * The window at whose opening something expires: the first one whose start, minus the retention, is after the time
     * when it was last seen.
     */
    public long expiry(long lastSeenEpochSecond) {
        return retain == null ? NEVER : of(lastSeenEpochSecond + retain.toSeconds()) + 1;
    }
}
