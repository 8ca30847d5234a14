package io.groundswell.algorithms.reach.mirror;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.graph.NodeSet;
import io.groundswell.algorithms.graph.NodeTable;
import io.groundswell.algorithms.reach.counter.CounterBuilder;
import io.groundswell.algorithms.reach.counter.Counters;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A shard's side of the exchange of counters with the other shards.
 *
 * <p>When an edge points to a node that another shard owns, this shard declares an interest in that node, and keeps a
 * mirror of its counters below the last hop. In turn it sends its own nodes' counters to the shards with an interest in
 * them: once when they subscribe, and again on each change. It sends whole counters, so sending one twice is harmless.
 *
 * <p>A counter travels as bytes. An empty array means that the node has no successors.
 */
public final class Mirrors {
    private static final byte[] SINK = {};

    private final Counters counters;
    private final NodeTable nodes;
    private final Ownership ownership;
    private final Subscribers subscribers;
    private final ReceivedCounters received;
    private final Host host;
    private final CounterBuilder builder;

    /** The nodes with successors that this shard mirrors, or that it owns and another shard mirrors. */
    private final BitSet sharedInner = new BitSet();

    /** What the mirrors need from the shard that they belong to. */
    public interface Host {
        /** The node's index, which is new if the node is. */
        int intern(NodeId id);

        boolean inCover(int node);

        /** Has the next batch look at the node. */
        void markDirty(int node);

        /** Has the next publication look at the node, and remove it if nothing needs it any more. */
        void markStale(int node);
    }

    /**
     * Takes an interest in a node. The shard is the owner when an interest is declared, and the subscriber when it is
     * listed.
     */
    public interface InterestSink {
        void accept(int shard, NodeId node, Interest interest);
    }

    /** Takes a node's counter. The shard is the subscriber when a counter is sent, and the owner when it is listed. */
    public interface CounterSink {
        void accept(int shard, NodeId node, int hop, byte[] counter);
    }

    public Mirrors(
            Counters counters, Ownership ownership, Subscribers subscribers, ReceivedCounters received, Host host) {
        this.counters = counters;
        this.nodes = counters.nodes;
        this.ownership = ownership;
        this.subscribers = subscribers;
        this.received = received;
        this.host = host;
        this.builder = new CounterBuilder(counters.estimator);
    }

    /** Gives the sink each change of interest that the node's owner has not been told of. */
    public void declare(InterestSink sink) {
        while (!ownership.undeclared.isEmpty()) {
            int node = ownership.undeclared.pop();
            Interest interest = !counters.graph.touches(node)
                    ? Interest.NONE
                    : host.inCover(node) ? Interest.MIRROR_IN_COVER : Interest.MIRROR;
            if (ownership.setDeclared(node, interest)) {
                NodeId id = nodes.id(node);
                sink.accept(id.shard(ownership.shards), id, interest);
            }
            if (interest == Interest.NONE) {
                host.markStale(node);
            }
        }
    }

    /** Records another shard's interest in an owned node, and tells whether it has changed. */
    public boolean setInterest(int shard, NodeId id, Interest interest) {
        int known = nodes.find(id);
        if (interest == (known == NodeTable.NONE ? Interest.NONE : subscribers.interest(known, shard))) {
            return false;
        }
        int node = host.intern(id);
        subscribers.set(node, shard, interest);
        host.markDirty(node);
        return true;
    }

    /** Whether this shard has an edge to a node, or had one so recently that the node has not been removed yet. */
    public boolean knows(NodeId id) {
        return nodes.find(id) != NodeTable.NONE;
    }

    /** Takes a mirror's counter for the next batch. That batch drops it if no edge points to the node by then. */
    public void setCounter(NodeId id, int hop, byte[] counter) {
        int node = host.intern(id);
        received.atHop(hop).put(node, counter);
        host.markDirty(node);
    }

    /**
     * Gives the sink about {@code budget} of the counters that wait to be sent, at the hops up to {@code lastHop}. The
     * counters are those of the last batch, and no change may have come since that batch.
     *
     * @return whether nothing more waits to be sent at those hops
     */
    public boolean send(int lastHop, int budget, CounterSink sink) {
        return subscribers.sendPending(
                lastHop, budget, (shard, node, hop) -> sink.accept(shard, nodes.id(node), hop, counter(node, hop)));
    }

    /**
     * Whether, as of the last batch, no node that this shard mirrors or that others mirror from it has successors. No
     * path then goes on after it has crossed to or from this shard.
     */
    public boolean areAllSinks() {
        return sharedInner.isEmpty();
    }

    /** Call after a batch, with the nodes whose edges, subscribers or received counters it has changed. */
    public void review(NodeSet changed) {
        for (int i = 0; ownership.shards > 1 && i < changed.size(); i++) {
            sharedInner.set(changed.get(i), isSharedInner(changed.get(i)));
        }
    }

    /** About how many counters wait to be sent at a hop below the last. */
    public int waiting(int hop) {
        return subscribers.waiting(hop);
    }

    /** Has every counter that a shard mirrors sent to it again. */
    public void sendAllTo(int shard) {
        subscribers.sendAllTo(shard, nodes.end());
    }

    /** Gives the sink a mirror's newest counters, if this shard still has that mirror. */
    public void list(NodeId id, CounterSink mirrored) {
        int node = nodes.find(id);
        if (node != NodeTable.NONE) {
            list(node, (shard, any, interest) -> {}, mirrored);
        }
    }

    /** Lists the shards with an interest in a node. */
    public List<Integer> subscribers(NodeId id) {
        int node = nodes.find(id);
        return IntStream.range(0, node == NodeTable.NONE ? 0 : ownership.shards)
                .filter(shard -> subscribers.interest(node, shard) != Interest.NONE)
                .boxed()
                .toList();
    }

    /**
     * Lists what a snapshot must store about the node at an index: other shards' interests in it if it is owned, or its
     * counters if it is a mirror.
     */
    public void list(int node, InterestSink interests, CounterSink mirrored) {
        if (ownership.shards == 1 || !nodes.inUse(node)) {
            return;
        }
        NodeId id = nodes.id(node);
        for (int shard = 0; shard < ownership.shards; shard++) {
            Interest interest = subscribers.interest(node, shard);
            if (interest != Interest.NONE) {
                interests.accept(shard, id, interest);
            }
        }
        for (int hop = 1; hop < counters.hops && ownership.isMirror(node); hop++) {
            byte[] waiting = received.atHop(hop).get(node);
            mirrored.accept(id.shard(ownership.shards), id, hop, waiting != null ? waiting : counter(node, hop));
        }
    }

    /** The number of mirrors. */
    public int size() {
        return sizeAmong(0, nodes.end());
    }

    /** The number of mirrors among the nodes whose index is from {@code from} up to but not including {@code to}. */
    public int sizeAmong(int from, int to) {
        return (int) IntStream.range(from, Math.min(to, nodes.end()))
                .filter(node -> nodes.inUse(node) && ownership.isMirror(node))
                .count();
    }

    private boolean isSharedInner(int node) {
        if (!ownership.isMirror(node)) {
            return subscribers.any(node) && counters.graph.out().size(node) > 0;
        }
        // The hops arrive one by one, so a node that has become a sink can still have a counter at a later hop.
        for (int hop = 1; hop < counters.hops; hop++) {
            if (counters.atHop(hop).has(node)) {
                return counters.graph.touches(node);
            }
        }
        return false;
    }

    private byte[] counter(int node, int hop) {
        if (!counters.atHop(hop).has(node) && !counters.isDerived(node, hop)) {
            return SINK;
        }
        counters.read(builder, node, hop);
        return builder.toBytes();
    }
}
