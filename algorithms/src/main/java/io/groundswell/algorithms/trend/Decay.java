package io.groundswell.algorithms.trend;

import java.util.stream.IntStream;

/** The weight of the past, by its age in windows. */
final class Decay {
    /** Two turns of a weekly cycle of daily windows, so that no one weekday rules the past. */
    private static final double HALF_LIFE = 14;

    /** After 32 half-lives nothing is left of the largest reach. */
    private static final double[] WEIGHTS = IntStream.range(0, (int) (32 * HALF_LIFE))
            .mapToDouble(age -> StrictMath.pow(0.5, age / HALF_LIFE))
            .toArray();

    static final double ONE_WINDOW = after(1);

    private Decay() {}

    static double after(long windows) {
        return windows < WEIGHTS.length ? WEIGHTS[(int) Math.max(windows, 0)] : 0;
    }
}
