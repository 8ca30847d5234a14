package io.groundswell.algorithms.story;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The score above which a story of documents alerts. It is the higher of two: the score that chance seldom reaches among so many subjects,
 * and the score that keeps recent alerts within what a person can read. The second rises with the volume of the news.
 *
 * @param recent for each of the latest windows, oldest first, the scores of the stories that could have alerted in it
 */
public record AlertThreshold(List<List<Double>> recent) {
    public static final AlertThreshold FRESH = new AlertThreshold(List.of());

    /** The windows that must have been learnt from before a story alerts. */
    public static final int WARM_UP = 2;

    private static final int WINDOWS = 60;

    /** Alerts per window, on average. */
    private static final double RATE = 0.9;

    /** A young pipeline counts as this many windows older, so that its first alerts do not use up its allowance. */
    private static final int HEAD_START = 5;

    /** The threshold for chance is ln(n / this), where n subjects were named more than once. It was fitted on news with shuffled dates. */
    private static final double CHANCE = 0.6;

    /** With fewer subjects than this, the threshold for chance goes no lower. */
    private static final int FEWEST_SUBJECTS = 100;

    public double in(MentionTotals totals) {
        if (recent.size() < WARM_UP) {
            return Double.POSITIVE_INFINITY;
        }
        double chance = StrictMath.log((double) Math.max(FEWEST_SUBJECTS, totals.repeated()) / CHANCE);
        long allowed = (long) (RATE * Math.min(WINDOWS, recent.size() + HEAD_START));
        double readable = recent.stream()
                .flatMap(List::stream)
                .sorted(Comparator.reverseOrder())
                .skip(allowed)
                .findFirst()
                .orElse(0.0);
        return Math.max(chance, readable);
    }

    AlertThreshold after(List<Double> scores) {
        // Scores from before the warm-up say more about the missing past than about the news.
        List<Double> counted = recent.size() < WARM_UP ? List.of() : scores;
        return new AlertThreshold(Stream.concat(
                        recent.stream().skip(recent.size() < WINDOWS ? 0 : 1), Stream.of(counted))
                .toList());
    }
}
