package io.groundswell.topology.result;

import io.groundswell.topology.time.Window;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rise of a node's reach in a closed window that those who watch the node are told of. Either its trend score is at
 * least {@link #LEAST_SCORE}, or the node appeared: it was not in the graph when the window began.
 *
 * @param score the trend score. It is null for a node that appeared with less than the least score.
 * @param documents a few of those behind the rise
 */
public record NotableMove(
        String id,
        String type,
        String label,
        Window window,
        boolean appeared,
        long before,
        long after,
        @Nullable Double score,
        List<Headline> documents) {
    /** A rise with this score has a chance of at most one in twenty. An alert usually needs 7 or more. */
    public static final double LEAST_SCORE = 3;

    /** Ties by id. */
    public static final Comparator<NotableMove> NEWEST_FIRST = Comparator.comparing(
                    (NotableMove move) -> move.window().start())
            .reversed()
            .thenComparing(NotableMove::id);

    public NotableMove withDocuments(List<Headline> others) {
        return new NotableMove(id, type, label, window, appeared, before, after, score, others);
    }
}
