package io.groundswell.topology.shard;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.neighbourhood.NeighbourhoodWatch;
import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.algorithms.reach.Scoreboard;
import io.groundswell.algorithms.trend.Scoring;
import io.groundswell.topology.Settings;
import io.groundswell.topology.lane.Windows;
import io.groundswell.topology.pack.PackReader;
import io.groundswell.topology.query.Alert;
import io.groundswell.topology.query.Detection;
import io.groundswell.topology.query.Direction;
import io.groundswell.topology.query.Node;
import io.groundswell.topology.query.NodeDetail;
import io.groundswell.topology.query.ShardSize;
import io.groundswell.topology.query.Trend;
import io.groundswell.topology.query.Window;
import io.groundswell.topology.query.WindowSummary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers queries from a shard's memory and archive. It holds the shard's lock only to copy what it needs. */
final class ShardView implements ShardQueries {
    private static final int EXPORT_PAGE = 5000;
    private static final int MOVES_SLICE = 2000;
    private static final int ENTRY_NEIGHBOURS = 100;

    private final int index;
    private final Settings settings;
    private final Peers peers;
    private final EdgeNotes notes;
    private final NeighbourhoodWatch watch;
    private final ShardLocks locks;
    private final LoggedGraph graph;
    private final Scoreboard board;
    private final Barrier barrier;
    private final Waves waves;
    private final Moves moves;
    private final Archive archive;
    private final WindowClose close;
    private final String incarnation = UUID.randomUUID().toString();

    ShardView(ShardParts parts) {
        this.index = parts.index;
        this.settings = parts.settings;
        this.locks = parts.locks;
        this.graph = parts.graph;
        this.board = graph.reach.scoreboard();
        this.peers = parts.peers;
        this.notes = parts.notes;
        this.watch = parts.samplers.watch;
        this.barrier = parts.barrier;
        this.waves = parts.waves;
        this.moves = parts.moves;
        this.archive = parts.archive;
        this.close = parts.close;
    }

    @Override
    public ShardSize size() {
        return locks.exclusively(() -> new ShardSize(
                index,
                board.size(),
                graph.reach.edges(),
                graph.reach.mirrors().size(),
                new TreeMap<>(Map.of(
                        StoreName.GRAPH.id(),
                        graph.reach.adjacencyBytes(),
                        StoreName.COUNTERS.id(),
                        graph.reach.counterBytes(),
                        StoreName.SAMPLERS.id(),
                        watch.bytes())),
                peers.bytesSent()));
    }

    @Override
    public Totals totals() {
        return locks.reading(() -> new Totals(
                board.size(),
                graph.reach.edges(),
                board.coverSize(),
                barrier.window(),
                barrier.inWindow(),
                barrier.total(),
                waves.visible()));
    }

    @Override
    public List<Node> top(int measure, @Nullable String type, int limit) {
        return locks.reading(() -> board.top(measure, type, limit)).stream()
                .map(Node::of)
                .toList();
    }

    @Override
    public List<Node> search(String text, int limit) {
        TextMatch match = new TextMatch(text);
        return locks.reading(() -> board.search(match.bytes(), match, limit)).stream()
                .map(Node::of)
                .toList();
    }

    @Override
    public @Nullable NodeDetail node(String id, int neighbours) {
        NodeId node = NodeId.of(id);
        return locks.reading(() -> board.get(node)
                        .map(value -> new NodeDetail(
                                Node.of(value),
                                history(node),
                                names(graph.reach.successors(node, neighbours)),
                                names(graph.reach.predecessors(node, neighbours)),
                                null)))
                .orElse(null);
    }

    @Override
    public List<String> predecessors(String id, int limit) {
        return names(locks.reading(() -> graph.reach.predecessors(NodeId.of(id), limit)));
    }

    @Override
    public Map<String, Surroundings> surroundings(List<String> ids, long window, int successors) {
        return ids.stream()
                .collect(Collectors.toMap(
                        id -> id,
                        id -> locks.reading(() -> {
                            NodeId node = NodeId.of(id);
                            List<EdgeChange> changes =
                                    window == barrier.window() ? notes.of(node) : archive.changes(node, window);
                            List<String> next = names(graph.reach.successors(node, successors));
                            return new Surroundings(
                                    changes, next, changes.size() < EdgeNotes.PER_NODE && next.size() < successors);
                        })));
    }

    @Override
    public Map<String, List<NodeDetail.Point>> histories(List<String> ids, long first, long last) {
        return ids.stream()
                .collect(Collectors.toMap(id -> id, id -> locks.reading(() -> history(NodeId.of(id), first, last))));
    }

    @Override
    public Map<String, Integer> types() {
        return locks.reading(board::types);
    }

    @Override
    public Page export(int cursor) {
        List<NodeReach> nodes = new ArrayList<>();
        int next = locks.reading(() -> board.list(cursor, EXPORT_PAGE, nodes::add));
        return new Page(nodes.stream().map(Node::of).toList(), next, incarnation);
    }

    @Override
    public List<WindowSummary> closedWindows() {
        return locks.reading(archive::summaries);
    }

    @Override
    public List<Trend> closedTrends(long window, @Nullable String type, Direction direction, int limit) {
        return locks.reading(() -> archive.trends(window, type, direction, limit));
    }

    @Override
    public byte @Nullable [] openReport(long window) {
        return openMoves(window)
                .flatMap(moved -> whileOpen(window, barrier::inWindow)
                        .map(tally -> WindowReport.of(window, tally, moved).toBytes()))
                .orElse(null);
    }

    @Override
    public @Nullable List<Trend> openTrends(
            long window, byte[] wholeReport, @Nullable String type, Direction direction, int limit) {
        record Open(Scoring scoring, List<Moves.Moved> moves) {}
        WindowReport whole = WindowReport.sum(List.of(PackReader.versioned(wholeReport)));
        return openMoves(window)
                .flatMap(moved -> whileOpen(window, () -> new Open(close.scoring(whole), moved)))
                .map(open -> open.moves.stream()
                        .filter(moved -> type == null || moved.move().type().equals(type))
                        .map(moved -> WindowClose.judge(open.scoring, moved))
                        .filter(trend -> trend.direction() == direction)
                        .sorted(Trend.BY_SCORE)
                        .limit(limit)
                        .toList())
                .orElse(null);
    }

    @Override
    public List<Alert> alerts(long first, long last, int limit) {
        return locks.reading(() -> archive.alerts(first, last, limit));
    }

    @Override
    public List<Detection> detections(int limit) {
        return locks.reading(() -> watch.detections(limit)).stream()
                .map(Detection::of)
                .toList();
    }

    @Override
    public @Nullable Map<String, Object> entry(StoreName store, String id) {
        NodeId node = NodeId.of(id);
        if (store == StoreName.SAMPLERS) {
            return locks.reading(() -> Optional.of(node).filter(watch::knows).map(this::describeSampler))
                    .orElse(null);
        }
        return locks.exclusively(() -> board.get(node).map(value -> describe(store, value)))
                .orElse(null);
    }

    private Map<String, Object> describeSampler(NodeId node) {
        List<String> witnesses =
                watch.detection(node).map(found -> names(found.neighbours())).orElse(List.of());
        return Map.of("detected", !witnesses.isEmpty(), "witnesses", witnesses);
    }

    private Map<String, Object> describe(StoreName store, NodeReach value) {
        NodeId node = value.id();
        Map<String, Object> entry = new LinkedHashMap<>();
        switch (store) {
            case COUNTERS -> entry.put("levels", graph.reach.counters(node));
            case VERTEX_COVER -> {
                entry.put("inCover", value.inCover());
                graph.reach.mate(node).ifPresent(mate -> entry.put("matchedWith", mate.toString()));
            }
            case GRAPH -> {
                entry.put("degree", value.degree());
                entry.put("successors", names(graph.reach.successors(node, ENTRY_NEIGHBOURS)));
                entry.put("mirroredBy", graph.reach.mirrors().subscribers(node));
                entry.put("reachAtLastClose", graph.past(node).reach());
            }
            case TRENDS ->
                entry.put(
                        "history",
                        history(node).stream()
                                .map(point -> Map.of(
                                        "start",
                                        point.window().start().toString(),
                                        "before",
                                        point.before(),
                                        "after",
                                        point.reach()))
                                .toList());
            default -> throw new IllegalArgumentException("A shard does not hold the store " + store.id());
        }
        return entry;
    }

    private <T> Optional<T> whileOpen(long window, Supplier<T> copy) {
        return locks.reading(() -> barrier.window() == window ? Optional.of(copy.get()) : Optional.empty());
    }

    private List<NodeDetail.Point> history(NodeId node) {
        return history(node, Windows.NONE, Windows.NEVER);
    }

    private List<NodeDetail.Point> history(NodeId node, long first, long last) {
        Stream<NodeDetail.Point> open = moves
                .of(node)
                .filter(any -> first <= barrier.window() && barrier.window() <= last)
                .map(moved -> new NodeDetail.Point(
                        Window.of(settings.windows(), barrier.window(), false),
                        moved.move().before(),
                        moved.move().after()))
                .stream();
        return Stream.concat(archive.history(node, first, last).stream(), open).toList();
    }

    /** The open window's moves, copied a slice at a time so that the shard never waits long. Empty if it closes meanwhile. */
    private Optional<List<Moves.Moved>> openMoves(long window) {
        List<NodeId> touched = whileOpen(window, moves::touched).orElse(List.of());
        List<Moves.Moved> all = new ArrayList<>();
        for (int from = 0; from < touched.size(); from += MOVES_SLICE) {
            List<NodeId> slice = touched.subList(from, Math.min(touched.size(), from + MOVES_SLICE));
            all.addAll(locks.reading(() ->
                    slice.stream().flatMap(node -> moves.of(node).stream()).toList()));
        }
        return whileOpen(window, () -> all);
    }

    private static List<String> names(List<NodeId> nodes) {
        return nodes.stream().map(NodeId::toString).toList();
    }
}
