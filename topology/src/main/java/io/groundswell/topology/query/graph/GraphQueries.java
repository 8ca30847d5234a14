package io.groundswell.topology.query.graph;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.topology.query.labels.Labels;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.result.Detection;
import io.groundswell.topology.settings.Analysis;
import io.groundswell.topology.settings.Revision;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.shard.ShardDerivation;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.stage.shard.ShardTotals;
import io.groundswell.topology.stage.shard.trend.PairCounts;
import io.groundswell.topology.stage.summaries.Summaries;
import io.groundswell.topology.time.Window;
import io.groundswell.topology.time.Windows;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Questions about the graph as a whole, and about the results of the analyses other than reach. */
public final class GraphQueries {
    private static final int EXAMPLES = 5;

    private final Settings settings;
    private final Partitions partitions;

    public GraphQueries(Settings settings, Partitions partitions) {
        this.settings = settings;
        this.partitions = partitions;
    }

    /** {@code nodes}, {@code edges}, {@code cover}, {@code pairsWithin} and the figures of each enabled analysis that is not being derived, by name. */
    public Map<String, Object> figures() {
        ShardTotals all = totals();
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("nodes", all.nodes());
        figures.put("edges", all.edges());
        figures.put("cover", all.cover());
        if (settings.analyses().has(Analysis.REACH)) {
            figures.put("pairsWithin", presentPairs().pairsWithin());
        }
        if (settings.analyses().anyOfWholeGraph()) {
            figures.putAll(partitions.summaries(new Figures()));
        }
        return figures;
    }

    /** The graph's pairs at the end of a window, or at present if that window is open. */
    public record WindowPairs(Window window, long nodes, List<Long> pairsWithin) {}

    /** Each kept window for which all shards have stored their pairs, oldest first, and then the open window. */
    public List<WindowPairs> pairsHistory() {
        if (!settings.analyses().has(Analysis.REACH)) {
            return List.of();
        }
        long open = partitions.totals().window();
        List<Map<Long, PairCounts>> shards = partitions.each(new ClosedPairs(open));
        Map<Long, PairCounts> sums = new TreeMap<>();
        shards.forEach(own -> own.forEach((window, pairs) -> sums.merge(window, pairs, PairCounts::plus)));
        shards.forEach(own -> sums.keySet().retainAll(own.keySet()));
        if (open != Windows.NONE) {
            sums.put(open, presentPairs());
        }
        return sums.entrySet().stream()
                .map(sum -> new WindowPairs(
                        Window.of(settings.windows(), sum.getKey(), sum.getKey() < open),
                        sum.getValue().nodes(),
                        sum.getValue().pairsWithin()))
                .toList();
    }

    private PairCounts presentPairs() {
        return partitions.each(new PresentPairs()).stream()
                .reduce(PairCounts::plus)
                .orElseThrow();
    }

    record PresentPairs() implements PartitionQuery.OfShard<PairCounts> {
        @Override
        public PairCounts run(ShardReader shard) {
            return shard.graph(graph -> PairCounts.of(graph.published()));
        }
    }

    record ClosedPairs(long upTo) implements PartitionQuery.OfShard<Map<Long, PairCounts>> {
        @Override
        public Map<Long, PairCounts> run(ShardReader shard) {
            Map<Long, PairCounts> pairs = new HashMap<>();
            shard.inSlices(
                    shard.trends(trends -> trends.archive().windows(Windows.NONE, upTo)),
                    window -> shard.trends(trends -> trends.archive().pairs(window))
                            .ifPresent(found -> pairs.put(window, found)));
            return pairs;
        }
    }

    record Figures() implements PartitionQuery.OfSummaries<Map<String, Object>> {
        @Override
        public Map<String, Object> run(Summaries summaries) {
            return summaries.figures();
        }
    }

    /**
     * The totals as a user sees them. An undirected edge counts once, and input is visible only when the summaries have it too. If the
     * shards store no graph, its size is taken from the summaries.
     */
    public ShardTotals totals() {
        ShardTotals all = partitions.totals();
        long nodes = all.nodes();
        long edges = settings.graph().undirected() ? all.edges() / 2 : all.edges();
        long visible = all.visible();
        if (settings.analyses().anyOfWholeGraph()) {
            Summaries.Totals summarised = partitions.summaries(new SummaryTotals());
            nodes = settings.analyses().storesGraph() ? nodes : summarised.nodes();
            edges = settings.analyses().storesGraph() ? edges : summarised.edges();
            visible = Math.min(visible, summarised.visible());
        }
        return new ShardTotals(
                nodes, edges, all.cover(), all.window(), all.inWindow(), all.total(), visible, all.feedbackBytes());
    }

    record SummaryTotals() implements PartitionQuery.OfSummaries<Summaries.Totals> {
        @Override
        public Summaries.Totals run(Summaries summaries) {
            return summaries.totals();
        }
    }

    /** What is being derived again. A shard that still runs the earlier detection counts as not done. */
    public Derivation derivation() {
        Revision revision = settings.revision();
        if (!revision.hasChangedAnalyses()) {
            return new Derivation(false, false, 0, 0);
        }
        List<ShardDerivation> shards = partitions.each(new DerivationOfShard());
        Summaries.Totals summarised = partitions.summaries(new SummaryTotals());
        return new Derivation(
                shards.stream()
                        .anyMatch(shard -> shard.detecting() || shard.detectionRevision() < revision.detection()),
                summarised.deriving() || summarised.revision() < revision.summaries(),
                shards.stream().mapToLong(ShardDerivation::edgesLeft).sum(),
                summarised.deriving() ? summarised.edges() : 0);
    }

    record DerivationOfShard() implements PartitionQuery.OfShard<ShardDerivation> {
        @Override
        public ShardDerivation run(ShardReader shard) {
            return shard.derivation();
        }
    }

    /** The detections whose listed neighbours are all still connected to their node, newest first. */
    public List<Detection> neighbourhoods(int limit) {
        return partitions.merged(new Detections(limit), Detection.NEWEST_FIRST, limit);
    }

    /** Adds labels, degrees and examples to detections. */
    public List<DetectionDetail> describe(List<Detection> detections) {
        Map<String, Instant> times = detections.stream().collect(Collectors.toMap(Detection::node, Detection::time));
        Map<String, Degree> degrees = partitions.byOwner(
                times.keySet(),
                own -> new Degrees(own, own.stream().map(times::get).toList()));
        Map<String, String> labels = new Labels(partitions)
                .of(detections.stream()
                        .flatMap(found -> Stream.concat(
                                Stream.of(found.node()),
                                found.neighbours().stream().limit(EXAMPLES)))
                        .collect(Collectors.toSet()));
        return detections.stream()
                .map(found -> {
                    Degree degree = requireNonNull(degrees.get(found.node()));
                    return new DetectionDetail(
                            found.node(),
                            found.neighbours(),
                            found.time(),
                            requireNonNull(labels.get(found.node())),
                            // Shards that store no graph know only the neighbours that they have detected.
                            Math.max(degree.now, found.neighbours().size()),
                            degree.change,
                            found.neighbours().stream()
                                    .limit(EXAMPLES)
                                    .map(id -> new DetectionDetail.Example(id, requireNonNull(labels.get(id))))
                                    .toList());
                })
                .toList();
    }

    record Degree(int now, @Nullable Long change) {}

    /** Each node's degree, and its change in the window that holds the matching time. */
    record Degrees(List<String> ids, List<Instant> times) implements PartitionQuery.OfShard<Map<String, Degree>> {
        @Override
        public Map<String, Degree> run(ShardReader shard) {
            Map<String, Degree> degrees = new HashMap<>();
            shard.inSlices(IntStream.range(0, ids.size()).boxed().toList(), i -> {
                NodeId node = NodeId.of(ids.get(i));
                degrees.put(
                        ids.get(i),
                        new Degree(
                                shard.graph(graph -> graph.published().get(node))
                                        .map(NodeReach::degree)
                                        .orElse(0),
                                shard.trends(trends -> trends.degreeChange(node, times.get(i)))
                                        .orElse(null)));
            });
            return degrees;
        }
    }

    record Detections(int limit) implements PartitionQuery.OfShard<List<Detection>> {
        @Override
        public List<Detection> run(ShardReader shard) {
            return shard.samplers(detector -> detector.detections(limit)).stream()
                    .map(Detection::of)
                    .toList();
        }
    }

    /** The triangles at a node. Empty if the node is unknown, or triangles are not counted. */
    public record TrianglesAt(String id) implements PartitionQuery.OfSummaries<Optional<Long>> {
        @Override
        public Optional<Long> run(Summaries summaries) {
            return summaries.triangles(id);
        }
    }
}
