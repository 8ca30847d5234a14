package io.groundswell.algorithms.reach;

/**
 * How reach is counted.
 *
 * @param hops how far reach looks, from 1 to 10
 * @param precision log2 of the number of a counter's registers, from 4 to 16
 * @param coverOnly whether only the nodes of the vertex cover store the hops below the last, which saves memory and
 *     costs time
 */
public record ReachOptions(int hops, int precision, boolean coverOnly, Strategy strategy) {
    public ReachOptions {
        checkHops(hops);
        checkPrecision(precision);
    }

    /** Throws {@link IllegalArgumentException}, with a message for the command line, if the engine cannot count so far. */
    public static void checkHops(int hops) {
        checkRange("--hops", hops, 1, 10);
    }

    /** Throws {@link IllegalArgumentException}, with a message for the command line, if counters cannot have this size. */
    public static void checkPrecision(int precision) {
        checkRange("--precision", precision, 4, 16);
    }

    private static void checkRange(String flag, int value, int min, int max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(flag + " must be from " + min + " to " + max);
        }
    }

    public static ReachOptions of(int hops, int precision) {
        return new ReachOptions(hops, precision, false, Strategy.CHEAPER);
    }

    /**
     * The lowest estimate that a node can be expected to have if its true value is at least this. That is five standard errors below, which
     * happens about once in three million times. No estimate is of a set that is small enough to be counted.
     *
     * @param measure a hop from 2, or {@link PublishedReach#HARMONIC}
     */
    public double lowestEstimateOf(double value, int measure) {
        double registers = 1 << precision;
        double counted = measure == PublishedReach.HARMONIC ? (registers / 4 - 1) / hops : registers / 4;
        return Math.max(counted, value * Math.exp(-5 * 1.04 / Math.sqrt(registers)));
    }
}
