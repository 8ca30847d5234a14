package io.groundswell.topology.stage.shard.graph;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.shard.ReachShard;
import io.groundswell.topology.time.ExpiryQueue;
import io.groundswell.topology.time.Windows;
import io.groundswell.topology.transport.DirectedEdge;
import io.groundswell.topology.transport.EdgeOp;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;

/** Decides which of a shard's edges are in the graph, from inserts, deletes, documents' claims and expiry. */
public final class EdgeSet {
    private final ReachShard graph;
    private final Windows windows;
    private final StateLog log;

    /** The states of the edges that are claimed but hidden. The engine keeps the state of every edge that is present. */
    private final Map<DirectedEdge, Long> hidden = new HashMap<>();

    /** Each plain edge takes two entries: its source, then its target. */
    private final ExpiryQueue<NodeId> expiries = new ExpiryQueue<>();

    /** The state of the edge that {@link #change} was last called on, before and after that call. */
    private long before;

    private long after;

    /** Records each change of an {@link EdgeState}. */
    interface StateLog {
        void changed(NodeId source, NodeId target, long before, long after);
    }

    /** For a graph in which nothing expires and nothing is logged. */
    public EdgeSet(ReachShard graph) {
        this(graph, new Windows(Duration.ofDays(1), null), (source, target, before, after) -> {});
    }

    EdgeSet(ReachShard graph, Windows windows, StateLog log) {
        this.graph = graph;
        this.windows = windows;
        this.log = log;
    }

    /** Applies an operation, whose time is in Unix seconds. */
    public void apply(EdgeOp op, NodeId source, NodeId target, long time, EdgeListener listener) {
        change(source, target, state -> EdgeState.after(state, op, time));
        report(source, target, listener);
    }

    /** Checks up to {@code budget} edges that may have expired as a window opens, and tells whether that was all of them. */
    public boolean expire(long window, int budget, EdgeListener listener) {
        for (int left = budget; left > 0 && expiries.earliest() <= window; left--) {
            NodeId source = expiries.remove();
            NodeId target = expiries.remove();
            change(source, target, state -> expiry(state) <= window ? EdgeState.expired(state) : state);
            report(source, target, listener);
        }
        return expiries.earliest() > window;
    }

    /** The next window in which an edge may expire, or {@link Windows#NEVER}. */
    public long nextExpiry() {
        return expiries.earliest();
    }

    /** Whether an edge with this state was last inserted as a plain edge at or after a Unix second. */
    public static boolean wasInsertedSince(long state, long second) {
        return EdgeState.isPlain(state) && EdgeState.lastSeen(state) >= second;
    }

    /** Sets a state that was read from the log, without logging it again. */
    void restore(NodeId source, NodeId target, long state) {
        change(source, target, any -> state);
    }

    /** Lists the edges that have a state but are not in the graph. */
    List<DirectedEdge> hiddenEdges() {
        return List.copyOf(hidden.keySet());
    }

    /** Hands over an edge with its state, unless the edge is no longer hidden. */
    void listIfHidden(DirectedEdge edge, ReachShard.EdgeSink sink) {
        Long state = hidden.get(edge);
        if (state != null) {
            sink.accept(edge.source(), edge.target(), state);
        }
    }

    private void report(NodeId source, NodeId target, EdgeListener listener) {
        if (before != after) {
            log.changed(source, target, before, after);
        }
        if (EdgeState.isPresent(before) != EdgeState.isPresent(after)) {
            listener.changed(source, target, EdgeState.isPresent(after));
        }
    }

    private void change(NodeId source, NodeId target, LongUnaryOperator change) {
        graph.updateEdge(source, target, stored -> {
            before = stored != ReachShard.ABSENT ? stored : takeHidden(source, target);
            after = change.applyAsLong(before);
            return EdgeState.isPresent(after) ? after : ReachShard.ABSENT;
        });
        if (after != EdgeState.NOTHING && !EdgeState.isPresent(after)) {
            hidden.put(new DirectedEdge(source, target), after);
        }
        long expiry = expiry(after);
        if (expiry != Windows.NEVER && expiry != expiry(before)) {
            expiries.add(expiry, graph.shared(source));
            expiries.add(expiry, graph.shared(target));
        }
    }

    private long takeHidden(NodeId source, NodeId target) {
        Long state = hidden.isEmpty() ? null : hidden.remove(new DirectedEdge(source, target));
        return state == null ? EdgeState.NOTHING : state;
    }

    private long expiry(long state) {
        return EdgeState.isPlain(state) ? windows.expiry(EdgeState.lastSeen(state)) : Windows.NEVER;
    }
}
