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
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Tracks which of a shard's nodes have changed their reach since the last window closed. Such a change is a
 * <em>move</em>. Documents never trend, and are left out.
 */
public final class MoveTracker {
    private static final byte[] DOCUMENT = NodeKind.DOCUMENT.id("").getBytes(UTF_8);

    private final JournaledGraph graph;
    private Set<NodeId> touched = new ObjectOpenHashSet<>();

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
        for (NodeId node : touched) {
            NodeAtClose before = graph.atLastClose(node);
            NodeAtClose now = current(node, before);
            if (now.reach() != before.reach() && !now.isNone()) {
                now = new NodeAtClose(
                        now.reach(),
                        now.degree(),
                        now.exact(),
                        scoring.learn(move(node, before, now), before.baseline()));
            }
            if (!now.equals(before)) {
                graph.setAtLastClose(node, now);
            }
        }
        touched = new ObjectOpenHashSet<>();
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
