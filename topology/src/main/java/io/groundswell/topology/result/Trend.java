package io.groundswell.topology.result;

import java.util.Comparator;

/**
 * How a node's reach moved in a window.
 *
 * @param label its name as people write it
 * @param expected the change that its past predicted
 * @param score how surprising the change was: its chance is at most e to the minus score
 */
public record Trend(
        String id, String type, String label, long before, long after, double expected, double score, boolean alert) {
    /** The most trends that are kept of one window, for each type of node and each direction. */
    public static final int MOST_KEPT = 10_000;

    /** Highest first; ties by the size of the change, then by id. */
    public static final Comparator<Trend> BY_SCORE = Comparator.comparingDouble(Trend::score)
            .thenComparingLong(trend -> Math.abs(trend.after - trend.before))
            .reversed()
            .thenComparing(Trend::id);

    /** With the label that follows from the id. */
    public Trend(String id, String type, long before, long after, double expected, double score, boolean alert) {
        this(id, type, NodeKind.label(id), before, after, expected, score, alert);
    }

    public Trend labelled(String other) {
        return new Trend(id, type, other, before, after, expected, score, alert);
    }

    public Direction direction() {
        return after > before ? Direction.RISING : Direction.FALLING;
    }

    public Trend withoutAlert() {
        return new Trend(id, type, label, before, after, expected, score, false);
    }
}
