package io.groundswell.algorithms.trend;

import java.nio.ByteBuffer;

/**
 * Decayed sums over one node's rises, or over its falls. A window without one adds zero to each, so it needs no visit.
 *
 * @param moves the number of moves
 * @param size their size in nodes
 * @param steps their size in steps
 * @param squares the squares of their steps, each divided by its window's exposure
 */
record Habit(float moves, float size, float steps, float squares) {
    static final Habit NONE = new Habit(0, 0, 0, 0);
    static final int BYTES = 4 * Float.BYTES;

    static Habit read(ByteBuffer in) {
        return new Habit(in.getFloat(), in.getFloat(), in.getFloat(), in.getFloat());
    }

    void write(ByteBuffer out) {
        out.putFloat(moves).putFloat(size).putFloat(steps).putFloat(squares);
    }

    Habit times(double weight) {
        float factor = (float) weight;
        return new Habit(moves * factor, size * factor, steps * factor, squares * factor);
    }

    Habit plus(double moreSize, double moreSteps, double exposure) {
        return new Habit(moves + 1, (float) (size + moreSize), (float) (steps + moreSteps), (float)
                (squares + moreSteps * moreSteps / exposure));
    }

    /** Pearson's variance over mean of the steps, about a constant share: 1 if they come independently. */
    double dispersion(double exposure, double windows) {
        return steps > 0 && windows > 0 ? Math.max(0, (squares * exposure / steps - steps) / windows) : 0;
    }
}
