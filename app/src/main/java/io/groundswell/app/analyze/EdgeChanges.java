package io.groundswell.app.analyze;

import io.groundswell.algorithms.graph.LiveNodes;
import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.connectors.input.EventSink;
import io.groundswell.connectors.input.Place;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.TextSettings;
import io.groundswell.topology.transport.EdgeOp;
import org.jspecify.annotations.Nullable;

/**
 * Turns events into the changes that they make to a graph, with nodes as indices. A repeated insert, or a delete of an
 * absent edge, changes nothing. To recognise those it stores the graph, unless {@code --assume-simple} promises that
 * there are none.
 *
 * @param <T> what takes the changes
 */
final class EdgeChanges<T extends EdgeChanges.Listener> implements EventSink {

    final T listener;
    final Caveats caveats = new Caveats();
    /** Indices are never reused, so an answer can name a node that has left. */
    final LiveNodes nodes = new LiveNodes(false);

    private final View view;
    private final Weights weights;
    private final boolean undirected;
    private final EdgeOp.Sink unstored;
    private final @Nullable FileGraph graph;
    private double weight;
    private @Nullable Edge previous;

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

    EdgeChanges(
            View view, Weights weights, GraphSettings settings, boolean assumeSimple, TextSettings text, T listener) {
        this.listener = listener;
        this.view = view;
        this.weights = weights;
        this.undirected = settings.undirected();
        EdgeOp.Sink changes = (op, source, target, time) -> changed(source, target, op == EdgeOp.INSERT);
        this.unstored = changes.reversedIf(settings.reversed());
        this.graph = assumeSimple ? null : new FileGraph(ReachOptions.of(1, 4), settings, text, this::changed);
    }

    @Override
    public void accept(Event event, Place place) {
        Double stated = Weights.stated(event);
        weight = weights.of(stated);
        if (weights == Weights.UNASKED && stated != null && stated != 1) {
            caveats.note(Caveats.Kind.UNUSED_WEIGHT, place);
        }
        if (graph != null) {
            noteReversedDelete(graph, event, place);
            long before = nodes.edges();
            graph.accept(event, place);
            if (weights == Weights.READ && nodes.edges() == before && stated != null) {
                caveats.note(Caveats.Kind.REPEATED_WEIGHT, place);
            }
        } else if (event instanceof Edge edge) {
            // In a directed input, an undirected edge arrives as itself and then as its reverse. A view of pairs must
            // take only the first.
            if (view == View.DIRECTED
                    || previous == null
                    || !previous.reversed().equals(edge)) {
                EdgeOp.of(edge, 0, undirected, unstored);
            }
            previous = edge;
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

    private void changed(NodeId source, NodeId target, boolean there) {
        if (view == View.PAIRS
                && (undirected
                        ? source.compareTo(target) > 0
                        : graph != null && graph.shard.contains(/* source= */ target, /* target= */ source))) {
            return;
        }
        nodes.change(there, source, target, (a, b) -> listener.insert(a, b, weight), listener::delete);
    }

    private void noteReversedDelete(FileGraph stored, Event event, Place place) {
        if (view == View.PAIRS
                && event instanceof Edge edge
                && edge.op() == Op.DELETE
                && !caveats.has(Caveats.Kind.REVERSED_DELETE)) {
            NodeId from = NodeId.of(edge.source());
            NodeId to = NodeId.of(edge.target());
            if (!stored.shard.contains(from, to) && stored.shard.contains(to, from)) {
                caveats.note(Caveats.Kind.REVERSED_DELETE, place);
            }
        }
    }
}
