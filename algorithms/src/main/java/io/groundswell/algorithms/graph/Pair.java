package io.groundswell.algorithms.graph;

/** Two node indices in one long. */
public final class Pair {
    private Pair() {}

    /** The same for a, b as for b, a: the lower index comes first. */
    public static long unordered(int a, int b) {
        return ordered(Math.min(a, b), Math.max(a, b));
    }

    public static long ordered(int first, int second) {
        return ((long) first << 32) | second;
    }

    public static int first(long pair) {
        return (int) (pair >>> 32);
    }

    public static int second(long pair) {
        return (int) pair;
    }
}
