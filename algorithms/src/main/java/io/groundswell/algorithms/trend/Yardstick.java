package io.groundswell.algorithms.trend;

import java.nio.ByteBuffer;

/**
 * How the nodes of one group usually move, as decayed sums.
 *
 * @param steps the steps of all moves
 * @param linked the jumps of nodes whose own edges changed
 * @param inherited the jumps of nodes that only moved with their successors, which are many and mostly small
 * @param debuts how many nodes changed their own edges in their first move
 * @param debutLogs the logarithms of how many edges each of those changed
 */
record Yardstick(double steps, Jumps linked, Jumps inherited, double debuts, double debutLogs) {
    static final Yardstick NONE = new Yardstick(0, Jumps.NONE, Jumps.NONE, 0, 0);
    static final int BYTES = 3 * Double.BYTES + 2 * Jumps.BYTES;

    static Yardstick read(ByteBuffer in) {
        return new Yardstick(in.getDouble(), Jumps.read(in), Jumps.read(in), in.getDouble(), in.getDouble());
    }

    void write(ByteBuffer out) {
        out.putDouble(steps);
        linked.write(out);
        inherited.write(out);
        out.putDouble(debuts).putDouble(debutLogs);
    }

    /** The nodes in one step of a linked or an inherited jump, with a jump of {@code leftOut} nodes ignored. */
    double step(boolean isLinked, double leftOut) {
        // What a node inherits began as some other node's link, and must not look rarer than that did.
        return isLinked ? linked.stepWithout(leftOut) : Math.max(linked.step(), inherited.stepWithout(leftOut));
    }
}
