package io.groundswell.algorithms.trend;

import java.nio.ByteBuffer;

/** Sums over one group's moves in one window. They saturate, which unlike rounding is the same in any order. */
final class Tally {
    static final int BYTES = 6 * Long.BYTES;

    /** Logarithms are summed in fixed point, with this many parts to the unit. */
    private static final double LOG_SCALE = 1 << 16;

    private long moves;
    private long direct;
    private long indirect;
    private long indirectSquares;
    private long debuts;
    private long debutLogs;

    static Tally read(ByteBuffer in) {
        Tally tally = new Tally();
        tally.moves = in.getLong();
        tally.direct = in.getLong();
        tally.indirect = in.getLong();
        tally.indirectSquares = in.getLong();
        tally.debuts = in.getLong();
        tally.debutLogs = in.getLong();
        return tally;
    }

    void write(ByteBuffer out) {
        out.putLong(moves).putLong(direct).putLong(indirect).putLong(indirectSquares);
        out.putLong(debuts).putLong(debutLogs);
    }

    void add(Move move, boolean first) {
        long far = move.indirect();
        moves++;
        direct = sum(direct, move.direct());
        indirect = sum(indirect, far);
        indirectSquares = sum(indirectSquares, far > Integer.MAX_VALUE ? Long.MAX_VALUE : far * far);
        if (first && move.direct() > 0) {
            debuts++;
            debutLogs += Math.round(LOG_SCALE * StrictMath.log((double) move.direct()));
        }
    }

    void merge(Tally other) {
        moves = sum(moves, other.moves);
        direct = sum(direct, other.direct);
        indirect = sum(indirect, other.indirect);
        indirectSquares = sum(indirectSquares, other.indirectSquares);
        debuts = sum(debuts, other.debuts);
        debutLogs = sum(debutLogs, other.debutLogs);
    }

    long moves() {
        return moves;
    }

    double direct() {
        return (double) direct;
    }

    double indirect() {
        return (double) indirect;
    }

    double indirectSquares() {
        return (double) indirectSquares;
    }

    /** How many nodes changed their own edges in their first move. */
    double debuts() {
        return (double) debuts;
    }

    /** The sum of the logarithms of how many edges each of those changed. */
    double debutLogs() {
        return (double) debutLogs / LOG_SCALE;
    }

    private static long sum(long a, long b) {
        return a + b < 0 ? Long.MAX_VALUE : a + b;
    }
}
