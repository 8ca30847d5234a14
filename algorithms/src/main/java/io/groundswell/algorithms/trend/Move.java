package io.groundswell.algorithms.trend;

/**
 * One node's change in one window.
 *
 * @param before the last hop's reach as the window opened, 0 for a new node
 * @param after the same as it closed, 0 for a node that left
 * @param exact whether both ends were counted rather than estimated
 */
public record Move(String type, long before, long after, int degreeBefore, int degreeAfter, boolean exact) {
    public Move {
        if (before < 0 || after < 0 || degreeBefore < 0 || degreeAfter < 0) {
            throw new IllegalArgumentException("reach and degree cannot be negative: reach %d to %d, degree %d to %d"
                    .formatted(before, after, degreeBefore, degreeAfter));
        }
    }

    boolean rises() {
        return after > before;
    }

    /** How many other nodes were gained or lost: a node's own coming or going is no news. */
    long size() {
        return Math.abs(Math.max(after, 1) - Math.max(before, 1));
    }

    /** The part of the size that is the node's own edges, one node each. */
    long direct() {
        long edges = rises() ? degreeAfter - degreeBefore : degreeBefore - degreeAfter;
        return Math.min(Math.max(edges, 0), size());
    }

    /** Whether the node's own edges had a part in the move, or it only inherited a change from its successors. */
    boolean isLinked() {
        return direct() > 0;
    }

    /** The part of the size that lies further than one hop. */
    long indirect() {
        return size() - direct();
    }
}
