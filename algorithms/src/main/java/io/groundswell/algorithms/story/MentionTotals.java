package io.groundswell.algorithms.story;

import java.util.Collection;

/**
 * How busy a window was. The shards' totals add up to the same in any order.
 *
 * @param documents those that named a subject
 * @param mentions the sum of all subjects' items
 * @param repeated the subjects with two items or more, which are the ones that can rise
 */
public record MentionTotals(long documents, long mentions, long repeated) {
    public static final MentionTotals ZERO = new MentionTotals(0, 0, 0);

    public static MentionTotals of(long documents, Collection<SubjectCount> counts) {
        return new MentionTotals(
                documents,
                counts.stream().mapToLong(SubjectCount::items).sum(),
                counts.stream().filter(count -> count.items() > 1).count());
    }

    public MentionTotals plus(MentionTotals other) {
        return new MentionTotals(documents + other.documents, mentions + other.mentions, repeated + other.repeated);
    }
}
