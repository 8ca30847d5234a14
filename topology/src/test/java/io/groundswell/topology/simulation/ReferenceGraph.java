package io.groundswell.topology.simulation;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.shard.ReachShard;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.settings.EdgeDirection;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.documents.DocumentAnalyser;
import io.groundswell.topology.stage.documents.DocumentEdges;
import io.groundswell.topology.time.Windows;
import io.groundswell.topology.transport.EdgeOp;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** The slow, obvious twin of the pipeline, for events in time order: work out the final edges, then build once. */
final class ReferenceGraph {
    private ReferenceGraph() {}

    static Map<String, List<Long>> reach(Settings settings, List<Event> events) {
        Map<List<NodeId>, Instant> plain = new HashMap<>();
        Map<String, Document> documents = new HashMap<>();
        for (Event event : events) {
            Instant seen = event.op() == Op.INSERT ? event.time() : null;
            if (event instanceof Document document) {
                documents.compute(document.id(), (id, old) -> seen == null ? null : document);
            } else {
                EdgeOp.of(
                        (Edge) event,
                        0,
                        settings.graph().undirected(),
                        (op, source, target, time) -> plain.compute(List.of(source, target), (edge, old) -> seen));
            }
        }
        Windows windows = settings.windows();
        Instant lastStart =
                windows.start(windows.of(events.get(events.size() - 1).time().getEpochSecond()));
        Instant horizon = settings.time().retain() == null
                ? Instant.MIN
                : lastStart.minus(settings.time().retain());

        ReachShard shard = new ReachShard(
                ReachOptions.of(settings.reach().hops(), settings.reach().precision()), 0, 1);
        boolean backwards = settings.graph().direction() == EdgeDirection.IN;
        BiConsumer<NodeId, NodeId> insert = (from, to) -> shard.insert(backwards ? to : from, backwards ? from : to);
        plain.entrySet().stream()
                .filter(edge -> !edge.getValue().isBefore(horizon))
                .forEach(edge ->
                        insert.accept(edge.getKey().get(0), edge.getKey().get(1)));
        DocumentEdges layout =
                new DocumentEdges(settings.graph().layout(), settings.graph().undirected());
        documents.values().stream()
                .filter(document -> !document.time().isBefore(horizon))
                .forEach(document -> layout.replace(
                        null,
                        new DocumentAnalyser(settings.text()).analyse(document, cut -> {}),
                        (op, source, target, time) -> insert.accept(source, target)));
        shard.rebuild();
        shard.publish(node -> {});
        Map<String, List<Long>> reach = new TreeMap<>();
        shard.published().list(0, Integer.MAX_VALUE, node -> reach.put(node.id().toString(), node.reach()));
        return reach;
    }
}
