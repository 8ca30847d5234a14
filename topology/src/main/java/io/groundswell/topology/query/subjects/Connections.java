package io.groundswell.topology.query.subjects;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.community.Association;
import io.groundswell.algorithms.trend.NegativeBinomialTail;
import io.groundswell.topology.query.labels.Labels;
import io.groundswell.topology.stage.documents.index.Selection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the pairs that have just started to meet. No pair's past is stored: it is counted from the documents, for the window's main subjects.
 *
 * <p>A pair must beat two explanations. One is its own past, scaled up if both subjects have grown. The other is chance, given how often each
 * was named in the window. A subject with no past is a new story, and not a new connection.
 */
record Connections(IndexQueries index, Labels labels) {
    private static final int SUBJECTS = 1000;
    private static final int MOST = 200;
    private static final int LEAST_SHARED = 3;
    private static final int LEAST_PAST = 2;
    private static final double PRIOR = 0.5;
    private static final double LEAST_SCORE = 2;

    /** One event joins many subjects at once. Each is listed in at most this many pairs. */
    private static final int PAIRS_PER_SUBJECT = 2;

    private record Candidate(int first, int second, double expected, double score) {}

    RankedRows<NewConnection> in(Selection window, Selection before, int limit) {
        IndexQueries.Counts tally = index.tally(window, PeriodRanking.TOPICS, PeriodRanking.SAMPLE);
        long[] subjects = tally.highest(SUBJECTS, key -> tally.byKey().get(key) - LEAST_SHARED + 1);
        IndexQueries.Counts now = index.pairs(window, subjects, PeriodRanking.SAMPLE);
        IndexQueries.Counts past = index.pairs(before, subjects, PeriodRanking.SAMPLE);
        List<Candidate> candidates = new ArrayList<>();
        now.byKey().long2IntEntrySet().fastForEach(cell -> {
            if (cell.getIntValue() >= LEAST_SHARED) {
                weigh(
                                (int) (cell.getLongKey() / subjects.length),
                                (int) (cell.getLongKey() % subjects.length),
                                subjects.length,
                                now,
                                past)
                        .ifPresent(candidates::add);
            }
        });
        candidates.sort(Comparator.comparingDouble(Candidate::score)
                .reversed()
                .thenComparingInt(Candidate::first)
                .thenComparingInt(Candidate::second));
        List<String> ids = index.ids(subjects);
        List<Candidate> best = varied(candidates, ids, Math.min(limit, MOST));
        int[] shared = index.shared(
                window,
                best.stream().mapToLong(pair -> subjects[pair.first]).toArray(),
                best.stream().mapToLong(pair -> subjects[pair.second]).toArray());
        Map<String, String> names = labels.of(best.stream()
                .flatMap(pair -> Stream.of(ids.get(pair.first), ids.get(pair.second)))
                .toList());
        List<NewConnection> rows = IntStream.range(0, shared.length)
                .mapToObj(i -> {
                    List<String> pair = Stream.of(ids.get(best.get(i).first), ids.get(best.get(i).second))
                            .sorted()
                            .toList();
                    return new NewConnection(
                            pair,
                            pair.stream()
                                    .map(id -> requireNonNull(names.get(id)))
                                    .toList(),
                            shared[i],
                            best.get(i).expected * now.total() / now.documents(),
                            best.get(i).score);
                })
                .toList();
        return new RankedRows<>(rows, now.total(), now.sampled() || past.sampled() || subjects.length == SUBJECTS);
    }

    private static Optional<Candidate> weigh(
            int first, int second, int size, IndexQueries.Counts now, IndexQueries.Counts past) {
        long pair = (long) first * size + second;
        long firstAlone = (long) first * size + first;
        long secondAlone = (long) second * size + second;
        double firstPast = past.byKey().get(firstAlone);
        double secondPast = past.byKey().get(secondAlone);
        if (first == second || Math.min(firstPast, secondPast) < LEAST_PAST) {
            return Optional.empty();
        }
        double shared = now.byKey().get(pair);
        double firstNow = now.byKey().get(firstAlone);
        double secondNow = now.byKey().get(secondAlone);
        double ratio = Math.max(
                (double) now.documents() / past.documents(), Math.min(firstNow / firstPast, secondNow / secondPast));
        double score = Math.min(
                NegativeBinomialTail.surprise(shared, past.byKey().get(pair) + PRIOR, ratio),
                Association.surprise(shared, firstNow, secondNow, now.documents()));
        return score < LEAST_SCORE
                ? Optional.empty()
                : Optional.of(new Candidate(
                        first,
                        second,
                        Math.max(past.byKey().get(pair) * ratio, firstNow * secondNow / now.documents()),
                        score));
    }

    private static List<Candidate> varied(List<Candidate> candidates, List<String> ids, int limit) {
        int[] listed = new int[ids.size()];
        List<Candidate> chosen = new ArrayList<>();
        for (Candidate pair : candidates) {
            if (chosen.size() < limit
                    && Math.max(listed[pair.first], listed[pair.second]) < PAIRS_PER_SUBJECT
                    && !Fragments.overlap(ids.get(pair.first), ids.get(pair.second))
                    && chosen.stream().noneMatch(earlier -> repeats(pair, earlier, ids))) {
                chosen.add(pair);
                listed[pair.first]++;
                listed[pair.second]++;
            }
        }
        return chosen;
    }

    /** Whether a pair is an earlier one with a part of a name in place of the whole, or the other way round. */
    private static boolean repeats(Candidate pair, Candidate earlier, List<String> ids) {
        return IntStream.of(pair.first, pair.second)
                .allMatch(own -> IntStream.of(earlier.first, earlier.second)
                        .anyMatch(other -> own == other || Fragments.overlap(ids.get(own), ids.get(other))));
    }
}
