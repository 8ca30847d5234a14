package io.groundswell.algorithms.trend;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The past that all nodes share: each type's yardsticks, and how many windows they were learnt from. Immutable. It has
 * no clock: the past ages by one with each window that teaches, so a gap costs nothing and erases nothing. At most 7 kB:
 *
 * <pre>
 * version: byte | windows learnt: long | for each group with a past, ascending: (group: byte | yardstick: 7 doubles)
 * </pre>
 */
public final class TrendScorer {
    private static final byte VERSION = 1;

    private final int precision;
    private final long learnt;
    private final Yardstick[] yardsticks;

    private TrendScorer(int precision, long learnt, Yardstick[] yardsticks) {
        if (precision < 4 || precision > 16) {
            throw new IllegalArgumentException("precision must be from 4 to 16, not " + precision);
        }
        this.precision = precision;
        this.learnt = learnt;
        this.yardsticks = yardsticks;
    }

    /** A scorer with no past, for counters of 2<sup>precision</sup> registers. */
    public static TrendScorer fresh(int precision) {
        return new TrendScorer(precision, 0, blank());
    }

    public static TrendScorer fromBytes(byte[] bytes, int precision) {
        return Stored.read(bytes, VERSION, "trend scorer", in -> {
            long learnt = in.getLong();
            Yardstick[] yardsticks = blank();
            while (in.hasRemaining()) {
                yardsticks[in.get()] = Yardstick.read(in);
            }
            return new TrendScorer(precision, learnt, yardsticks);
        });
    }

    public byte[] toBytes() {
        ByteBuffer out = ByteBuffer.allocate(1 + Long.BYTES + Groups.COUNT * (1 + Yardstick.BYTES));
        out.put(VERSION).putLong(learnt);
        for (int group = 0; group < Groups.COUNT; group++) {
            if (!yardsticks[group].equals(Yardstick.NONE)) {
                yardsticks[group].write(out.put((byte) group));
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    /**
     * Prepares to judge one window, closed or still open. A backfill, or a window in which nothing rose, is scored but
     * raises no alert and teaches nothing.
     *
     * @param whole the window's activity, merged over all shards
     */
    public Scoring score(Activity whole, boolean backfill) {
        return new Scoring(this, whole, backfill);
    }

    TrendScorer after(Yardstick[] next) {
        return new TrendScorer(precision, learnt + 1, next);
    }

    long learnt() {
        return learnt;
    }

    /** The decayed number of windows learnt from. */
    double weight() {
        return (1 - Decay.after(learnt)) / (1 - Decay.ONE_WINDOW);
    }

    int registers() {
        return 1 << precision;
    }

    Yardstick yardstick(int group) {
        return yardsticks[group];
    }

    private static Yardstick[] blank() {
        Yardstick[] yardsticks = new Yardstick[Groups.COUNT];
        Arrays.fill(yardsticks, Yardstick.NONE);
        return yardsticks;
    }
}
