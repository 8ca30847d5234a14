package io.groundswell.topology.stage.shard;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.shard.ReachShard;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.shard.graph.EdgeListener;
import io.groundswell.topology.stage.shard.graph.JournaledGraph;
import io.groundswell.topology.stage.shard.trend.EdgeChangeSample;
import io.groundswell.topology.time.Windows;
import io.groundswell.topology.transport.EdgeOp;
import io.groundswell.topology.transport.MentionUpdate;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;

/** Applies operations and expiry to a shard's edges, and tells the analyses of each edge that enters or leaves the graph. */
final class EdgeUpdates {
    /** Edges checked for expiry in one step. */
    private static final int EXPIRY_SLICE = 20_000;

    /** Edges that are prefetched together. What they touch fits in the processor's cache. */
    private static final int GROUP = 128;

    private final boolean storesGraph;
    private final Windows windows;
    private final JournaledGraph graph;
    private final Samplers samplers;
    private final UndirectedEdges undirected;
    private final EdgeChangeSample sample;
    private final EdgeListener listener = this::edgeChanged;

    /** The window that is being worked on. An edge that leaves the graph is dated at its start. */
    private long window;

    /** The time of the operation that is being applied, in Unix seconds. */
    private long eventTime;

    EdgeUpdates(
            Settings settings,
            JournaledGraph graph,
            Samplers samplers,
            UndirectedEdges undirected,
            EdgeChangeSample sample) {
        this.storesGraph = settings.analyses().storesGraph();
        this.windows = settings.windows();
        this.graph = graph;
        this.samplers = samplers;
        this.undirected = undirected;
        this.sample = sample;
    }

    /** Applies the operations of a message, in order, and returns the mentions that were among them. */
    List<MentionUpdate> apply(ByteReader entries, long openWindow) {
        window = openWindow;
        List<EdgeOp> ops = new ArrayList<>();
        List<NodeId> ends = new ArrayList<>();
        LongArrayList times = new LongArrayList();
        List<MentionUpdate> mentions = new ArrayList<>();
        EdgeOp.readAll(
                entries,
                (op, source, target, time) -> {
                    ops.add(op);
                    ends.add(source);
                    ends.add(target);
                    times.add(time);
                },
                mentions::add);
        for (int i = 0; i < ops.size(); i++) {
            if (i % GROUP == 0) {
                prefetch(List.copyOf(ends.subList(2 * i, 2 * Math.min(ops.size(), i + GROUP))));
            }
            apply(ops.get(i), ends.get(2 * i), ends.get(2 * i + 1), times.getLong(i));
        }
        return mentions;
    }

    /** Removes some of the edges that expire as a window opens, and tells whether none is left. */
    boolean expire(long openingWindow) {
        window = openingWindow;
        return graph.edges().expire(window, EXPIRY_SLICE, listener);
    }

    private void prefetch(List<NodeId> ends) {
        graph.reach().prefetch(ends);
        samplers.prefetch(ends);
        sample.prefetch(ends);
    }

    private void apply(EdgeOp op, NodeId source, NodeId target, long time) {
        eventTime = time;
        if (storesGraph) {
            // With the graph's own instances of the ids, the analyses keep no second copy, and compare what is cached.
            ReachShard reach = graph.reach();
            graph.edges().apply(op, reach.shared(source), reach.shared(target), time, listener);
        } else {
            // The user has promised that every operation changes the graph.
            edgeChanged(source, target, op == EdgeOp.INSERT || op == EdgeOp.CLAIM);
        }
    }

    private void edgeChanged(NodeId source, NodeId target, boolean present) {
        samplers.edgeChanged(
                source,
                target,
                present,
                present ? eventTime : windows.start(window).getEpochSecond());
        undirected.edgeChanged(source, target, present);
        if (storesGraph) {
            sample.add(source, target, present);
        }
    }
}
