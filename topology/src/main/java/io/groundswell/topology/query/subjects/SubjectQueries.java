package io.groundswell.topology.query.subjects;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.query.documents.DocumentQueries;
import io.groundswell.topology.query.edges.EdgeQueries;
import io.groundswell.topology.query.labels.Labels;
import io.groundswell.topology.query.nodes.Node;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.query.routing.RecentAnswers;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.result.Related;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.documents.index.Selection;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.stage.shard.ShardTotals;
import io.groundswell.topology.time.Window;
import io.groundswell.topology.time.Windows;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Questions about subjects in a period. {@code from} and {@code to} are widened to whole windows, and either may be left out. A question about
 * plain edges is passed on to {@link EdgeQueries}.
 */
public final class SubjectQueries {
    private final Settings settings;
    private final Windows windows;
    private final Partitions partitions;
    private final EdgeQueries edges;
    private final Labels labels;
    private final IndexQueries index;
    private final PeriodRanking ranking;
    private final DocumentPages pages;
    private final RecentAnswers recent = new RecentAnswers(System::nanoTime);

    /** How related subjects are ranked. */
    public enum RelatedBy {
        SIGNIFICANCE,
        COUNT,
        RISING
    }

    /**
     * Which documents are meant.
     *
     * @param ids the subjects that they name
     * @param any whether one of those is enough
     */
    public record Scope(
            List<String> ids,
            boolean any,
            @Nullable Instant from,
            @Nullable Instant to) {}

    /** A node with its documents in a period, or for plain edges with the reach that it gained. */
    public record Leader(
            Node node, @Nullable Long documents, @Nullable Long gained) {}

    /** A subject's documents in one window. */
    public record WindowCount(Window window, int documents) {}

    /** Ranked rows, with the windows that they are about. The span is null before the first event. */
    public record Spanned<T>(@Nullable Window span, RankedRows<T> rows) {}

    public SubjectQueries(Settings settings, Partitions partitions, EdgeQueries edges, DocumentQueries documents) {
        this.settings = settings;
        this.windows = settings.windows();
        this.partitions = partitions;
        this.edges = edges;
        this.labels = new Labels(partitions);
        this.index = new IndexQueries(partitions);
        this.ranking = new PeriodRanking(index, labels);
        this.pages = new DocumentPages(index, documents);
    }

    /** The subjects with the most documents in a period. */
    public RankedRows<Leader> leaders(@Nullable Instant from, @Nullable Instant to, @Nullable String type, int limit) {
        Period period = Period.of(windows, from, to);
        return answer(limit, Arrays.asList("leaders", period, type), totals -> {
            if (isPlain(type, totals)) {
                return withNodes(
                        new RankedRows<>(
                                edges.leaders(period.first(), period.last(), type, limit).stream()
                                        .map(gain -> new PeriodRanking.Counted(gain.id(), gain.gained()))
                                        .toList(),
                                0,
                                edges.isSampled(period.first(), period.last())),
                        limit,
                        false);
            }
            RankedRows<PeriodRanking.Counted> found = ranking.leaders(period.documents(windows), kinds(type), limit);
            return withNodes(
                    type != null
                            ? found
                            : new RankedRows<>(
                                    Fragments.without(
                                            found.rows(), PeriodRanking.Counted::id, PeriodRanking.Counted::documents),
                                    found.total(),
                                    found.sampled()),
                    limit,
                    true);
        });
    }

    /** A period's trends against the time before it. A subject's {@code before} and {@code after} are its documents up to the period's two ends. */
    public Spanned<Trend> trends(
            @Nullable Instant from, @Nullable Instant to, @Nullable String type, Direction direction, int limit) {
        Period period = Period.of(windows, from, to);
        return answer(
                limit,
                Arrays.asList("trends", period, type, direction),
                totals -> new Spanned<>(
                        span(period, totals.window()),
                        isPlain(type, totals)
                                ? new RankedRows<>(
                                        edges.trends(period.first(), period.last(), type, direction, limit),
                                        0,
                                        edges.isSampled(period.first(), period.last()))
                                : trendsOfDocuments(period, totals.window(), type, direction, limit)));
    }

    public RankedRows<Related> related(Scope scope, @Nullable String type, RelatedBy by, int limit) {
        Period period = Period.of(windows, scope.from, scope.to);
        if (by == RelatedBy.RISING && scope.from == null) {
            throw new IllegalArgumentException("by=rising compares a period with the time before it, so it needs from");
        }
        return answer(limit, Arrays.asList("related", scope, type, by), totals -> {
            String first = scope.ids.get(0);
            Selection selection = selection(scope);
            if (NodeKind.of(first).isEmpty()
                    || NodeKind.DOCUMENT.has(first)
                    || totals.total().documents() == 0) {
                if (scope.ids.size() > 1 || by == RelatedBy.RISING) {
                    throw new IllegalArgumentException(
                            "several ids and by=rising need documents, and no document names this node");
                }
                EdgeQueries.Neighbours found = edges.related(first, type, by == RelatedBy.COUNT, limit);
                return new RankedRows<>(found.related(), found.total(), found.sampled());
            }
            if (isPlain(type, totals)) {
                return new RankedRows<>(List.of(), index.count(selection), false);
            }
            Selection before = period.documentsBefore(windows, totals.window());
            return by == RelatedBy.RISING
                    ? ranking.newlyRelated(
                            selection, selection.during(before.fromMillis(), before.toMillis()), kinds(type), limit)
                    : ranking.related(selection, kinds(type), by == RelatedBy.COUNT, limit);
        });
    }

    /** Never from a kept answer, so that a deleted document is gone at once. */
    public DocumentPages.Page documents(Scope scope, @Nullable String cursor, int limit) {
        Partitions.checkLimit(limit);
        return pages.page(selection(scope), cursor, limit);
    }

    /** Each subject's documents by window, oldest first. A window with none is left out. */
    public Map<String, List<WindowCount>> mentions(Scope scope) {
        return answer(1, List.of("mentions", scope), totals -> {
            Map<String, List<WindowCount>> all = new LinkedHashMap<>();
            for (String id : scope.ids) {
                Long2IntOpenHashMap counts = index.byWindow(
                                selection(scope).of(id), settings.time().window())
                        .byKey();
                all.put(
                        id,
                        counts.keySet()
                                .longStream()
                                .sorted()
                                .mapToObj(window -> new WindowCount(
                                        Window.of(windows, window, window < totals.window()), counts.get(window)))
                                .toList());
            }
            return all;
        });
    }

    /** The new connections of the window that holds {@code at}, or of the newest. */
    public Spanned<NewConnection> connections(@Nullable Instant at, int limit) {
        return answer(limit, Arrays.asList("connections", at), totals -> {
            long window = at == null ? totals.window() : windows.of(at.getEpochSecond());
            Period period = new Period(window, window);
            return window == Windows.NONE
                    ? new Spanned<>(null, new RankedRows<>(List.of(), 0, false))
                    : new Spanned<>(
                            Window.of(windows, window, window < totals.window()),
                            new Connections(index, labels)
                                    .in(period.documents(windows), period.documentsBefore(windows, window), limit));
        });
    }

    /** The period's main subjects, or those around one. */
    public SubjectMap map(@Nullable Instant from, @Nullable Instant to, @Nullable String around, int limit) {
        Period period = Period.of(windows, from, to);
        int nodes = Math.min(limit, SubjectMap.MOST_NODES);
        return answer(limit, Arrays.asList("map", period, around), totals -> {
            MapMaker maker = new MapMaker(index, ranking, labels);
            if (totals.total().documents() > 0
                    && (around == null
                            || NodeKind.of(around)
                                    .filter(kind -> kind != NodeKind.DOCUMENT)
                                    .isPresent())) {
                return maker.ofDocuments(
                        period.documents(windows), period.documentsBefore(windows, totals.window()), around, nodes);
            }
            return maker.ofEdges(
                    edges.subgraph(period.first(), period.last(), around, nodes),
                    around == null && edges.isSampled(period.first(), period.last()),
                    from == null
                            ? Map.of()
                            : edges.trends(period.first(), period.last(), null, Direction.RISING, nodes).stream()
                                    .collect(Collectors.toMap(Trend::id, Trend::score)));
        });
    }

    private RankedRows<Trend> trendsOfDocuments(
            Period period, long open, @Nullable String type, Direction direction, int limit) {
        Selection now = period.documents(windows);
        RankedRows<PeriodRanking.Compared> changes =
                ranking.changes(now, period.documentsBefore(windows, open), kinds(type), direction, limit);
        List<PeriodRanking.Compared> best = Fragments.without(
                        changes.rows(),
                        PeriodRanking.Compared::id,
                        row -> Math.max(row.documents(), Math.round(row.expected())))
                .stream()
                .limit(limit)
                .toList();
        List<String> ids = best.stream().map(PeriodRanking.Compared::id).toList();
        int[] earlier = index.counts(now.during(Long.MIN_VALUE, now.fromMillis()), IndexQueries.hashes(ids));
        List<Trend> trends = IntStream.range(0, earlier.length)
                .mapToObj(i -> new Trend(
                        ids.get(i),
                        NodeId.of(ids.get(i)).type(),
                        earlier[i],
                        earlier[i] + best.get(i).documents(),
                        best.get(i).expected(),
                        best.get(i).score(),
                        false))
                .toList();
        return new RankedRows<>(labels.ofTrends(trends, Windows.NONE), changes.total(), changes.sampled());
    }

    /** A node that is not in the graph now is left out. */
    private RankedRows<Leader> withNodes(RankedRows<PeriodRanking.Counted> counted, int limit, boolean documents) {
        List<PeriodRanking.Counted> first = counted.rows().stream().limit(limit).toList();
        Map<String, Node> nodes =
                partitions.byOwner(first.stream().map(PeriodRanking.Counted::id).toList(), Values::new);
        Map<String, String> names = labels.of(nodes.keySet());
        return new RankedRows<>(
                first.stream()
                        .flatMap(row -> Stream.ofNullable(nodes.get(row.id()))
                                .map(node -> new Leader(
                                        node.labelled(requireNonNull(names.get(row.id()))),
                                        documents ? row.documents() : null,
                                        documents ? null : row.documents())))
                        .toList(),
                counted.total(),
                counted.sampled());
    }

    record Values(List<String> ids) implements PartitionQuery.OfShard<Map<String, Node>> {
        @Override
        public Map<String, Node> run(ShardReader shard) {
            return ids.stream()
                    .flatMap(id -> shard.graph(graph -> graph.published().get(NodeId.of(id))).stream())
                    .map(Node::of)
                    .collect(Collectors.toMap(Node::id, node -> node));
        }
    }

    private <T> T answer(int limit, List<?> question, Function<ShardTotals, T> compute) {
        Partitions.checkLimit(limit);
        return recent.get(partitions, List.of(question, limit), compute);
    }

    private Selection selection(Scope scope) {
        Selection period = Period.of(windows, scope.from, scope.to).documents(windows);
        return new Selection(scope.ids, scope.any, period.fromMillis(), period.toMillis());
    }

    /** An end that was left out is that of the open window, or the epoch. */
    private @Nullable Window span(Period period, long open) {
        if (open == Windows.NONE) {
            return null;
        }
        long last = period.last() == Windows.NEVER ? Math.max(open, period.first()) : period.last();
        return new Window(
                windows.start(period.first() == Windows.NONE ? Math.min(0, last) : period.first()),
                windows.start(last + 1),
                last < open);
    }

    private static boolean isPlain(@Nullable String type, ShardTotals totals) {
        return totals.total().documents() == 0
                || (type != null && NodeKind.of(type + ":").isEmpty());
    }

    private static Set<NodeKind> kinds(@Nullable String type) {
        return type == null
                ? PeriodRanking.TOPICS
                : Set.of(NodeKind.of(type + ":").orElseThrow());
    }
}
