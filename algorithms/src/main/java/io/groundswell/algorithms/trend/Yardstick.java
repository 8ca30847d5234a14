package io.groundswell.algorithms.trend;

import java.nio.ByteBuffer;

/** How the nodes of one group usually move: decayed sums of its tallies, and of the steps that they came to. */
record Yardstick(double steps, double indirect, double indirectSquares, double debuts, double debutLogs) {
    static final Yardstick NONE = new Yardstick(0, 0, 0, 0, 0);
    static final int BYTES = 5 * Double.BYTES;

    static Yardstick read(ByteBuffer in) {
        return new Yardstick(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
    }

    void write(ByteBuffer out) {
        out.putDouble(steps).putDouble(indirect).putDouble(indirectSquares);
        out.putDouble(debuts).putDouble(debutLogs);
    }
}
