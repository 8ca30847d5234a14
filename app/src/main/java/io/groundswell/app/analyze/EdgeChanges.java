package io.groundswell.app.analyze;

import io.groundswell.algorithms.graph.LiveNodes;
import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.graph.NodeTable;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.connectors.input.EventSink;
import io.groundswell.connectors.input.Place;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.Layout;
import io.groundswell.topology.edges.DocumentEdges;
import io.groundswell.topology.edges.EdgeLedger;
import io.groundswell.topology.edges.EdgeOp;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns events into the changes they make to a graph, as node indices. To know those it stores the graph, unless the
 * input is trusted to be simple.
 *
 * @param <T> what takes the changes
 */
final class EdgeChanges<T extends EdgeChanges.Listener> implements EventSink {
    private static final Logger LOG = LoggerFactory.getLogger(EdgeChanges.class);

    final T listener;
    /** Indices are never reused, so an answer can name a node that has left. */
    final LiveNodes nodes = new LiveNodes(false);

    private final View view;
    private final boolean undirected;
    private final DocumentEdges layout;
    private final @Nullable FileGraph graph;
    private double weight;
    private boolean warned;

    /** How a change is handed over. */
    enum View {
        /** As a directed edge, both ways in an undirected graph. */
        DIRECTED,
        /** As an undirected edge, which is there while either direction is. */
        PAIRS
    }

    interface Listener {
        void insert(int source, int target, double weight);

        void delete(int source, int target);
    }

    EdgeChanges(View view, boolean undirected, boolean assumeSimple, T listener) {
        this.listener = listener;
        this.view = view;
        this.undirected = undirected;
        this.layout = new DocumentEdges(Layout.MENTIONS, undirected);
        this.graph = assumeSimple ? null : new FileGraph(ReachOptions.of(1, 4), layout, this::standingChanged);
    }

    @Override
    public void accept(Event event, Place place) {
        weight = event instanceof Edge edge && edge.weight() != null ? edge.weight() : 1;
        if (graph != null) {
            warnOfReversedDelete(graph, event, place);
            graph.accept(event, place);
        } else if (event instanceof Edge edge) {
            EdgeOp.of(edge, 0, undirected, (op, source, target, time) -> changed(source, target, op == EdgeOp.INSERT));
        } else {
            throw new InvalidEvent("documents share edges, so --assume-simple does not hold for them");
        }
    }

    long edges() {
        return view == View.DIRECTED && undirected ? nodes.edges() / 2 : nodes.edges();
    }

    String name(int node) {
        return nodes.id(node).toString();
    }

    private void standingChanged(NodeId source, NodeId target, long before, long after) {
        if (EdgeLedger.isThere(before) != EdgeLedger.isThere(after)) {
            changed(source, target, EdgeLedger.isThere(after));
        }
    }

    private void changed(NodeId source, NodeId target, boolean there) {
        if (view == View.PAIRS
                && (undirected
                        ? source.compareTo(target) > 0
                        : graph != null && graph.shard.contains(/* source= */ target, /* target= */ source))) {
            return;
        }
        int from = there ? nodes.enter(source) : nodes.find(source);
        int to = there ? nodes.enter(target) : nodes.find(target);
        if (there) {
            listener.insert(from, to, weight);
        } else if (from != NodeTable.NONE && to != NodeTable.NONE) {
            listener.delete(from, to);
            nodes.leave(from);
            nodes.leave(to);
        }
    }

    private void warnOfReversedDelete(FileGraph stored, Event event, Place place) {
        if (!warned && view == View.PAIRS && event instanceof Edge edge && edge.op() == Op.DELETE) {
            NodeId from = NodeId.of(edge.source());
            NodeId to = NodeId.of(edge.target());
            warned = !stored.shard.contains(from, to) && stored.shard.contains(to, from);
            if (warned) {
                LOG.warn(
                        "{}: this deletes an edge that is there only the other way round, so it stays. With --undirected it would go.",
                        place);
            }
        }
    }
}
