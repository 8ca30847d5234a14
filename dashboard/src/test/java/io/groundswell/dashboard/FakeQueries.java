package io.groundswell.dashboard;

import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyBoolean;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.export.ExportQueries;
import io.groundswell.topology.query.graph.DetectionDetail;
import io.groundswell.topology.query.graph.GraphQueries;
import io.groundswell.topology.query.nodes.CountedNodes;
import io.groundswell.topology.query.nodes.Node;
import io.groundswell.topology.query.nodes.NodeDetail;
import io.groundswell.topology.query.nodes.PastTop;
import io.groundswell.topology.query.operations.Status;
import io.groundswell.topology.query.routing.PartitionLocator;
import io.groundswell.topology.query.stores.ShardSize;
import io.groundswell.topology.query.stores.Store;
import io.groundswell.topology.query.subjects.DocumentPages;
import io.groundswell.topology.query.subjects.NewConnection;
import io.groundswell.topology.query.subjects.RankedRows;
import io.groundswell.topology.query.subjects.SubjectMap;
import io.groundswell.topology.query.subjects.SubjectQueries;
import io.groundswell.topology.query.trends.Trends;
import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.Detection;
import io.groundswell.topology.result.Headline;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.result.ReachChange;
import io.groundswell.topology.result.Related;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.result.Subject;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.result.WindowSummary;
import io.groundswell.topology.time.Window;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.mockito.invocation.InvocationOnMock;

/** Fixed answers, and a note of the last question. */
final class FakeQueries {
    static final Window CLOSED =
            new Window(Instant.parse("2022-02-24T00:00:00Z"), Instant.parse("2022-02-25T00:00:00Z"), true);
    static final Window OPEN = new Window(CLOSED.end(), Instant.parse("2022-02-26T00:00:00Z"), false);
    static final Node ZURICH = node("concept:Zürich Süd", 40);
    static final Trend BURST = new Trend(ZURICH.id(), "concept", 10, 40, 1.5, 12.5, true);

    static final Story FLOOD = new Story(
            "s 1",
            "Zürich Süd",
            14.5,
            true,
            12,
            CLOSED,
            CLOSED.start(),
            List.of(new Subject(ZURICH.id(), "concept", "Zürich Süd", 12, 0.5, 14.5)),
            List.of(BURST),
            List.of(new Headline("d1", "Flood", "https://example.org/1", "Wire", CLOSED.start())));

    volatile Status status =
            new Status(Status.State.RUNNING, true, new Status.Totals(5, 4, 3, 2, 1, OPEN), null, List.of());
    final ExportQueries export = mock();
    volatile String kafkaAway;
    volatile String stalled;
    volatile boolean shardsAnswer = true;
    volatile Consumer<Consumer<Node>> exporter = sink -> sink.accept(ZURICH);
    volatile RuntimeException failure;
    volatile List<Object> asked;

    static Node node(String id, long reach) {
        return new Node(
                id, "concept", NodeKind.label(id), 2, List.of(3L, reach), reach - 1, reach + 1, false, 20.5, true);
    }

    /** A question that is not listed here gets an empty answer. */
    Queries asQueries() {
        Queries all = new Queries(mock(), mock(), mock(), mock(), mock(), mock(), mock(), mock(), mock(), export);
        when(all.status().current()).thenAnswer(call -> status);
        when(all.status().health())
                .thenAnswer(call -> new Status.Health(status.state(), kafkaAway, stalled, shardsAnswer));
        when(all.nodes().top(any(), any(), any(), anyInt())).thenAnswer(call -> noted(call, List.of(ZURICH)));
        when(all.nodes().search(any(), anyInt())).thenAnswer(call -> noted(call, List.of(ZURICH)));
        var detail = new NodeDetail(ZURICH, List.of(new ReachChange(CLOSED, 10, 40)), List.of("a"), List.of("b"), null);
        when(all.nodes().node(any()))
                .thenAnswer(call -> noted(
                        call,
                        Optional.of(detail).filter(any -> call.getArgument(0).equals(ZURICH.id()))));
        doAnswer(call -> {
                    noted(call, exporter).accept(call.getArgument(0));
                    return null;
                })
                .when(all.nodes())
                .export(any());
        when(all.nodes().topSubjects(any(), any(), anyInt())).thenAnswer(call -> noted(call, List.of(ZURICH)));
        when(all.nodes().topAt(any(), any(), anyBoolean(), anyInt()))
                .thenAnswer(call -> noted(call, new PastTop(List.of(ZURICH), true)));
        when(all.nodes().countedTop(any(), any(), any(), anyBoolean(), anyInt()))
                .thenAnswer(call -> noted(
                        call,
                        new CountedNodes(List.of(ZURICH), call.getArgument(4).equals(20) ? null : "Too many.")));
        when(all.nodes().counted(any())).thenReturn(new CountedNodes(List.of(node(ZURICH.id(), 41)), "Too large."));
        when(all.graph().pairsHistory()).thenReturn(List.of(new GraphQueries.WindowPairs(OPEN, 5, List.of(9L, 11L))));
        when(all.nodes().labels(any())).thenAnswer(call -> noted(call, Map.of("document:d1", "Flood")));
        when(all.graph().describe(any()))
                .thenReturn(List.of(new DetectionDetail(
                        "a",
                        List.of("b"),
                        Instant.EPOCH,
                        "A",
                        7,
                        null,
                        List.of(new DetectionDetail.Example("b", "B")))));
        when(all.nodes().types()).thenReturn(Map.of("concept", 1L));
        when(all.trends().trends(any(), any(), any(), anyInt()))
                .thenAnswer(call -> noted(call, new Trends(CLOSED, List.of(BURST))));
        when(all.trends().alerts(any(), any(), anyInt()))
                .thenAnswer(call -> noted(call, List.of(new Alert(CLOSED, BURST))));
        when(all.trends().windows())
                .thenAnswer(call -> noted(call, List.of(new WindowSummary(CLOSED, 30, 1, 1, 12.5))));
        when(all.trends().histories(any(), any(), any()))
                .thenAnswer(call -> call.<List<String>>getArgument(0).stream()
                        .collect(Collectors.toMap(id -> id, id -> List.of())));
        when(all.stories().at(any(), anyInt())).thenAnswer(call -> noted(call, List.of(FLOOD)));
        when(all.stories().between(any(), any(), anyInt())).thenAnswer(call -> noted(call, List.of(FLOOD)));
        when(all.stories().course(any()))
                .thenAnswer(call ->
                        noted(call, call.getArgument(0).equals(FLOOD.id()) ? List.of(FLOOD, FLOOD) : List.of()));
        when(all.graph().figures()).thenAnswer(call -> noted(call, Map.of("nodes", 5, "edges", 4, "cover", 2)));
        when(all.graph().neighbourhoods(anyInt())).thenReturn(List.of(new Detection("a", List.of("b"), Instant.EPOCH)));
        var store = new Store("counters", "Reach", false, List.of(new PartitionLocator.Location(0, "127.0.0.1:8080")));
        when(all.stores().list()).thenAnswer(call -> noted(call, List.of(store)));
        when(all.stores().entry(any(), any()))
                .thenAnswer(call -> noted(
                        call,
                        Optional.of(Map.of("seen", CLOSED.start()))
                                .filter(any -> call.getArgument(1).equals("a"))));
        when(all.stores().shards()).thenReturn(List.of(new ShardSize(0, 2, 1, 0, Map.of("counters", 64L), 0)));
        when(all.subjects().leaders(any(), any(), any(), anyInt()))
                .thenAnswer(call ->
                        noted(call, new RankedRows<>(List.of(new SubjectQueries.Leader(ZURICH, 7L, null)), 9, true)));
        when(all.subjects().trends(any(), any(), any(), any(), anyInt()))
                .thenAnswer(call ->
                        noted(call, new SubjectQueries.Spanned<>(CLOSED, new RankedRows<>(List.of(BURST), 9, false))));
        when(all.subjects().related(any(), any(), any(), anyInt()))
                .thenAnswer(call -> noted(
                        call,
                        new RankedRows<>(List.of(new Related("concept:b", "concept", "b", 3, 0.5, 4.5)), 9, false)));
        when(all.subjects().documents(any(), any(), anyInt()))
                .thenAnswer(call -> noted(call, new DocumentPages.Page(2, FLOOD.documents(), "more")));
        when(all.subjects().connections(any(), anyInt()))
                .thenAnswer(call -> noted(
                        call,
                        new SubjectQueries.Spanned<>(
                                CLOSED,
                                new RankedRows<>(
                                        List.of(new NewConnection(List.of("a", "b"), List.of("A", "B"), 3, 0.5, 4.5)),
                                        9,
                                        false))));
        when(all.subjects().map(any(), any(), any(), anyInt()))
                .thenAnswer(call -> noted(
                        call,
                        new SubjectMap(List.of(new SubjectMap.MapNode("a", "node", "a", 3, 0, 0)), List.of(), false)));
        return all;
    }

    private <T> T noted(InvocationOnMock call, T answer) {
        if (failure != null) {
            throw failure;
        }
        asked = Arrays.asList(call.getArguments());
        return answer;
    }
}
