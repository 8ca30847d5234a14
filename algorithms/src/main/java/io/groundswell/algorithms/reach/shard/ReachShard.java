package io.groundswell.algorithms.reach.shard;

import io.groundswell.algorithms.cover.DynamicCover;
import io.groundswell.algorithms.graph.Adjacency;
import io.groundswell.algorithms.graph.EdgeSequence;
import io.groundswell.algorithms.graph.Graph;
import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.graph.NodeSet;
import io.groundswell.algorithms.graph.NodeTable;
import io.groundswell.algorithms.reach.PublishedReach;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.counter.CounterBuilder;
import io.groundswell.algorithms.reach.counter.Counters;
import io.groundswell.algorithms.reach.counter.HllEstimator;
import io.groundswell.algorithms.reach.mirror.Mirrors;
import io.groundswell.algorithms.reach.mirror.Ownership;
import io.groundswell.algorithms.reach.mirror.Subscribers;
import io.groundswell.algorithms.reach.parallel.WorkerPool;
import io.groundswell.algorithms.reach.ranking.ReachTable;
import io.groundswell.algorithms.reach.update.Batch;
import io.groundswell.algorithms.reach.update.ChangedCounters;
import io.groundswell.algorithms.reach.update.Propagator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;

/**
 * Holds the nodes that one shard owns, with their outgoing edges, and keeps their reach up to date. A lone shard owns
 * every node.
 *
 * <p>Changes to edges are collected in a batch. {@link #propagate} applies the batch to the counters, hop by hop, and
 * {@link #publish} then makes the results visible in {@link #published}.
 *
 * <p>Only one thread at a time may use a shard, with one exception: the published values and the neighbours may be read
 * during {@code propagate}, which is the slow step.
 */
public final class ReachShard {
    /** The edge state of an edge that is not in the graph. */
    public static final long ABSENT = Long.MIN_VALUE;

    private final ReachOptions options;
    private final NodeTable nodes;
    private final Graph graph = new Graph();
    private final InnerNodes innerNodes = new InnerNodes(graph);
    private final DynamicCover cover = new DynamicCover(graph, this::noteNodeChange);
    private final Counters counters;
    private final Ownership ownership;
    private final Subscribers subscribers;
    private final NodeLifecycle lifecycle;
    private final Batch batch;
    private final ChangedCounters changedCounters;
    private final Propagator propagator;
    private final ReachTable table;
    private final Publisher publisher;
    private final Mirrors mirrors;
    private final EdgePrefetcher prefetcher;

    /** The nodes whose edges, subscribers, received counters or place in the cover have changed since the last batch. */
    private final NodeSet dirty = new NodeSet();

    /** The nodes whose published values may be out of date for a reason other than a changed counter. */
    private final NodeSet stale = new NodeSet();

    /** Takes an edge with its edge state. */
    public interface EdgeSink {
        void accept(NodeId source, NodeId target, long edgeState);
    }

    public ReachShard(ReachOptions options, int shard, int shards) {
        this.options = options;
        int hops = options.hops();
        // The widest arrays are the published values, and the subscribers with one bit for each shard.
        nodes = new NodeTable(Math.max(hops + 1, shards / Long.SIZE + 1));
        WorkerPool pool = new WorkerPool(/* busyCores= */ shards > 1);
        counters = new Counters(new HllEstimator(options.precision()), hops, nodes, graph, shards == 1);
        ownership = new Ownership(shard, shards);
        subscribers = new Subscribers(shards, hops);
        lifecycle = new NodeLifecycle(counters, ownership, subscribers, options.coverOnly(), this::grow);
        batch = new Batch(hops, options.strategy());
        changedCounters = new ChangedCounters(subscribers);
        propagator = new Propagator(
                counters, batch, changedCounters, stale, ownership, innerNodes::reachesPastSuccessors, pool);
        table = new ReachTable(counters.estimator, hops, nodes);
        ReachReader reader = new ReachReader(counters, innerNodes, cover, subscribers);
        publisher = new Publisher(reader, table, lifecycle, innerNodes, pool);
        mirrors = new Mirrors(counters, ownership, subscribers, batch.received, new MirrorHost());
        prefetcher = new EdgePrefetcher(nodes, graph, cover, innerNodes, ownership);
    }

    public PublishedReach published() {
        return table;
    }

    public Mirrors mirrors() {
        return mirrors;
    }

    public long edges() {
        return graph.edges();
    }

    public boolean contains(NodeId source, NodeId target) {
        int from = nodes.find(source);
        int to = nodes.find(target);
        return from != NodeTable.NONE && to != NodeTable.NONE && graph.contains(from, to);
    }

    /**
     * Prepares the processor's cache for changes to some edges, and changes nothing itself. Give a few hundred edges,
     * as source, target, source, target and so on.
     */
    public void prefetch(List<NodeId> ends) {
        prefetcher.prefetch(ends);
    }

    /** Tells whether the edge is new. */
    public boolean insert(NodeId source, NodeId target) {
        return !source.equals(target)
                && updateEdge(source, target, edgeState -> edgeState == ABSENT ? 0 : edgeState) == ABSENT;
    }

    /**
     * Inserts all of a sequence's edges, and with {@code bothWays} the reverse after each. The reach and the cover are
     * those that single inserts give, but this is several times as fast. It is for a lone shard that has never had an
     * edge.
     */
    public void load(EdgeSequence edges, boolean bothWays) {
        if (nodes.end() > 0 || !counters.hopsNest) {
            throw new IllegalStateException("only a new, lone shard can be loaded");
        }
        nodes.reserve(edges.nodes());
        for (int node = 0; node < edges.nodes(); node++) {
            noteNodeChange(lifecycle.intern(edges.id(node)));
        }
        graph.load(edges, bothWays);
        edges.forEachBlock((ends, length) -> {
            for (int at = 0; at < length; at += 2) {
                cover.inserted(ends[at], ends[at + 1]);
            }
        });
        batch.forceRebuild();
    }

    /** Tells whether the edge was there. */
    public boolean delete(NodeId source, NodeId target) {
        return updateEdge(source, target, edgeState -> ABSENT) != ABSENT;
    }

    /**
     * Replaces an edge's state: 64 bits that the shard keeps with the edge for the caller. A change from {@link
     * #ABSENT} inserts the edge, and a change to {@code ABSENT} deletes it. This shard must own the source. A self-loop
     * is never inserted.
     *
     * @return the edge state before the change
     */
    public long updateEdge(NodeId sourceId, NodeId targetId, LongUnaryOperator change) {
        Adjacency out = graph.out();
        int source = nodes.find(sourceId);
        int target = nodes.find(targetId);
        int cell = source == NodeTable.NONE || target == NodeTable.NONE ? -1 : out.find(source, target);
        long before = cell < 0 ? ABSENT : out.edgeState(cell);
        long after = change.applyAsLong(before);
        if (cell >= 0 && after != ABSENT) {
            out.setEdgeState(cell, after);
        } else if (cell >= 0) {
            graph.remove(source, target);
            cover.deleted(source, target);
            noteEdgeChange(source, target, false);
        } else if (after != ABSENT && !sourceId.equals(targetId)) {
            source = source == NodeTable.NONE ? lifecycle.intern(sourceId) : source;
            target = target == NodeTable.NONE ? lifecycle.intern(targetId) : target;
            graph.add(source, target, after);
            cover.inserted(source, target);
            noteEdgeChange(source, target, true);
        }
        return before;
    }

    /** Whether the published values reflect every change. */
    public boolean isCurrent() {
        return dirty.isEmpty() && stale.isEmpty() && changedCounters.size() == 0;
    }

    /** Brings the counters up to date. */
    public void propagate() {
        for (int i = 0; i < dirty.size(); i++) {
            prepare(dirty.get(i));
        }
        propagator.run();
        mirrors.review(dirty);
        dirty.clear();
    }

    /** Computes every counter again, whatever the batch holds. */
    public void rebuild() {
        batch.forceRebuild();
        propagate();
    }

    /**
     * Publishes the results of {@link #propagate}, and must directly follow it. The listener is told of each node that
     * came, left or changed its reach.
     */
    public void publish(Consumer<NodeId> listener) {
        publisher.publish(stale, changedCounters, listener);
    }

    /**
     * This shard's own instance of an id, or the argument if it has none. Keeping that instance costs no further
     * memory.
     */
    public NodeId shared(NodeId id) {
        int node = nodes.find(id);
        return node == NodeTable.NONE ? id : nodes.id(node);
    }

    /** Up to {@code limit} of a node's successors. The newest come first, except where deletes have reordered them. */
    public List<NodeId> successors(NodeId id, int limit) {
        return neighbours(graph.out(), id, limit);
    }

    /** Up to {@code limit} of a node's predecessors, among the nodes that this shard owns. */
    public List<NodeId> predecessors(NodeId id, int limit) {
        return neighbours(graph.in(), id, limit);
    }

    /** How many of this shard's edges leave or enter a node. The sum over all shards is its degree in both directions. */
    public int edgesAt(NodeId id) {
        int node = nodes.find(id);
        return node == NodeTable.NONE ? 0 : graph.out().size(node) + graph.in().size(node);
    }

    /**
     * Lists a node's successors, or else its predecessors on this shard, from a position that starts at 0.
     *
     * @return the position for the next call, or -1 at the end
     */
    public int listNeighbours(NodeId id, boolean successors, int position, int limit, Consumer<NodeId> sink) {
        Adjacency adjacency = successors ? graph.out() : graph.in();
        int node = nodes.find(id);
        int size = node == NodeTable.NONE ? 0 : adjacency.size(node);
        int next = position;
        for (; next < size && next - position < limit; next++) {
            sink.accept(nodes.id(adjacency.neighbour(adjacency.start(node) + next)));
        }
        return next < size ? next : -1;
    }

    /** The node's partner in the matching from which this shard's vertex cover comes. */
    public Optional<NodeId> mate(NodeId id) {
        int node = nodes.find(id);
        return node == NodeTable.NONE || !cover.contains(node)
                ? Optional.empty()
                : Optional.of(nodes.id(cover.mate(node)));
    }

    /** A node's counters as of the last batch, from hop 1. Call only while the shard {@link #isCurrent}. */
    public List<CounterView> counters(NodeId id) {
        int node = nodes.find(id);
        CounterBuilder builder = new CounterBuilder(counters.estimator);
        List<CounterView> views = new ArrayList<>();
        for (int hop = 1; node != NodeTable.NONE && options.hops() > 1 && hop <= options.hops(); hop++) {
            counters.read(builder, node, hop);
            views.add(CounterView.of(hop, counters.atHop(hop).has(node), builder));
        }
        return views;
    }

    /** Every node's index is below this. An index stays the same while its node is there. */
    public int indexEnd() {
        return nodes.end();
    }

    /** Lists the outgoing edges of the node at an index. */
    public void listEdges(int node, EdgeSink sink) {
        Adjacency out = graph.out();
        for (int cell = out.start(node); cell < out.end(node); cell++) {
            sink.accept(nodes.id(node), nodes.id(out.neighbour(cell)), out.edgeState(cell));
        }
    }

    /** Lists a node's outgoing edges. */
    public void listEdges(NodeId id, EdgeSink sink) {
        int node = nodes.find(id);
        if (node != NodeTable.NONE) {
            listEdges(node, sink);
        }
    }

    /** Bytes of heap in the lists of neighbours, edge states included. */
    public long adjacencyBytes() {
        return graph.out().bytes() + graph.in().bytes();
    }

    /** Bytes of heap in the counters. */
    public long counterBytes() {
        return counters.bytes();
    }

    NodeTable nodes() {
        return nodes;
    }

    Graph graph() {
        return graph;
    }

    boolean inCover(int node) {
        return cover.contains(node);
    }

    private void grow(int capacity) {
        ownership.grow(capacity);
        graph.grow(capacity);
        innerNodes.grow(capacity);
        counters.grow(capacity);
        cover.grow(capacity);
        subscribers.grow(capacity);
        table.grow(capacity);
        propagator.grow(capacity);
    }

    private void noteNodeChange(int node) {
        dirty.add(node);
        ownership.interestMayHaveChanged(node);
    }

    private void noteEdgeChange(int source, int target, boolean insert) {
        innerNodes.count(source, target, insert ? 1 : -1);
        batch.add(source, target, insert, edges());
        noteNodeChange(source);
        if (graph.in().size(target) == (insert ? 1 : 0)) {
            noteNodeChange(target);
        }
    }

    private void prepare(int node) {
        stale.add(node);
        if (ownership.isMirror(node)) {
            byte[] first = batch.received.atHop(1).get(node);
            if (first != null) {
                innerNodes.setInner(node, first.length > 0, stale);
            }
            return;
        }
        innerNodes.setInner(node, graph.out().size(node) > 0, stale);
        boolean storesAll = !options.coverOnly() || cover.contains(node) || subscribers.any(node);
        if (storesAll != counters.storesAllHops(node)) {
            counters.setStoresAllHops(node, storesAll);
            if (storesAll) {
                batch.fill(node);
            }
        }
    }

    private List<NodeId> neighbours(Adjacency adjacency, NodeId id, int limit) {
        int node = nodes.find(id);
        List<NodeId> found = new ArrayList<>();
        for (int i = 1; node != NodeTable.NONE && i <= Math.min(limit, adjacency.size(node)); i++) {
            found.add(nodes.id(adjacency.neighbour(adjacency.end(node) - i)));
        }
        return found;
    }

    private final class MirrorHost implements Mirrors.Host {
        @Override
        public int intern(NodeId id) {
            return lifecycle.intern(id);
        }

        @Override
        public boolean inCover(int node) {
            return cover.contains(node);
        }

        @Override
        public void markDirty(int node) {
            dirty.add(node);
        }

        @Override
        public void markStale(int node) {
            stale.add(node);
        }
    }
}
