package io.groundswell.algorithms.story;

import io.groundswell.algorithms.trend.Decay;
import org.jspecify.annotations.Nullable;

/**
 * A subject's past: decayed sums over the windows in which it was named. They are aged only when it is named again.
 *
 * @param learnt the number of windows learnt from, as of its last mention
 * @param items the sum of its counts
 * @param squares the sum of its squared counts, each divided by its window's mentions
 * @param windows the windows in which it was named
 * @param last its count in the latest of them
 * @param spelling null for a tag
 */
public record SubjectHistory(
        long learnt,
        float items,
        float squares,
        float windows,
        int last,
        @Nullable Spelling spelling) {
    public static final SubjectHistory NONE = new SubjectHistory(0, 0, 0, 0, 0, null);

    /** A tenth of what an unseen subject is credited with. A single mention decays to this in 60 windows. */
    private static final double NEGLIGIBLE = 0.05;

    /** Whether it has decayed so far that it counts as {@link #NONE}. Dropping it then changes no score. */
    public boolean isForgotten(long now) {
        return items * Decay.after(now - learnt) < NEGLIGIBLE;
    }

    SubjectHistory aged(long now) {
        if (isForgotten(now)) {
            return NONE;
        }
        float weight = (float) Decay.after(now - learnt);
        return new SubjectHistory(
                now, items * weight, squares * weight, windows * weight, now == learnt ? last : 0, spelling);
    }
}
