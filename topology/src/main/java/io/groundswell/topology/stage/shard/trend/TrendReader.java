package io.groundswell.topology.stage.shard.trend;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.trend.WindowScorer;
import io.groundswell.topology.result.EdgeChange;
import io.groundswell.topology.result.ReachChange;
import io.groundswell.topology.stage.shard.protocol.Barrier;
import io.groundswell.topology.time.Window;
import io.groundswell.topology.time.Windows;
import io.groundswell.topology.transport.EventCounts;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What queries can read of a shard's windows, the closed ones and the open one. The caller holds the shard's lock. */
public final class TrendReader {
    private final Windows windows;
    private final Barrier barrier;
    private final MoveTracker moves;
    private final EdgeChangeSample edgeChanges;
    private final WindowArchive archive;
    private final WindowCloser closer;

    public TrendReader(
            Windows windows,
            Barrier barrier,
            MoveTracker moves,
            EdgeChangeSample edgeChanges,
            WindowArchive archive,
            WindowCloser closer) {
        this.windows = windows;
        this.barrier = barrier;
        this.moves = moves;
        this.edgeChanges = edgeChanges;
        this.archive = archive;
        this.closer = closer;
    }

    /** The closed windows. */
    public WindowArchive archive() {
        return archive;
    }

    public long windowOf(Window span) {
        return windows.of(span.start().getEpochSecond());
    }

    public long openWindow() {
        return barrier.window();
    }

    public EventCounts openCounts() {
        return barrier.inWindow();
    }

    /** The nodes that may have moved in the open window. */
    public List<NodeId> touched() {
        return moves.touched();
    }

    public Optional<MoveTracker.Moved> openMove(NodeId node) {
        return moves.of(node);
    }

    /** How the open window would be scored if it closed with this sum of all shards' reports. */
    public WindowScorer scoring(WindowReport total) {
        return closer.scoring(total);
    }

    /** A node's moves in the windows from {@code first} to {@code last}, both included, oldest first. */
    public List<ReachChange> history(NodeId node, long first, long last) {
        long open = barrier.window();
        Optional<ReachChange> inOpenWindow = moves.of(node)
                .filter(any -> first <= open && open <= last)
                .map(moved -> new ReachChange(
                        Window.of(windows, open, false),
                        moved.move().before(),
                        moved.move().after()));
        return Stream.concat(archive.history(node, first, last).stream(), inOpenWindow.stream())
                .toList();
    }

    /** How a node's degree changed in the window that holds a time, if that is known. */
    public Optional<Long> degreeChange(NodeId node, Instant time) {
        long window = windows.of(time.getEpochSecond());
        return window == barrier.window()
                ? moves.of(node)
                        .map(moved ->
                                (long) moved.move().degreeAfter() - moved.move().degreeBefore())
                : archive.degreeChange(node, window);
    }

    /** The first {@link EdgeChangeSample#PER_NODE} edges that a node gained or lost in a window. */
    public List<EdgeChange> edgeChanges(NodeId node, long window) {
        return window == barrier.window() ? edgeChanges.of(node) : archive.changes(node, window);
    }
}
