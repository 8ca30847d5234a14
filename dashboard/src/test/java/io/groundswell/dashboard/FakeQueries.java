package io.groundswell.dashboard;

import io.groundswell.topology.query.Alert;
import io.groundswell.topology.query.Detection;
import io.groundswell.topology.query.Direction;
import io.groundswell.topology.query.Explanation;
import io.groundswell.topology.query.Measure;
import io.groundswell.topology.query.Node;
import io.groundswell.topology.query.NodeDetail;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.ShardSize;
import io.groundswell.topology.query.Status;
import io.groundswell.topology.query.Store;
import io.groundswell.topology.query.Story;
import io.groundswell.topology.query.Trend;
import io.groundswell.topology.query.Trends;
import io.groundswell.topology.query.Window;
import io.groundswell.topology.query.WindowSummary;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Fixed answers, and a note of the last question. */
final class FakeQueries implements Queries {
    static final Window CLOSED =
            new Window(Instant.parse("2022-02-24T00:00:00Z"), Instant.parse("2022-02-25T00:00:00Z"), true);
    static final Window OPEN = new Window(CLOSED.end(), Instant.parse("2022-02-26T00:00:00Z"), false);
    static final Node ZURICH = node("concept:Zürich Süd", 40);
    static final Trend BURST = new Trend(ZURICH.id(), "concept", 10, 40, 1.5, 12.5, true);

    volatile Status status = new Status(Status.State.RUNNING, true, new Status.Totals(5, 4, 3, 2, 1, OPEN), null);
    volatile Consumer<Consumer<Node>> exporter = sink -> sink.accept(ZURICH);
    volatile RuntimeException failure;
    volatile List<Object> asked;

    static Node node(String id, long reach) {
        return new Node(id, "concept", 2, List.of(3L, reach), reach - 1, reach + 1, false, 20.5, true);
    }

    @Override
    public Status status() {
        return status;
    }

    @Override
    public List<Node> top(Measure by, Integer hops, String type, int limit) {
        ask(by, hops, type, limit);
        return List.of(ZURICH);
    }

    @Override
    public Optional<NodeDetail> node(String id) {
        ask(id);
        var detail =
                new NodeDetail(ZURICH, List.of(new NodeDetail.Point(CLOSED, 10, 40)), List.of("a"), List.of("b"), null);
        return id.equals(ZURICH.id()) ? Optional.of(detail) : Optional.empty();
    }

    @Override
    public List<Node> search(String text, int limit) {
        ask(text, limit);
        return List.of(ZURICH);
    }

    @Override
    public void export(Consumer<Node> sink) {
        ask();
        exporter.accept(sink);
    }

    @Override
    public Trends trends(Instant at, String type, Direction direction, int limit) {
        ask(at, type, direction, limit);
        return new Trends(CLOSED, List.of(BURST));
    }

    @Override
    public List<Alert> alerts(Instant from, Instant to, int limit) {
        ask(from, to, limit);
        return List.of(new Alert(CLOSED, BURST));
    }

    @Override
    public List<WindowSummary> windows() {
        ask();
        return List.of(new WindowSummary(CLOSED, 30, 1, 1, 12.5));
    }

    @Override
    public Map<String, Object> graph() {
        ask();
        return Map.of("nodes", 5, "edges", 4, "cover", 2);
    }

    @Override
    public List<Store> stores() {
        ask();
        return List.of(new Store("counters", "Reach", false, List.of(new Store.Partition(0, "127.0.0.1:8080"))));
    }

    @Override
    public Optional<Map<String, Object>> storeEntry(String store, String key) {
        ask(store, key);
        return key.equals("a") ? Optional.of(Map.of("seen", CLOSED.start())) : Optional.empty();
    }

    private void ask(Object... arguments) {
        if (failure != null) {
            throw failure;
        }
        asked = Arrays.asList(arguments);
    }

    @Override
    public List<ShardSize> shards() {
        return List.of(new ShardSize(0, 2, 1, 0, Map.of("counters", 64L), 0));
    }

    @Override
    public List<Detection> neighbourhoods(int limit) {
        return List.of(new Detection("a", List.of("b"), Instant.EPOCH));
    }

    @Override
    public Map<String, List<NodeDetail.Point>> histories(List<String> ids, Instant from, Instant to) {
        return ids.stream().collect(Collectors.toMap(id -> id, id -> List.of()));
    }

    @Override
    public Optional<Explanation> why(String id, Instant at) {
        return Optional.empty();
    }

    @Override
    public List<Story> stories(Instant at) {
        return List.of();
    }

    @Override
    public Map<String, Long> types() {
        return Map.of("concept", 1L);
    }
}
