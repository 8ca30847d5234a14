package io.groundswell.topology.stage.shard.graph;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.mirror.Interest;
import io.groundswell.algorithms.reach.shard.ReachShard;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.shard.protocol.FeedbackEntry;
import io.groundswell.topology.store.Journal;
import io.groundswell.topology.transport.DirectedEdge;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongIterators;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A shard's graph in memory, with every change written to a journal. The shard's own counters and its vertex cover are
 * derived from what is journaled, and are not journaled themselves. The entries are:
 *
 * <pre>
 * 0 | source | target | edge state      an edge that this shard owns
 * 1 | node | shard | interest           another shard mirrors one of this shard's nodes
 * 2 | node | hop | counter              this shard's mirror of another shard's node
 * 3 | node | {@link NodeAtClose}
 * 4 | hash of the edge | present        a foreign edge
 * 5                                     all foreign edges are forgotten
 * 6                                     a close is staged from here on, and any earlier one is dropped
 * 7 | node | {@link NodeAtClose}        staged: it counts only from the next entry 8
 * 8                                     what is staged takes effect
 * </pre>
 */
public final class JournaledGraph {
    private static final int EDGE = 0;
    private static final int INTEREST = 1;
    private static final int MIRROR = 2;
    private static final int AT_CLOSE = 3;
    private static final int FOREIGN_EDGE = 4;
    private static final int NO_FOREIGN_EDGES = 5;
    private static final int STAGING_BEGINS = 6;
    private static final int STAGED_AT_CLOSE = 7;
    private static final int STAGING_ENDS = 8;

    /** The size of a foreign edge's entry. */
    private static final long FOREIGN_EDGE_BYTES = 10;
    /** Nodes, foreign edges or hidden edges written in one step of a snapshot. */
    private static final int SNAPSHOT_SLICE = 5000;

    private final ReachShard reach;
    private final EdgeSet edges;

    /**
     * This map is filled in the order of another hash table: at a close from the touched nodes, and at a restore from its own snapshot.
     * With open addressing, that would take quadratic time.
     */
    private final Map<NodeId, NodeAtClose> atClose = new HashMap<>();
    /**
     * Hashes of the foreign edges: those that another shard owns, but whose undirected edge this shard reports to the
     * summaries.
     */
    private final LongOpenHashSet foreignEdges = new LongOpenHashSet();

    /** A mirror can change many times in a window, so it is journaled only when {@link #journalMirrors} is called. */
    private final ObjectLinkedOpenHashSet<NodeId> unjournaled = new ObjectLinkedOpenHashSet<>();

    private final Journal journal;
    private final ByteWriter entry = new ByteWriter();
    private @Nullable Snapshot snapshot;

    /** Null unless a close is being staged. */
    private @Nullable List<Map.Entry<NodeId, NodeAtClose>> staged;

    /**
     * How far a snapshot has come. It may miss what is added or changed while it runs, since such changes are journaled
     * anyway.
     */
    private static final class Snapshot {
        final Journal.SnapshotStart start;
        final Iterator<NodeId> nodesAtClose;
        final LongIterator foreignEdges;
        final Iterator<DirectedEdge> hiddenEdges;
        int node;

        Snapshot(Journal.SnapshotStart start, Set<NodeId> nodesAtClose, long[] foreign, List<DirectedEdge> hidden) {
            this.start = start;
            this.nodesAtClose = List.copyOf(nodesAtClose).iterator();
            // Adding them to a growing set in that set's own order would take quadratic time.
            Arrays.sort(foreign);
            this.foreignEdges = LongIterators.wrap(foreign);
            this.hiddenEdges = hidden.iterator();
        }
    }

    /** Restores the graph from the journal. The counters are not built yet. */
    public JournaledGraph(Settings settings, int shard, Journal journal) {
        this.journal = journal;
        this.reach = new ReachShard(settings.reach(), shard, settings.partitions());
        this.edges = new EdgeSet(reach, settings.windows(), this::edgeChanged);
        ReachShard.EdgeSink restore = edges::restore;
        journal.replay(in -> read(in, restore, this));
        staged = null;
    }

    public ReachShard reach() {
        return reach;
    }

    /** Edges must be changed through this, and not through {@link #reach}, so that the changes are journaled. */
    public EdgeSet edges() {
        return edges;
    }

    public void setInterest(int shard, NodeId node, Interest interest) {
        if (reach.mirrors().setInterest(shard, node, interest)) {
            logInterest(shard, node, interest, interest == Interest.NONE ? 2 : 1);
        }
    }

    public void setMirror(NodeId node, int hop, byte[] counter) {
        if (reach.mirrors().knows(node)) {
            reach.mirrors().setCounter(node, hop, counter);
            unjournaled.add(reach.shared(node));
        }
    }

    /** Whether a mirror has changed since it was last journaled. */
    public boolean hasUnjournaledMirrors() {
        return !unjournaled.isEmpty();
    }

    /** Journals some of the mirrors that have changed, and tells whether there were any. */
    public boolean journalMirrors() {
        boolean any = !unjournaled.isEmpty();
        for (int left = SNAPSHOT_SLICE; left > 0 && !unjournaled.isEmpty(); left--) {
            reach.mirrors()
                    .list(unjournaled.removeLast(), (owner, node, hop, counter) -> logMirror(node, hop, counter, 1));
        }
        return any;
    }

    public boolean hasForeignEdge(long hash) {
        return foreignEdges.contains(hash);
    }

    public void setForeignEdge(long hash, boolean present) {
        putForeignEdge(hash, present);
        logForeignEdge(hash, present);
    }

    public void forgetForeignEdges() {
        int outdatedBytes = (int) Math.min(Integer.MAX_VALUE, FOREIGN_EDGE_BYTES * foreignEdges.size());
        journal.append(entry.clear().tag(NO_FOREIGN_EDGES), outdatedBytes);
        foreignEdges.clear();
    }

    public NodeAtClose atLastClose(NodeId node) {
        return atClose.getOrDefault(node, NodeAtClose.NONE);
    }

    public Set<NodeId> nodesAtLastClose() {
        return atClose.keySet();
    }

    public void setAtLastClose(NodeId node, NodeAtClose values) {
        logAtClose(AT_CLOSE, node, values, (putAtClose(node, values) ? 1 : 0) + (values.isNone() ? 1 : 0));
    }

    /**
     * Journals a node's values for a close that is too large for one call. They take effect together, at {@link #applyStagedClose}. A
     * restart before that drops them.
     */
    public void stageAtClose(NodeId node, NodeAtClose values) {
        if (staged == null) {
            staged = new ArrayList<>();
            journal.append(entry.clear().tag(STAGING_BEGINS), 1);
        }
        staged.add(Map.entry(node, values));
        logAtClose(STAGED_AT_CLOSE, node, values, (atClose.containsKey(node) ? 1 : 0) + (values.isNone() ? 1 : 0));
    }

    public void applyStagedClose() {
        if (staged != null) {
            journal.append(entry.clear().tag(STAGING_ENDS), 1);
            putStaged();
        }
    }

    public void save() {
        journal.save();
    }

    /** Does a bounded piece of keeping the journal short, and tells whether there was any to do. */
    public boolean compact() {
        // A replay starts at a snapshot, and so would miss the first part of a close that was being staged.
        if (snapshot == null && staged == null && journal.wantsSnapshot()) {
            snapshot = new Snapshot(
                    journal.beginSnapshot(), atClose.keySet(), foreignEdges.toLongArray(), edges.hiddenEdges());
        }
        if (snapshot == null) {
            return journal.trim();
        }
        if (continueSnapshot(snapshot)) {
            journal.endSnapshot(snapshot.start);
            snapshot = null;
        }
        return true;
    }

    private boolean continueSnapshot(Snapshot running) {
        int left = SNAPSHOT_SLICE;
        for (; left > 0 && running.foreignEdges.hasNext(); left--) {
            long hash = running.foreignEdges.nextLong();
            if (foreignEdges.contains(hash)) {
                logForeignEdge(hash, true);
            }
        }
        for (; left > 0 && running.hiddenEdges.hasNext(); left--) {
            edges.listIfHidden(
                    running.hiddenEdges.next(), (source, target, state) -> logEdge(source, target, state, 0));
        }
        for (; left > 0 && running.node < reach.indexEnd(); left--, running.node++) {
            reach.listEdges(running.node, (source, target, state) -> logEdge(source, target, state, 0));
            reach.mirrors()
                    .list(
                            running.node,
                            (shard, node, interest) -> logInterest(shard, node, interest, 0),
                            (owner, node, hop, counter) -> logMirror(node, hop, counter, 0));
        }
        for (; left > 0 && running.nodesAtClose.hasNext(); left--) {
            NodeId node = running.nodesAtClose.next();
            logAtClose(AT_CLOSE, node, atLastClose(node), 0);
        }
        return left > 0;
    }

    private void edgeChanged(NodeId source, NodeId target, long before, long after) {
        logEdge(source, target, after, (before == 0 ? 0 : 1) + (after == 0 ? 1 : 0));
    }

    private void putForeignEdge(long hash, boolean present) {
        if (present) {
            foreignEdges.add(hash);
        } else {
            foreignEdges.remove(hash);
        }
    }

    private void logForeignEdge(long hash, boolean present) {
        journal.append(entry.clear().tag(FOREIGN_EDGE).ordered(hash).flag(present), present ? 0 : 2);
    }

    private boolean putAtClose(NodeId node, NodeAtClose values) {
        return (values.isNone() ? atClose.remove(node) : atClose.put(reach.shared(node), values)) != null;
    }

    private void putStaged() {
        requireNonNull(staged).forEach(change -> putAtClose(change.getKey(), change.getValue()));
        staged = null;
    }

    private void logEdge(NodeId source, NodeId target, long state, int outdates) {
        journal.append(entry.clear().tag(EDGE).node(source).node(target).number(state), outdates);
    }

    private void logInterest(int shard, NodeId node, Interest interest, int outdates) {
        journal.append(
                entry.clear().tag(INTEREST).node(node).number(shard).tag(FeedbackEntry.INTERESTS.indexOf(interest)),
                outdates);
    }

    private void logMirror(NodeId node, int hop, byte[] counter, int outdates) {
        journal.append(entry.clear().tag(MIRROR).node(node).tag(hop).bytes(counter), outdates);
    }

    private void logAtClose(int kind, NodeId node, NodeAtClose values, int outdates) {
        values.write(entry.clear().tag(kind).node(node));
        journal.append(entry, outdates);
    }

    /** Reads one entry, and hands it to the graph that is being restored, if there is one. Edges go to their own sink. */
    static void read(ByteReader in, ReachShard.EdgeSink edges, @Nullable JournaledGraph graph) {
        int kind = in.tag();
        if (kind == EDGE) {
            edges.accept(in.node(), in.node(), in.number());
            return;
        }
        Consumer<JournaledGraph> change = readChange(kind, in);
        if (graph != null) {
            change.accept(graph);
        }
    }

    private static Consumer<JournaledGraph> readChange(int kind, ByteReader in) {
        switch (kind) {
            case FOREIGN_EDGE -> {
                long hash = in.ordered();
                boolean present = in.flag();
                return graph -> graph.putForeignEdge(hash, present);
            }
            case NO_FOREIGN_EDGES -> {
                return graph -> graph.foreignEdges.clear();
            }
            case INTEREST -> {
                NodeId node = in.node();
                int shard = in.integer();
                Interest interest = FeedbackEntry.INTERESTS.get(in.tag());
                return graph -> graph.reach.mirrors().setInterest(shard, node, interest);
            }
            case MIRROR -> {
                NodeId node = in.node();
                int hop = in.tag();
                byte[] counter = in.bytes();
                return graph -> graph.reach.mirrors().setCounter(node, hop, counter);
            }
            case AT_CLOSE -> {
                NodeId node = in.node();
                NodeAtClose values = NodeAtClose.read(in);
                return graph -> graph.putAtClose(node, values);
            }
            case STAGING_BEGINS -> {
                return graph -> graph.staged = new ArrayList<>();
            }
            case STAGED_AT_CLOSE -> {
                NodeId node = in.node();
                NodeAtClose values = NodeAtClose.read(in);
                return graph -> requireNonNull(graph.staged).add(Map.entry(graph.reach.shared(node), values));
            }
            case STAGING_ENDS -> {
                return JournaledGraph::putStaged;
            }
            default -> throw new IllegalStateException("Unknown journal entry " + kind);
        }
    }
}
