package io.groundswell.topology.result;

import io.groundswell.topology.time.Window;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Subjects that rose together in one window, through the same documents or the same new edges.
 *
 * @param id stays the same while the story runs on over windows
 * @param score the evidence of its subjects, added up
 * @param alert true only in the window in which it broke
 * @param size its documents in the window. It is 0 for a story of plain edges.
 * @param since the start of its first window
 * @param subjects the leading one first
 * @param trends how the reach of the same subjects moved
 * @param documents the most telling first
 */
public record Story(
        String id,
        String label,
        double score,
        boolean alert,
        int size,
        Window window,
        Instant since,
        List<Subject> subjects,
        List<Trend> trends,
        List<Headline> documents) {
    /** Highest first, ties by id. */
    public static final Comparator<Story> BY_SCORE =
            Comparator.comparingDouble(Story::score).reversed().thenComparing(Story::id);

    /** With each of its documents replaced by the headline of that id. One that has none is left out. */
    public Story withHeadlines(Map<String, Headline> byId) {
        return withDocuments(documents.stream()
                .flatMap(document -> Stream.ofNullable(byId.get(document.id())))
                .toList());
    }

    public Story withDocuments(List<Headline> others) {
        return new Story(id, label, score, alert, size, window, since, subjects, trends, others);
    }

    /** With what it came to over several windows. */
    public Story overPeriod(boolean broke, int allDocuments) {
        return new Story(id, label, score, broke, allDocuments, window, since, subjects, trends, documents);
    }
}
