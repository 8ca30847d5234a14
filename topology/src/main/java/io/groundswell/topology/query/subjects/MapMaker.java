package io.groundswell.topology.query.subjects;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.community.Association;
import io.groundswell.algorithms.community.Louvain;
import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.query.edges.EdgeQueries;
import io.groundswell.topology.query.labels.Labels;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.result.Related;
import io.groundswell.topology.stage.documents.index.Selection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a map of subjects: finds their communities from all that they share, and keeps each one's strongest links. */
record MapMaker(IndexQueries index, PeriodRanking ranking, Labels labels) {
    private static final int LINKS_PER_NODE = 3;

    /** A weaker association is no link. */
    private static final double LEAST_SURPRISE = 2;

    /** An ordinary word needs this many times the documents of a name to take its place. */
    private static final int ORDINARY_WORD = 5;

    /** {@code around} is a subject to put in the middle, or null for the period's leaders. */
    SubjectMap ofDocuments(Selection period, Selection before, @Nullable String around, int limit) {
        RankedRows<String> chosen = around == null ? leaders(period, limit) : companions(period, around, limit);
        List<String> ids = chosen.rows();
        long[] subjects = IndexQueries.hashes(ids);
        IndexQueries.Counts pairs = index.pairs(period, subjects, PeriodRanking.SAMPLE);
        List<Louvain.Link> all = associations(pairs, ids);
        List<Louvain.Link> drawn = new ArrayList<>(strongest(all, ids.size()));
        for (int node = 1; around != null && node < ids.size(); node++) {
            int other = node;
            if (drawn.stream().noneMatch(link -> link.a() == other || link.b() == other)) {
                drawn.add(new Louvain.Link(0, node, 1));
            }
        }
        int[] shared = index.shared(
                period,
                drawn.stream().mapToLong(link -> subjects[link.a()]).toArray(),
                drawn.stream().mapToLong(link -> subjects[link.b()]).toArray());
        return map(ranking.rises(ids, period, before), all, drawn, shared, chosen.sampled() || pairs.sampled());
    }

    /** {@code scores} has the nodes that rose in the period. */
    SubjectMap ofEdges(EdgeQueries.Subgraph subgraph, boolean sampled, Map<String, Double> scores) {
        List<String> ids = subgraph.nodes().stream().map(EdgeQueries.Gain::id).toList();
        Map<List<Integer>, Integer> directions = new LinkedHashMap<>();
        subgraph.edges().stream()
                .map(edge -> edge.stream().map(ids::indexOf).sorted().toList())
                .sorted(Comparator.comparingInt(pair -> pair.get(0) * ids.size() + pair.get(1)))
                .forEach(pair -> directions.merge(pair, 1, Integer::sum));
        int[] degrees = new int[ids.size()];
        directions.keySet().forEach(pair -> pair.forEach(node -> degrees[node]++));
        List<Louvain.Link> all = directions.entrySet().stream()
                .map(pair -> new Louvain.Link(
                        pair.getKey().get(0),
                        pair.getKey().get(1),
                        pair.getValue()
                                / Math.sqrt((double) degrees[pair.getKey().get(0)]
                                        * degrees[pair.getKey().get(1)])))
                .toList();
        List<Louvain.Link> drawn = strongest(all, ids.size());
        return map(
                subgraph.nodes().stream()
                        .map(node -> new PeriodRanking.Compared(
                                node.id(), node.gained(), 0, scores.getOrDefault(node.id(), 0.0)))
                        .toList(),
                all,
                drawn,
                drawn.stream()
                        .mapToInt(link -> requireNonNull(directions.get(List.of(link.a(), link.b()))))
                        .toArray(),
                sampled);
    }

    /** Of terms, names come first. The commonest ordinary words are the same in any period, and say nothing of its shape. */
    private RankedRows<String> leaders(Selection period, int limit) {
        RankedRows<PeriodRanking.Counted> leaders = ranking.leaders(period, PeriodRanking.TOPICS, 2 * limit);
        List<PeriodRanking.Counted> whole =
                Fragments.without(leaders.rows(), PeriodRanking.Counted::id, PeriodRanking.Counted::documents);
        Map<String, String> names =
                labels.of(whole.stream().map(PeriodRanking.Counted::id).toList());
        ToDoubleFunction<PeriodRanking.Counted> weight = row -> (double) row.documents()
                / (NodeKind.TERM.has(row.id())
                                && Character.isLowerCase(
                                        requireNonNull(names.get(row.id())).codePointAt(0))
                        ? ORDINARY_WORD
                        : 1);
        return new RankedRows<>(
                whole.stream()
                        .sorted(Comparator.comparingDouble(weight).reversed())
                        .limit(limit)
                        .map(PeriodRanking.Counted::id)
                        .toList(),
                leaders.total(),
                leaders.sampled());
    }

    private RankedRows<String> companions(Selection period, String around, int limit) {
        RankedRows<Related> related = ranking.related(period.of(around), PeriodRanking.TOPICS, false, limit);
        return new RankedRows<>(
                related.total() == 0
                        ? List.of()
                        : Stream.concat(
                                        Stream.of(around),
                                        related.rows().stream().map(Related::id))
                                .limit(limit)
                                .toList(),
                related.total(),
                related.sampled());
    }

    /** Every significant pair, weighted by the cosine of the two subjects' sets of documents. */
    private static List<Louvain.Link> associations(IndexQueries.Counts pairs, List<String> ids) {
        List<Louvain.Link> links = new ArrayList<>();
        long size = ids.size();
        for (int a = 0; a < size; a++) {
            for (int b = a + 1; b < size; b++) {
                double shared = pairs.byKey().get(a * size + b);
                double first = pairs.byKey().get(a * size + a);
                double second = pairs.byKey().get(b * size + b);
                // Two subjects that are in every document are not surprising together, but they do belong together.
                if (Association.surprise(shared, first, second, pairs.documents()) >= LEAST_SURPRISE
                        || (shared > 0 && shared == pairs.documents())) {
                    links.add(new Louvain.Link(a, b, shared / Math.sqrt(first * second)));
                }
            }
        }
        return links;
    }

    private static List<Louvain.Link> strongest(List<Louvain.Link> links, int nodes) {
        int[] kept = new int[nodes];
        List<Louvain.Link> strongest = new ArrayList<>();
        for (Louvain.Link link : links.stream()
                .sorted(Comparator.comparingDouble(Louvain.Link::weight).reversed())
                .toList()) {
            if (Math.min(kept[link.a()], kept[link.b()]) < LINKS_PER_NODE) {
                strongest.add(link);
                kept[link.a()]++;
                kept[link.b()]++;
            }
        }
        return strongest;
    }

    private SubjectMap map(
            List<PeriodRanking.Compared> subjects,
            List<Louvain.Link> all,
            List<Louvain.Link> drawn,
            int[] shared,
            boolean sampled) {
        int[] communities = Louvain.communities(subjects.size(), all);
        Map<String, String> names =
                labels.of(subjects.stream().map(PeriodRanking.Compared::id).toList());
        return new SubjectMap(
                IntStream.range(0, communities.length)
                        .mapToObj(i -> {
                            PeriodRanking.Compared subject = subjects.get(i);
                            return new SubjectMap.MapNode(
                                    subject.id(),
                                    NodeId.of(subject.id()).type(),
                                    requireNonNull(names.get(subject.id())),
                                    subject.documents(),
                                    subject.score(),
                                    communities[i]);
                        })
                        .toList(),
                IntStream.range(0, shared.length)
                        .mapToObj(i -> new SubjectMap.MapLink(
                                List.of(
                                        subjects.get(drawn.get(i).a()).id(),
                                        subjects.get(drawn.get(i).b()).id()),
                                shared[i]))
                        .toList(),
                sampled);
    }
}
