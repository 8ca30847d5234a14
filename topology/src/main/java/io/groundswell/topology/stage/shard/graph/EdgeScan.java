package io.groundswell.topology.stage.shard.graph;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.shard.ReachShard;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.store.StoredRevision;
import io.groundswell.topology.transport.DirectedEdge;
import it.unimi.dsi.fastutil.objects.ObjectArrayFIFOQueue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Hands a shard's stored edges to an analysis that starts empty, a slice at a time, while the graph goes on changing.
 *
 * <p>The scan visits the edges in an order that depends on their ids alone. Its <em>cursor</em> is the last edge
 * visited. Invariant: the analysis has been given exactly those edges of the graph that are at or before the cursor.
 * A change to such an edge is therefore passed on at once, and any other change is left for the scan to find. Only
 * the cursor is stored, and after a crash the scan goes on from there.
 *
 * <p>The edges after the cursor are listed when the shard starts, at 8 bytes of heap each.
 *
 * <pre>C  →  format | has a cursor | source | target      while a scan is under way</pre>
 */
public final class EdgeScan {
    private static final byte[] KEY = Storage.key('C').toBytes();
    private static final Comparator<NodeId> NODE_ORDER =
            Comparator.comparingLong(NodeId::hash).thenComparing(Comparator.naturalOrder());
    private static final Comparator<DirectedEdge> ORDER =
            Comparator.comparing(DirectedEdge::source, NODE_ORDER).thenComparing(DirectedEdge::target, NODE_ORDER);

    private final ReachShard graph;
    private final Storage storage;
    private final int slice;

    /** The edges to visit that were there at the start, in order. Each takes two entries: its source, then its target. */
    private final ObjectArrayFIFOQueue<NodeId> listed;

    /** The edges to visit that came since, and the first of the listed ones. */
    private final TreeSet<DirectedEdge> upcoming = new TreeSet<>(ORDER);

    /** The edge that last moved from {@code listed} to {@code upcoming}. The next one moves once it has been visited. */
    private @Nullable DirectedEdge lastMoved;

    private @Nullable DirectedEdge cursor;
    private boolean running;
    private boolean unsaved;

    /**
     * Starts a scan if the revision was raised, and otherwise goes on with the stored scan, if there is one.
     *
     * @param enabled false if the analysis is off, and so needs no edges
     * @param slice the most edges to visit in one step
     */
    public EdgeScan(ReachShard graph, Storage storage, StoredRevision revision, boolean enabled, int slice) {
        this.graph = graph;
        this.storage = storage;
        this.slice = slice;
        byte[] stored = revision.isRaised() ? null : storage.get(KEY);
        if (stored != null) {
            ByteReader in = ByteReader.versioned(stored);
            cursor = in.flag() ? new DirectedEdge(in.node(), in.node()) : null;
        }
        running = enabled && (revision.isRaised() || stored != null);
        unsaved = revision.isRaised();
        listed = new ObjectArrayFIFOQueue<>(running ? Math.toIntExact(2 * graph.edges()) : 0);
        if (running) {
            listEdges();
        }
    }

    public boolean isRunning() {
        return running;
    }

    /** About how many edges are still to be visited. */
    public long edgesLeft() {
        return listed.size() / 2L + upcoming.size();
    }

    /** Whether an edge is in the graph, and the analysis has been given it. */
    public boolean hasGiven(NodeId source, NodeId target) {
        return graph.contains(source, target) && hasPassed(source, target);
    }

    /** Takes a change of the graph, and tells whether the analysis must be given it now. */
    public boolean admits(NodeId source, NodeId target, boolean present) {
        if (hasPassed(source, target)) {
            return true;
        }
        if (present) {
            upcoming.add(new DirectedEdge(graph.shared(source), graph.shared(target)));
        }
        return false;
    }

    /** Gives the analysis the next slice of edges. The scan ends when none is left. */
    public void step(BiConsumer<NodeId, NodeId> analysis) {
        for (int left = slice; left > 0 && running; left--) {
            if (!listed.isEmpty() && (lastMoved == null || !upcoming.contains(lastMoved))) {
                lastMoved = new DirectedEdge(listed.dequeue(), listed.dequeue());
                upcoming.add(lastMoved);
            }
            DirectedEdge next = upcoming.pollFirst();
            cursor = next;
            running = next != null;
            unsaved = true;
            if (next != null && graph.contains(next.source(), next.target())) {
                analysis.accept(next.source(), next.target());
            }
        }
    }

    public void save() {
        if (unsaved && running) {
            ByteWriter out = ByteWriter.versioned().flag(cursor != null);
            if (cursor != null) {
                out.node(cursor.source()).node(cursor.target());
            }
            storage.put(KEY, out.toBytes());
        } else if (unsaved) {
            storage.delete(KEY);
        }
        unsaved = false;
    }

    private boolean hasPassed(NodeId source, NodeId target) {
        return !running || (cursor != null && ORDER.compare(new DirectedEdge(source, target), cursor) <= 0);
    }

    private void listEdges() {
        List<NodeId> sources = new ArrayList<>();
        for (int node = 0; node < graph.indexEnd(); node++) {
            int before = sources.size();
            graph.listEdges(node, (source, target, state) -> {
                if (sources.size() == before) {
                    sources.add(source);
                }
            });
        }
        sources.sort(NODE_ORDER);
        for (NodeId source : sources) {
            graph.successors(source, Integer.MAX_VALUE).stream()
                    .filter(target -> !hasPassed(source, target))
                    .sorted(NODE_ORDER)
                    .forEachOrdered(target -> {
                        listed.enqueue(source);
                        listed.enqueue(target);
                    });
        }
    }
}
