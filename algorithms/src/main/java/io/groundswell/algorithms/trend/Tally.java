package io.groundswell.algorithms.trend;

import java.nio.ByteBuffer;

/** Sums over one group's moves in one window. They saturate, which unlike rounding is the same in any order. */
final class Tally {
    // Places in the array, which is stored in this order.
    private static final int MOVES = 0;
    private static final int DIRECT = 1;
    private static final int LINKED = 2;
    private static final int LINKED_SQUARES = 3;
    private static final int INHERITED = 4;
    private static final int INHERITED_SQUARES = 5;
    private static final int DEBUTS = 6;
    private static final int DEBUT_LOGS = 7;
    private static final int SUMS = 8;

    static final int BYTES = SUMS * Long.BYTES;

    /** Logarithms are summed in fixed point, with this many parts to the unit. */
    private static final double LOG_SCALE = 1 << 16;

    private final long[] sums = new long[SUMS];

    static Tally read(ByteBuffer in) {
        Tally tally = new Tally();
        for (int sum = 0; sum < SUMS; sum++) {
            tally.add(sum, in.getLong());
        }
        return tally;
    }

    void write(ByteBuffer out) {
        for (long sum : sums) {
            out.putLong(sum);
        }
    }

    void add(Move move, boolean first) {
        long direct = move.direct();
        long jump = move.indirect();
        boolean linked = move.isLinked();
        add(MOVES, 1);
        add(DIRECT, direct);
        add(linked ? LINKED : INHERITED, jump);
        add(linked ? LINKED_SQUARES : INHERITED_SQUARES, jump > Integer.MAX_VALUE ? Long.MAX_VALUE : jump * jump);
        if (first && linked) {
            add(DEBUTS, 1);
            add(DEBUT_LOGS, Math.round(LOG_SCALE * StrictMath.log((double) direct)));
        }
    }

    void merge(Tally other) {
        for (int sum = 0; sum < SUMS; sum++) {
            add(sum, other.sums[sum]);
        }
    }

    long moves() {
        return sums[MOVES];
    }

    double direct() {
        return (double) sums[DIRECT];
    }

    Jumps linked() {
        return new Jumps((double) sums[LINKED], (double) sums[LINKED_SQUARES]);
    }

    Jumps inherited() {
        return new Jumps((double) sums[INHERITED], (double) sums[INHERITED_SQUARES]);
    }

    double debuts() {
        return (double) sums[DEBUTS];
    }

    double debutLogs() {
        return (double) sums[DEBUT_LOGS] / LOG_SCALE;
    }

    private void add(int sum, long more) {
        long total = sums[sum] + more;
        sums[sum] = total < 0 ? Long.MAX_VALUE : total;
    }
}
