package io.groundswell.algorithms.trend;

import java.util.stream.IntStream;

/** Exponential decay: the weight that a past window has, by its age in windows. */
public final class Decay {
    /** In windows. With daily windows this is two weeks, so that no single weekday dominates the past. */
    private static final double HALF_LIFE = 14;

    /**
     * The weights by age. The table ends after 32 half-lives, by when even the largest possible reach has decayed to
     * nothing.
     */
    private static final double[] WEIGHTS = IntStream.range(0, (int) (32 * HALF_LIFE))
            .mapToDouble(age -> StrictMath.pow(0.5, age / HALF_LIFE))
            .toArray();

    public static final double ONE_WINDOW = after(1);

    private Decay() {}

    public static double after(long windows) {
        return windows < WEIGHTS.length ? WEIGHTS[(int) Math.max(windows, 0)] : 0;
    }
}
