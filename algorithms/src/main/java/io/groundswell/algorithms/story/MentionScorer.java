package io.groundswell.algorithms.story;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.trend.Decay;
import io.groundswell.algorithms.trend.NegativeBinomialTail;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/**
 * Scores how often subjects were named in a window, against their past share of all mentions. The model is the negative binomial one that
 * scores reach, but it counts items. So it is the same under any layout and retention, and a reprint adds nothing.
 *
 * @param learnt the number of windows learnt from
 * @param past the decayed sum of their mentions
 * @param last the mentions of the latest of them
 */
public record MentionScorer(long learnt, double past, double last) {
    public static final MentionScorer FRESH = new MentionScorer(0, 0, 0);

    /** Jeffreys' prior for a Poisson rate: a subject never seen is credited with half an item. */
    private static final double PRIOR_ITEMS = 0.5;

    /** A subject is looked at only because it was named, so its first item is no evidence. */
    private static final double FREE_ITEMS = 1;

    /** Added to every window, so that a handful of mentions cannot make one look busy or quiet. */
    private static final double BACKGROUND_MENTIONS = 10;

    /** A window counts as at least this fraction of a usual one. Otherwise any mention in a very quiet one would stand out. */
    private static final double LEAST_EXPOSURE = 0.5;

    /** The assumption that a subject is not bursty weighs as much as this many windows in which it was named. */
    private static final double PRIOR_WINDOWS = 4;

    /** The weight of the score over two windows. It is a second chance to pass the threshold, so it is less than 1. */
    private static final double TWO_WINDOWS = 0.8;

    /** The score over two windows is used only if the subject's share has kept at least this fraction of its level in the first. */
    private static final double STILL_RISING = 0.75;

    /** The weight of a term that no title has. It rises to 1 for a term that half of the titles have. */
    private static final double OUTSIDE_TITLES = 0.6;

    private static final double LEAST_SCORE = 0.5;

    /** The best risers among some subjects. {@code labels} gives the label of a tag. */
    public List<DocumentRiser> risers(
            Collection<SubjectCount> counts,
            Function<NodeId, SubjectHistory> histories,
            MentionTotals totals,
            Function<NodeId, String> labels) {
        List<DocumentRiser> risers = new ArrayList<>();
        for (SubjectCount count : counts) {
            if (count.items() < 2) {
                continue;
            }
            SubjectHistory history = histories.apply(count.subject()).aged(learnt);
            double surprise = surprise(count.items(), history, totals);
            if (surprise >= LEAST_SCORE) {
                DocumentSample sample = count.sample();
                double weight = OUTSIDE_TITLES + (1 - OUTSIDE_TITLES) * Math.min(1, 2 * sample.prominence());
                Spelling spelling = count.spelling();
                Riser riser = new Riser(
                        count.subject(),
                        spelling == null ? labels.apply(count.subject()) : spelling.label(),
                        count.items(),
                        history.items() * exposure(count.items(), history, totals),
                        weight * surprise);
                risers.add(new DocumentRiser(riser, count.documents(), count.isName(), sample));
            }
        }
        return risers.stream()
                .sorted(DocumentRiser.BY_SCORE)
                .limit(DocumentRiser.MOST)
                .toList();
    }

    /** A subject's past with this window in it. */
    public SubjectHistory learn(SubjectCount count, SubjectHistory history, MentionTotals totals) {
        SubjectHistory aged = history.aged(learnt);
        float decay = (float) Decay.ONE_WINDOW;
        int items = count.items();
        Spelling now = count.spelling();
        return new SubjectHistory(
                learnt + 1,
                decay * aged.items() + items,
                (float) (decay * aged.squares() + (double) items * items / mentions(totals)),
                decay * aged.windows() + 1,
                items,
                aged.spelling() == null || now == null ? now : aged.spelling().after(now));
    }

    /** The scorer for the window after this one. */
    public MentionScorer after(MentionTotals totals) {
        return new MentionScorer(learnt + 1, Decay.ONE_WINDOW * past + mentions(totals), mentions(totals));
    }

    private double surprise(int items, SubjectHistory history, MentionTotals totals) {
        if (learnt == 0) {
            // With no past at all, subjects rank by their counts. The logarithm keeps that guess below later, real
            // evidence.
            return StrictMath.log(items);
        }
        double cluster = clusterSize(history);
        double ratio = Math.max(exposure(items, history, totals), LEAST_EXPOSURE / windows());
        double alone = NegativeBinomialTail.surprise(
                (items - FREE_ITEMS) / cluster, history.items() / cluster + PRIOR_ITEMS, ratio);
        if (learnt < 2 || history.last() == 0 || items * last < STILL_RISING * history.last() * mentions(totals)) {
            return alone;
        }
        // News that breaks late in a window has its first items there, and they would count against it in the next.
        double earlier = Math.max(0, history.items() - history.last());
        double lastShare = others(last, history.last()) / others(past - last, earlier);
        double both = NegativeBinomialTail.surprise(
                (items + history.last() - FREE_ITEMS) / cluster,
                earlier / cluster + PRIOR_ITEMS,
                ratio * (1 + lastShare) + lastShare);
        return Math.max(alone, TWO_WINDOWS * both);
    }

    /** The other subjects' mentions in this window, over those in the past. A subject's own burst does not make the window look busy. */
    private double exposure(int items, SubjectHistory history, MentionTotals totals) {
        return learnt == 0 ? 0 : others(mentions(totals), items) / others(past, history.items());
    }

    /**
     * How many of a subject's items count as one piece of evidence. It is the root of Pearson's ratio of variance to mean. The whole ratio would
     * let one large story hide the subject's next for weeks.
     */
    private double clusterSize(SubjectHistory history) {
        if (history.items() == 0) {
            return 1;
        }
        double dispersion = Math.max(0, (history.squares() * past / history.items() - history.items()) / windows());
        return Math.sqrt(
                Math.max(1, (history.windows() * dispersion + PRIOR_WINDOWS) / (history.windows() + PRIOR_WINDOWS)));
    }

    /** The decayed number of windows learnt from. */
    private double windows() {
        return (1 - Decay.after(learnt)) / (1 - Decay.ONE_WINDOW);
    }

    private static double mentions(MentionTotals totals) {
        return (double) totals.mentions() + BACKGROUND_MENTIONS;
    }

    private static double others(double all, double own) {
        return Math.max(BACKGROUND_MENTIONS, all - own);
    }
}
