package io.groundswell.topology.query.edges;

import static java.util.Objects.requireNonNull;

import io.groundswell.topology.query.labels.Labels;
import io.groundswell.topology.query.moves.PeriodMoves;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.Related;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.stage.shard.ShardTotals;
import io.groundswell.topology.time.Windows;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Questions about periods and neighbours, for a graph of plain edges. A period is given by its first and last window, both included.
 * Documents and sentiments are left out unless their type is asked for.
 */
public final class EdgeQueries {
    private static final Comparator<Gain> LARGEST_FIRST =
            Comparator.comparingLong(Gain::gained).reversed().thenComparing(Gain::id);

    /** The reach that a node gained over a period. */
    public record Gain(String id, long gained) {}

    /**
     * The nodes that share neighbours with one node.
     *
     * @param total that node's neighbours, in both directions
     * @param sampled whether the candidates came from a sample
     */
    public record Neighbours(List<Related> related, long total, boolean sampled) {}

    /** Some nodes, and the edges among them as source and target. An undirected edge is listed once. */
    public record Subgraph(List<Gain> nodes, List<List<String>> edges) {}

    private final int hops;
    private final boolean reversed;
    private final Partitions partitions;
    private final NeighbourLists lists;

    public EdgeQueries(Settings settings, Partitions partitions) {
        this.hops = settings.reach().hops();
        this.reversed = settings.graph().reversed();
        this.partitions = partitions;
        this.lists = new NeighbourLists(partitions, settings.graph().undirected());
    }

    /** The nodes that gained the most reach. */
    public List<Gain> leaders(long first, long last, @Nullable String type, int limit) {
        return partitions.merged(new Leaders(first, last, type, limit, hops), LARGEST_FIRST, limit);
    }

    record Leaders(long first, long last, @Nullable String type, int limit, int hops)
            implements PartitionQuery.OfShard<List<Gain>> {
        @Override
        public List<Gain> run(ShardReader shard) {
            return new PeriodMoves(shard, first, last)
                    .changes(type, Direction.RISING, hops).stream()
                            .map(change -> new Gain(change.node().toString(), change.after() - change.before()))
                            .sorted(LARGEST_FIRST)
                            .limit(limit)
                            .toList();
        }
    }

    /** The period's trends, against the time before it. */
    public List<Trend> trends(long first, long last, @Nullable String type, Direction direction, int limit) {
        ShardTotals all = partitions.totals();
        return new Labels(partitions)
                .ofTrends(
                        partitions.merged(
                                new PeriodTrends(
                                        first,
                                        last,
                                        type,
                                        direction,
                                        limit,
                                        hops,
                                        all.window(),
                                        all.inWindow().events()),
                                Trend.BY_SCORE,
                                limit),
                        Windows.NONE);
    }

    /** Whether so many nodes moved that the period's leaders and trends are picked from a sample of them. */
    public boolean isSampled(long first, long last) {
        return partitions.each(new Sampled(first, last)).contains(true);
    }

    record Sampled(long first, long last) implements PartitionQuery.OfShard<Boolean> {
        @Override
        public Boolean run(ShardReader shard) {
            return PeriodMoves.isSampled(shard, first, last);
        }
    }

    /** The nodes that share neighbours with a node, in the graph as it is now. */
    public Neighbours related(String id, @Nullable String type, boolean byCount, int limit) {
        Partitions.checkLimit(limit);
        Neighbours found = new SharedNeighbours(lists, id, partitions.totals().nodes()).related(type, byCount, limit);
        Map<String, String> labels = new Labels(partitions)
                .of(found.related.stream().map(Related::id).toList());
        return new Neighbours(
                found.related.stream()
                        .map(row -> new Related(
                                row.id(),
                                row.type(),
                                requireNonNull(labels.get(row.id())),
                                row.shared(),
                                row.expected(),
                                row.score()))
                        .toList(),
                found.total,
                found.sampled);
    }

    /**
     * The period's leaders, and the edges among them now. With {@code around}, the nodes are that one and its neighbours of the highest
     * degree, and each one's {@code gained} is its degree.
     */
    public Subgraph subgraph(long first, long last, @Nullable String around, int limit) {
        Partitions.checkLimit(limit);
        List<Gain> nodes = around == null ? leaders(first, last, null, limit) : around(around, limit);
        List<String> ids = nodes.stream().map(Gain::id).toList();
        Map<String, Set<String>> successors = lists.among(ids, ids, false);
        return new Subgraph(
                nodes,
                ids.stream()
                        .flatMap(source -> successors.getOrDefault(source, Set.of()).stream()
                                .filter(target -> !lists.undirected() || source.compareTo(target) < 0)
                                .sorted()
                                .map(target -> reversed ? List.of(target, source) : List.of(source, target)))
                        .toList());
    }

    private List<Gain> around(String id, int limit) {
        long degree = lists.degrees(List.of(id)).getOrDefault(id, 0L);
        if (degree == 0) {
            return List.of();
        }
        Stream<Gain> neighbours = new SharedNeighbours(
                        lists, id, partitions.totals().nodes())
                .neighbours().entrySet().stream()
                        .map(neighbour -> new Gain(neighbour.getKey(), neighbour.getValue()))
                        .sorted(LARGEST_FIRST);
        return Stream.concat(Stream.of(new Gain(id, degree)), neighbours)
                .limit(limit)
                .toList();
    }
}
