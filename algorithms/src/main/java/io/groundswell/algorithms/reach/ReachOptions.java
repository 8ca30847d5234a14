package io.groundswell.algorithms.reach;

/**
 * How reach is counted.
 *
 * @param hops from 1 to 10
 * @param precision log2 of a counter's registers, from 4 to 16
 * @param coverOnly whether only the vertex cover stores the levels below the last, which saves memory and costs time
 */
public record ReachOptions(int hops, int precision, boolean coverOnly, Strategy strategy) {
    public ReachOptions {
        if (hops < 1 || hops > 10) {
            throw new IllegalArgumentException("hops must be from 1 to 10, not " + hops);
        }
        if (precision < 4 || precision > 16) {
            throw new IllegalArgumentException("precision must be from 4 to 16, not " + precision);
        }
    }

    public static ReachOptions of(int hops, int precision) {
        return new ReachOptions(hops, precision, false, Strategy.CHEAPER);
    }
}
