package io.groundswell.topology.query.moves;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.stage.shard.trend.TrendReader;
import io.groundswell.topology.stage.shard.trend.WindowArchive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the moves of one shard's nodes over a period. The archive's history rows have every move, but only the hash of its node. So
 * candidates are taken from each window's best trends, which have ids, and their sums from the history rows.
 */
public final class PeriodMoves {
    /** The chunks of trends that one question reads on a shard, shared evenly among its windows. Each window gets at least one. */
    private static final int TREND_CHUNKS = 1000;

    /** The candidates that are summed if a window had more trends than were read, and the number of highest nodes added to them. */
    private static final int SAMPLED_CANDIDATES = 1000;

    /** A node's reach at the start and at the end of the period. */
    public record Change(NodeId node, long before, long after) {}

    private final ShardReader shard;
    private final List<Long> closed;
    private final Map<NodeId, Change> open = new HashMap<>();

    public PeriodMoves(ShardReader shard, long first, long last) {
        this.shard = shard;
        long window = shard.trends(TrendReader::openWindow);
        boolean reachesOpen = first <= window && window <= last;
        if (reachesOpen) {
            shard.inSlices(
                    shard.trends(TrendReader::touched),
                    node -> shard.trends(trends -> trends.openMove(node))
                            .ifPresent(moved -> open.put(
                                    node,
                                    new Change(
                                            node,
                                            moved.move().before(),
                                            moved.move().after()))));
        }
        closed = closedWindows(shard, first, last);
        // If the window has closed meanwhile, the archive has its moves.
        if (closed.contains(window)) {
            open.clear();
        }
    }

    /** Whether a window of the period has more trends than are read for candidates. */
    public static boolean isSampled(ShardReader shard, long first, long last) {
        List<Long> closed = closedWindows(shard, first, last);
        List<Trend> unread = new ArrayList<>();
        shard.inSlices(closed, window -> {
            for (Direction direction : Direction.values()) {
                if (unread.isEmpty()) {
                    unread.addAll(shard.trends(
                            trends -> trends.archive().trendChunk(window, null, direction, depth(closed))));
                }
            }
        });
        return !unread.isEmpty();
    }

    /** The candidates whose reach moved in a direction over the whole period. */
    public List<Change> changes(@Nullable String type, Direction direction, int hops) {
        return changesOf(
                        candidates(type, direction, hops).stream().filter(node -> NodeKind.isRanked(node.type(), type)))
                .stream()
                .filter(change -> sign(direction) * (change.after - change.before) > 0)
                .toList();
    }

    /** The reach at the start of the period, for those that moved in it among the candidates in both directions and some other nodes. */
    public Map<NodeId, Long> reachAtStart(@Nullable String type, int hops, Set<NodeId> others) {
        return changesOf(Stream.of(
                                others,
                                candidates(type, Direction.RISING, hops),
                                candidates(type, Direction.FALLING, hops))
                        .flatMap(Set::stream))
                .stream()
                .collect(Collectors.toMap(Change::node, Change::before));
    }

    private Collection<Change> changesOf(Stream<NodeId> nodes) {
        Map<Long, Change> changes = new HashMap<>();
        Map<Long, NodeId> candidates = new HashMap<>();
        nodes.forEach(node -> candidates.put(node.hash(), node));
        WindowArchive.MoveSink add = (hash, before, after) -> changes.merge(
                hash,
                new Change(requireNonNull(candidates.get(hash)), before, after),
                (earlier, later) -> new Change(earlier.node, earlier.before, later.after));
        listMoves(shard, closed, candidates.values(), add);
        open.values().stream()
                .filter(move -> candidates.containsKey(move.node.hash()))
                .forEach(move -> add.accept(move.node.hash(), move.before, move.after));
        return changes.values();
    }

    public static int sign(Direction direction) {
        return direction == Direction.RISING ? 1 : -1;
    }

    /** Lists the moves of some nodes in closed windows, one window after another. */
    public static void listMoves(
            ShardReader shard, List<Long> windows, Collection<NodeId> nodes, WindowArchive.MoveSink sink) {
        long[] hashes = nodes.stream().mapToLong(NodeId::hash).sorted().toArray();
        WindowArchive.MoveSink ofNodes = (hash, before, after) -> {
            if (Arrays.binarySearch(hashes, hash) >= 0) {
                sink.accept(hash, before, after);
            }
        };
        shard.inSlices(new BooleanSupplier() {
            private int window;
            private int next;

            @Override
            public boolean getAsBoolean() {
                if (window == windows.size() || hashes.length == 0) {
                    return false;
                }
                long end = shard.trends(trends -> trends.archive().moves(windows.get(window), hashes[next], ofNodes));
                next = Math.abs(Arrays.binarySearch(hashes, end) + 1);
                if (next == hashes.length) {
                    next = 0;
                    window++;
                }
                return true;
            }
        });
    }

    private Set<NodeId> candidates(@Nullable String type, Direction direction, int hops) {
        Map<NodeId, Long> seen = new HashMap<>();
        open.forEach((node, move) -> seen.put(node, sign(direction) * (move.after - move.before)));
        List<Long> unfinished = closed;
        for (int next = 0; next <= depth(closed) && !unfinished.isEmpty(); next++) {
            int chunk = next;
            List<Long> hadChunk = new ArrayList<>();
            List<Trend> found = new ArrayList<>();
            shard.inSlices(unfinished, window -> {
                if (found.addAll(shard.trends(trends -> trends.archive().trendChunk(window, type, direction, chunk)))) {
                    hadChunk.add(window);
                }
            });
            found.forEach(
                    trend -> seen.merge(NodeId.of(trend.id()), Math.abs(trend.after() - trend.before()), Long::sum));
            unfinished = hadChunk;
        }
        if (unfinished.isEmpty()) {
            return seen.keySet();
        }
        Set<NodeId> best = seen.entrySet().stream()
                .filter(entry -> NodeKind.isRanked(entry.getKey().type(), type))
                .sorted(Map.Entry.<NodeId, Long>comparingByValue().reversed())
                .limit(SAMPLED_CANDIDATES)
                .map(Map.Entry::getKey)
                .collect(Collectors.toCollection(HashSet::new));
        // A large node that grows as it always did has a low score in every window.
        shard.graph(graph -> graph.published().top(hops, type, SAMPLED_CANDIDATES))
                .forEach(node -> best.add(node.id()));
        return best;
    }

    /** The number of the last chunk that is read of each window. If any window has that chunk, the candidates count as a sample. */
    private static int depth(List<Long> windows) {
        return Math.max(
                1,
                Math.min(
                        Trend.MOST_KEPT / WindowArchive.TRENDS_PER_CHUNK - 1,
                        TREND_CHUNKS / Math.max(1, windows.size())));
    }

    private static List<Long> closedWindows(ShardReader shard, long first, long last) {
        return first > last
                ? List.of()
                : shard.trends(trends -> trends.archive().windows(first, last));
    }
}
