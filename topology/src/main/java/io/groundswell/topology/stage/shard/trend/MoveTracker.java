package io.groundswell.topology.stage.shard.trend;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.trend.Baseline;
import io.groundswell.algorithms.trend.Move;
import io.groundswell.algorithms.trend.WindowScorer;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.stage.shard.graph.JournaledGraph;
import io.groundswell.topology.stage.shard.graph.NodeAtClose;
import it.unimi.dsi.fastutil.objects.ObjectOpenHashSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Tracks which of a shard's nodes have changed their reach since the last window closed. Such a change is a
 * <em>move</em>. Documents never trend, and are left out.
 */
public final class MoveTracker {
    private static final byte[] DOCUMENT = NodeKind.DOCUMENT.id("").getBytes(UTF_8);

    private final JournaledGraph graph;
    private Set<NodeId> touched = new ObjectOpenHashSet<>();

    /** The touched nodes that {@link #stageClose} has yet to visit. Null until it is called. */
    private @Nullable Iterator<NodeId> unstaged;

    /** A node whose reach differs from that at the last close. */
    public record Moved(NodeId node, Move move, Baseline baseline) {}

    public MoveTracker(JournaledGraph graph) {
        this.graph = graph;
        // A node that left the graph just before a restart has moved too, but the engine will not report it.
        touched.addAll(graph.nodesAtLastClose());
    }

    public void touch(NodeId node) {
        if (!node.startsWith(DOCUMENT)) {
            touched.add(node);
        }
    }

    public List<NodeId> touched() {
        return new ArrayList<>(touched);
    }

    List<Moved> list() {
        List<Moved> moves = new ArrayList<>();
        for (NodeId node : touched) {
            moved(node).ifPresent(moves::add);
        }
        return moves;
    }

    public Optional<Moved> of(NodeId node) {
        return touched.contains(node) ? moved(node) : Optional.empty();
    }

    /**
     * Stores every node's current values as those at the last close, and updates the baseline of each node that moved.
     */
    void closeWindow(WindowScorer scoring) {
        if (unstaged == null) {
            touched.forEach(node -> close(node, scoring, graph::setAtLastClose));
        } else {
            stageClose(scoring, Integer.MAX_VALUE);
            graph.applyStagedClose();
        }
        unstaged = null;
        touched = new ObjectOpenHashSet<>();
    }

    /** Journals what {@link #closeWindow} will store for some more nodes, and tells whether any were left. Nothing shows before that call. */
    boolean stageClose(WindowScorer scoring, int nodes) {
        if (unstaged == null) {
            unstaged = touched().iterator();
        }
        boolean any = unstaged.hasNext();
        for (int left = nodes; left > 0 && unstaged.hasNext(); left--) {
            close(unstaged.next(), scoring, graph::stageAtClose);
        }
        return any;
    }

    int touchedCount() {
        return touched.size();
    }

    private void close(NodeId node, WindowScorer scoring, BiConsumer<NodeId, NodeAtClose> store) {
        NodeAtClose before = graph.atLastClose(node);
        NodeAtClose now = current(node, before);
        if (now.reach() != before.reach() && !now.isNone()) {
            now = new NodeAtClose(
                    now.reach(), now.degree(), now.exact(), scoring.learn(move(node, before, now), before.baseline()));
        }
        if (!now.equals(before)) {
            store.accept(node, now);
        }
    }

    private Optional<Moved> moved(NodeId node) {
        NodeAtClose before = graph.atLastClose(node);
        NodeAtClose now = current(node, before);
        return now.reach() == before.reach()
                ? Optional.empty()
                : Optional.of(new Moved(node, move(node, before, now), before.baseline()));
    }

    private NodeAtClose current(NodeId node, NodeAtClose before) {
        return graph.reach()
                .published()
                .get(node)
                .map(value -> new NodeAtClose(value.lastHop(), value.degree(), value.exact(), before.baseline()))
                .orElse(NodeAtClose.NONE);
    }

    private static Move move(NodeId node, NodeAtClose before, NodeAtClose now) {
        return new Move(
                node.type(), before.reach(), now.reach(), before.degree(), now.degree(), before.exact() && now.exact());
    }
}
