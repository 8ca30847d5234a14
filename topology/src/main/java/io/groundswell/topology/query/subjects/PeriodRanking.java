package io.groundswell.topology.query.subjects;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.community.Association;
import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.trend.NegativeBinomialTail;
import io.groundswell.topology.query.labels.Labels;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.result.Related;
import io.groundswell.topology.stage.documents.index.Selection;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Ranks the subjects of a period's documents. Candidates are picked from a sample, and then counted exactly. */
record PeriodRanking(IndexQueries index, Labels labels) {
    /** The documents from which candidates are picked. It bounds the work, and finds any subject that has one in a few thousand of them. */
    static final int SAMPLE = 30_000;

    /** What a document is about, as opposed to who wrote it and how. */
    static final Set<NodeKind> TOPICS = Set.of(NodeKind.CONCEPT, NodeKind.ENTITY, NodeKind.LOCATION, NodeKind.TERM);

    /** Jeffreys' prior for a Poisson rate: a subject never seen is credited with half a document. */
    private static final double PRIOR = 0.5;

    /** The subjects that are weighed for significance: those that share most documents. */
    private static final int RELATED_CANDIDATES = 600;

    record Counted(String id, long documents) {
        static final Comparator<Counted> MOST_FIRST =
                Comparator.comparingLong(Counted::documents).reversed().thenComparing(counted -> NodeId.of(counted.id));
    }

    /** A count beside the one that the time before predicts. */
    record Compared(String id, long documents, double expected, double score) {}

    /** The subjects that most of the selected documents name. */
    RankedRows<Counted> leaders(Selection selection, Set<NodeKind> kinds, int limit) {
        IndexQueries.Counts tally = index.tally(selection, kinds, SAMPLE);
        long[] candidates = tally.highest(candidates(limit));
        int[] counts = exact(tally, selection, candidates);
        List<String> ids = index.ids(candidates);
        List<Counted> rows = IntStream.range(0, counts.length)
                .mapToObj(i -> new Counted(ids.get(i), counts[i]))
                .sorted(Counted.MOST_FIRST)
                .toList();
        return new RankedRows<>(rows, tally.total(), tally.sampled());
    }

    /** The subjects whose share of the documents changed most, by score. There are none if either selection is empty. */
    RankedRows<Compared> changes(Selection now, Selection before, Set<NodeKind> kinds, Direction direction, int limit) {
        IndexQueries.Counts present = index.tally(now, kinds, SAMPLE);
        IndexQueries.Counts past = index.tally(before, kinds, SAMPLE);
        if (present.documents() == 0 || past.documents() == 0) {
            return new RankedRows<>(List.of(), present.total(), false);
        }
        double ratio = (double) present.documents() / past.documents();
        long[] candidates = (direction == Direction.RISING ? present : past)
                .highest(
                        candidates(limit),
                        key -> score(present.byKey().get(key), past.byKey().get(key), ratio, direction));
        List<Compared> rows = compare(
                index.ids(candidates),
                exact(present, now, candidates),
                exact(past, before, candidates),
                (double) present.total() / past.total(),
                direction);
        return new RankedRows<>(
                rows.stream()
                        .filter(row -> row.score > 0)
                        .sorted(Comparator.comparingDouble(Compared::score)
                                .reversed()
                                .thenComparing(Compared::id))
                        .toList(),
                present.total(),
                present.sampled() || past.sampled());
    }

    /** Some subjects' counts against the time before. With no documents then, every score is 0. */
    List<Compared> rises(List<String> ids, Selection now, Selection before) {
        long[] subjects = IndexQueries.hashes(ids);
        int earlier = index.count(before);
        return compare(
                ids,
                index.counts(now, subjects),
                index.counts(before, subjects),
                earlier == 0 ? 0 : (double) index.count(now) / earlier,
                Direction.RISING);
    }

    /** The subjects of the selected documents, by how much more often those name them than the period's other documents do. */
    RankedRows<Related> related(Selection selection, Set<NodeKind> kinds, boolean byCount, int limit) {
        IndexQueries.Counts tally = index.tally(selection, kinds, SAMPLE);
        long[] candidates =
                tally.highest(byCount ? candidates(limit) : Math.max(RELATED_CANDIDATES, candidates(limit)));
        int[] shared = exact(tally, selection, candidates);
        int[] overall = index.counts(selection.of(), candidates);
        double all = Math.max(1, index.count(selection.of()));
        List<String> ids = index.ids(candidates);
        List<Related> rows = IntStream.range(0, shared.length)
                .filter(i -> !selection.subjects().contains(ids.get(i)))
                .mapToObj(i -> related(
                        ids.get(i),
                        shared[i],
                        tally.total() / all * overall[i],
                        Association.surprise(shared[i], tally.total(), overall[i], all)))
                .filter(row -> byCount || row.score() > 0)
                .sorted(Comparator.comparingDouble((Related row) -> byCount ? (double) row.shared() : row.score())
                        .reversed()
                        .thenComparing(Related::id))
                .toList();
        return new RankedRows<>(
                labelled(byCount ? rows : distinct(rows, selection), limit), tally.total(), tally.sampled());
    }

    /** The subjects that the selected documents name more often than those of the time before did. */
    RankedRows<Related> newlyRelated(Selection now, Selection before, Set<NodeKind> kinds, int limit) {
        RankedRows<Compared> changes = changes(now, before, kinds, Direction.RISING, limit);
        List<Related> rows = changes.rows().stream()
                .filter(row -> !now.subjects().contains(row.id) && row.documents > 1)
                .map(row -> related(row.id, row.documents, row.expected, row.score))
                .toList();
        return new RankedRows<>(labelled(distinct(rows, now), limit), changes.total(), changes.sampled());
    }

    private static List<Related> distinct(List<Related> rows, Selection selection) {
        return Fragments.without(
                rows.stream()
                        .filter(row -> selection.subjects().stream().noneMatch(own -> Fragments.overlap(own, row.id())))
                        .toList(),
                Related::id,
                Related::shared);
    }

    private List<Related> labelled(List<Related> rows, int limit) {
        List<Related> first = rows.stream().limit(limit).toList();
        Map<String, String> names = labels.of(first.stream().map(Related::id).toList());
        return first.stream()
                .map(row -> new Related(
                        row.id(),
                        row.type(),
                        requireNonNull(names.get(row.id())),
                        row.shared(),
                        row.expected(),
                        row.score()))
                .toList();
    }

    private static Related related(String id, long shared, double expected, double score) {
        return new Related(id, NodeId.of(id).type(), id, shared, expected, score);
    }

    private int[] exact(IndexQueries.Counts tally, Selection selection, long[] subjects) {
        return tally.sampled()
                ? index.counts(selection, subjects)
                : Arrays.stream(subjects).mapToInt(tally.byKey()::get).toArray();
    }

    private static List<Compared> compare(
            List<String> ids, int[] now, int[] before, double ratio, Direction direction) {
        return IntStream.range(0, now.length)
                .mapToObj(i -> new Compared(
                        ids.get(i),
                        now[i],
                        before[i] * ratio,
                        ratio == 0 ? 0 : score(now[i], before[i], ratio, direction)))
                .toList();
    }

    private static double score(int now, int before, double ratio, Direction direction) {
        return direction == Direction.RISING
                ? NegativeBinomialTail.surprise(now, before + PRIOR, ratio)
                : NegativeBinomialTail.surprise(before, now + PRIOR, 1 / ratio);
    }

    /** More than are asked for, since a sample's order is not quite the true one, and fragments of names are dropped. */
    private static int candidates(int limit) {
        return 3 * limit + 100;
    }
}
