package io.groundswell.topology.query.nodes;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.algorithms.reach.PublishedReach;
import io.groundswell.algorithms.reach.exact.BoundedSearch;
import io.groundswell.topology.query.graph.GraphQueries;
import io.groundswell.topology.query.labels.Labels;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.settings.Analysis;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.stage.shard.trend.TopAtClose;
import io.groundswell.topology.store.Unavailable;
import io.groundswell.topology.time.Windows;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Questions about the current values of nodes. */
public final class NodeQueries {
    private static final int NEIGHBOURS = 50;
    private static final int EXPORT_PAGE = 5000;
    private static final int MOST_TYPES = 100;

    private final Settings settings;
    private final Partitions partitions;
    private final ReachCounting counting;

    public NodeQueries(Settings settings, Partitions partitions) {
        this(settings, partitions, ReachCounting.BUDGET);
    }

    /** The budget is that of each exact search. */
    public NodeQueries(Settings settings, Partitions partitions, BoundedSearch.Budget budget) {
        this.settings = settings;
        this.partitions = partitions;
        this.counting = new ReachCounting(settings.reach(), partitions, budget);
    }

    /** The highest nodes, ties by id. {@code hops} picks the hop for reach, and null means the last one. */
    public List<Node> top(Measure by, @Nullable Integer hops, @Nullable String type, int limit) {
        int measure = measure(by, hops);
        return labelled(partitions.merged(new Top(measure, type, limit), highestBy(measure), limit));
    }

    /** The highest nodes that are neither documents nor sentiments. */
    public List<Node> topSubjects(Measure by, @Nullable Integer hops, int limit) {
        int measure = measure(by, hops);
        return labelled(partitions.merged(new TopSubjects(measure, limit), highestBy(measure), limit));
    }

    /**
     * As {@link #top}, but counted by search.
     *
     * @param subjects whether to leave out documents and sentiments when no type is given
     */
    public CountedNodes countedTop(
            Measure by, @Nullable Integer hops, @Nullable String type, boolean subjects, int limit) {
        int measure = measure(by, hops);
        CountedNodes top = counting.top(
                asked -> subjects && type == null ? new TopSubjects(measure, asked) : new Top(measure, type, asked),
                measure,
                limit);
        return new CountedNodes(labelled(top.nodes()), top.note());
    }

    /** One node that another question has given, with its reach counted by search. */
    public CountedNodes counted(Node node) {
        return counting.one(node);
    }

    record TopSubjects(int measure, int limit) implements PartitionQuery.OfShard<List<Node>> {
        @Override
        public List<Node> run(ShardReader shard) {
            return nodes(shard.graph(graph -> graph.published().topOfTypes(measure, NodeKind::isRanked, limit)));
        }
    }

    /**
     * The first nodes by reach, up to 100, as they stood when the window that holds {@code at} closed. For the open window and later
     * ones they are the current nodes. Before the oldest kept window there are none.
     *
     * @param subjects whether to leave out documents and sentiments when no type is given
     */
    public PastTop topAt(Instant at, @Nullable String type, boolean subjects, int limit) {
        Partitions.checkLimit(limit);
        int hops = settings.reach().hops();
        List<PastTop> all =
                partitions.each(new TopAt(settings.windows().of(at.getEpochSecond()), type, subjects, hops));
        return new PastTop(
                labelled(all.stream()
                        .flatMap(top -> top.nodes().stream())
                        .sorted(highestBy(hops))
                        .limit(Math.min(limit, TopAtClose.PLACES))
                        .toList()),
                all.stream().anyMatch(PastTop::reconstructed));
    }

    /** The label of each id, whether or not the graph has its node. */
    public Map<String, String> labels(List<String> ids) {
        return new TreeMap<>(new Labels(partitions).of(ids));
    }

    private int measure(Measure by, @Nullable Integer hops) {
        int lastHop = settings.reach().hops();
        if (hops != null && (hops < 1 || hops > lastHop)) {
            throw new IllegalArgumentException("hops must be from 1 to " + lastHop + ", not " + hops);
        }
        return switch (by) {
            case REACH -> hops == null ? lastHop : hops;
            case DEGREE -> 1;
            case HARMONIC -> PublishedReach.HARMONIC;
        };
    }

    /** The measure is a hop, or {@link PublishedReach#HARMONIC}. */
    record Top(int measure, @Nullable String type, int limit) implements PartitionQuery.OfShard<List<Node>> {
        @Override
        public List<Node> run(ShardReader shard) {
            return nodes(shard.graph(graph -> graph.published().top(measure, type, limit)));
        }
    }

    public Optional<NodeDetail> node(String id) {
        return partitions.owner(id, new Detail(id)).map(own -> {
            List<String> holdingIt = partitions.merged(new Predecessors(id), Comparator.naturalOrder(), NEIGHBOURS);
            boolean reversed = settings.graph().reversed();
            return new NodeDetail(
                    labelled(List.of(own.node())).get(0),
                    own.history(),
                    reversed ? holdingIt : own.successors(),
                    reversed ? own.successors() : holdingIt,
                    settings.analyses().has(Analysis.TRIANGLES)
                            ? partitions
                                    .summaries(new GraphQueries.TrianglesAt(id))
                                    .orElse(null)
                            : null);
        });
    }

    /** What its own shard knows of a node: everything but its predecessors and its triangles. */
    record Detail(String id) implements PartitionQuery.OfShard<Optional<NodeDetail>> {
        @Override
        public Optional<NodeDetail> run(ShardReader shard) {
            NodeId node = NodeId.of(id);
            return shard.graph(graph -> graph.published().get(node))
                    .map(value -> new NodeDetail(
                            Node.of(value),
                            shard.history(node, Windows.NONE, Windows.NEVER),
                            Node.ids(shard.graph(graph -> graph.successors(node, NEIGHBOURS))),
                            List.of(),
                            null));
        }
    }

    record Predecessors(String id) implements PartitionQuery.OfShard<List<String>> {
        @Override
        public List<String> run(ShardReader shard) {
            return Node.ids(shard.graph(graph -> graph.predecessors(NodeId.of(id), NEIGHBOURS)));
        }
    }

    /** The nodes whose id contains the text, and the terms whose label does, ignoring case and accents. The highest reach comes first. */
    public List<Node> search(String text, int limit) {
        return labelled(partitions.merged(
                new TextSearch(text, limit), highestBy(settings.reach().hops()), limit));
    }

    record TextSearch(String text, int limit) implements PartitionQuery.OfShard<List<Node>> {
        @Override
        public List<Node> run(ShardReader shard) {
            TextMatch match = new TextMatch(text);
            // A term's id is a stem, which lacks the ending of the word as people write it.
            boolean hasTerms = shard.graph(graph -> graph.published().types().containsKey(NodeKind.TERM.type()));
            TextMatch stem = new TextMatch(match.withoutEnding());
            Predicate<NodeId> byLabel = stem.and(id -> shard.stories(stories -> stories.label(id, Windows.NONE))
                    .filter(match::isIn)
                    .isPresent());
            PublishedReach.IdSearch search = shard.graph(graph -> hasTerms
                    ? graph.published().search(stem.bytes(), match.or(byLabel), limit)
                    : graph.published().search(match.bytes(), match, limit));
            shard.inSlices(search::advance);
            return nodes(search.result());
        }
    }

    /** Hands over every node, in no set order. A failure after the first node means that the export is incomplete. */
    public void export(Consumer<Node> sink) {
        // All first pages are fetched and labelled before any node is handed over, so an absent shard gives a refusal
        // and not half an export.
        List<Page> firstPages = partitions.each(new ExportPage(0));
        List<List<Node>> firstNodes =
                firstPages.stream().map(page -> labelled(page.nodes())).toList();
        for (int shard = 0; shard < firstPages.size(); shard++) {
            Page page = firstPages.get(shard);
            firstNodes.get(shard).forEach(sink);
            while (page.cursor() >= 0) {
                page = partitions.ask(new ExportPage(page.cursor()), shard);
                if (!page.incarnation().equals(firstPages.get(shard).incarnation())) {
                    throw new Unavailable("Shard " + shard + " restarted during the export");
                }
                labelled(page.nodes()).forEach(sink);
            }
        }
    }

    /** {@code cursor} is where the next page starts, or -1 at the end. It is valid only for the same incarnation of the shard. */
    record Page(List<Node> nodes, int cursor, String incarnation) {}

    record ExportPage(int cursor) implements PartitionQuery.OfShard<Page> {
        @Override
        public Page run(ShardReader shard) {
            List<NodeReach> values = new ArrayList<>();
            int next = shard.graph(graph -> graph.published().list(cursor, EXPORT_PAGE, values::add));
            return new Page(nodes(values), next, shard.incarnation());
        }
    }

    /** The number of nodes of each of the commonest types. */
    public Map<String, Long> types() {
        Map<String, Long> all = new TreeMap<>();
        partitions
                .each(new Types())
                .forEach(types -> types.forEach((type, nodes) -> all.merge(type, (long) nodes, Long::sum)));
        return all.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(MOST_TYPES)
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, Long::sum, TreeMap::new));
    }

    record Types() implements PartitionQuery.OfShard<Map<String, Integer>> {
        @Override
        public Map<String, Integer> run(ShardReader shard) {
            return shard.graph(graph -> graph.published().types());
        }
    }

    private List<Node> labelled(List<Node> nodes) {
        Map<String, String> labels =
                new Labels(partitions).of(nodes.stream().map(Node::id).toList());
        return nodes.stream()
                .map(node -> node.labelled(requireNonNull(labels.get(node.id()))))
                .toList();
    }

    private static List<Node> nodes(List<NodeReach> values) {
        return values.stream().map(Node::of).toList();
    }

    static Comparator<Node> highestBy(int measure) {
        Comparator<Node> rising = Comparator.comparingDouble(node -> value(node, measure));
        return rising.reversed().thenComparing(node -> NodeId.of(node.id()));
    }

    static double value(Node node, int measure) {
        return measure == PublishedReach.HARMONIC
                ? node.harmonic()
                : (double) node.reach().get(measure - 1);
    }
}
