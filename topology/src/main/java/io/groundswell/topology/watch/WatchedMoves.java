package io.groundswell.topology.watch;

import static java.util.Objects.requireNonNull;

import io.groundswell.topology.query.Queries;
import io.groundswell.topology.result.NotableMove;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Finds the notable moves of the watched subjects in the closed windows, each with its headlines. Safe for any thread. */
public final class WatchedMoves {
    private static final int HEADLINES = 3;

    /** The highest score is the greatest, and among equal scores the newest window. */
    private static final Comparator<NotableMove> BY_STRENGTH = Comparator.comparingDouble(
                    (NotableMove move) -> Objects.requireNonNullElse(move.score(), 0.0))
            .thenComparing(move -> move.window().start());

    private record Question(List<String> ids, Instant openSince, int limit) {}

    private record Answered(Question question, List<NotableMove> moves) {}

    private final SubjectLists lists;
    private final Queries queries;

    /** Closed windows do not change, so the last answer holds until the list changes or another window closes. */
    private volatile @Nullable Answered last;

    public WatchedMoves(SubjectLists lists, Queries queries) {
        this.lists = lists;
        this.queries = queries;
    }

    /** The newest moves in the kept windows, including those from before a subject was watched. */
    public List<NotableMove> recent(int limit) {
        List<String> ids =
                lists.entries(ListName.WATCHED).stream().map(ListEntry::id).toList();
        Optional<Instant> openSince = ids.isEmpty() ? Optional.empty() : lists.openSince();
        if (openSince.isEmpty()) {
            return List.of();
        }
        Question question = new Question(ids, openSince.get(), limit);
        Answered answered = last;
        if (answered == null || !answered.question().equals(question)) {
            answered = new Answered(
                    question,
                    queries.trends().notableMoves(ids, null, question.openSince(), limit).stream()
                            .map(this::withHeadlines)
                            .toList());
            last = answered;
        }
        return answered.moves();
    }

    /**
     * Each subject's strongest move before {@code to}, oldest first.
     *
     * @param from by subject, the start of its first window that counts. It is {@link Instant#MIN} if all count.
     */
    List<NotableMove> strongest(Map<String, Instant> from, Instant to) {
        if (from.isEmpty()) {
            return List.of();
        }
        Instant earliest = Collections.min(from.values());
        Map<String, NotableMove> bySubject = new HashMap<>();
        queries
                .trends()
                .notableMoves(
                        List.copyOf(from.keySet()),
                        earliest.equals(Instant.MIN) ? null : earliest,
                        to,
                        Integer.MAX_VALUE)
                .stream()
                .filter(move -> !move.window().start().isBefore(requireNonNull(from.get(move.id()))))
                .forEach(move -> bySubject.merge(move.id(), move, BinaryOperator.maxBy(BY_STRENGTH)));
        return bySubject.values().stream()
                .sorted(NotableMove.NEWEST_FIRST.reversed())
                .map(this::withHeadlines)
                .toList();
    }

    private NotableMove withHeadlines(NotableMove move) {
        return move.withDocuments(queries.explain().why(move.id(), move.window().start()).stream()
                .flatMap(why -> why.documents().stream())
                .limit(HEADLINES)
                .toList());
    }
}
