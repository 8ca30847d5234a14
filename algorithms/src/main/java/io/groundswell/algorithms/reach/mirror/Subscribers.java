package io.groundswell.algorithms.reach.mirror;

import io.groundswell.algorithms.graph.NodeSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.Stream;

/** Knows which shards mirror each owned node, and which counters still have to be sent to them. */
public final class Subscribers {
    private final int shards;
    /**
     * The number of longs that each node has in the two bit sets below, at one bit per shard. A lone shard needs none.
     */
    private final int words;

    private long[] mirroring = {};
    private long[] covering = {};
    /** Indexed by hop: the nodes whose counter has changed, and must be sent to all their subscribers. */
    private final NodeSet[] changed;
    /**
     * Indexed by hop: the new subscriptions that still need their first counter, as node, shard, node, shard and so on.
     */
    private final IntArrayList[] firstSends;

    /** Sends a node's counter at a hop to a shard. */
    interface Sender {
        void send(int shard, int node, int hop);
    }

    public Subscribers(int shards, int hops) {
        this.shards = shards;
        this.words = shards == 1 ? 0 : (shards + 63) / 64;
        this.changed = Stream.generate(NodeSet::new).limit(hops).toArray(NodeSet[]::new);
        this.firstSends = Stream.generate(IntArrayList::new).limit(hops).toArray(IntArrayList[]::new);
    }

    public void grow(int capacity) {
        mirroring = Arrays.copyOf(mirroring, capacity * words);
        covering = Arrays.copyOf(covering, capacity * words);
    }

    public boolean any(int node) {
        return anyIn(mirroring, node);
    }

    public boolean anyCovers(int node) {
        return anyIn(covering, node);
    }

    Interest interest(int node, int shard) {
        if (words == 0 || !isSet(mirroring, node, shard)) {
            return Interest.NONE;
        }
        return isSet(covering, node, shard) ? Interest.MIRROR_IN_COVER : Interest.MIRROR;
    }

    public void set(int node, int shard, Interest interest) {
        // A counter is sent even if the node is a sink, which is what the subscriber assumes. A counter that was sent
        // for an earlier subscription may still be on its way, and must be overwritten.
        for (int hop = 1;
                hop < firstSends.length && interest != Interest.NONE && !isSet(mirroring, node, shard);
                hop++) {
            firstSends[hop].add(node);
            firstSends[hop].add(shard);
        }
        put(mirroring, node, shard, interest != Interest.NONE);
        put(covering, node, shard, interest == Interest.MIRROR_IN_COVER);
    }

    /** Has every counter that a shard mirrors sent to it again, once. */
    void sendAllTo(int shard, int nodes) {
        for (int hop = 1; hop < firstSends.length; hop++) {
            IntArrayList toOthers = new IntArrayList();
            for (int i = 0; i < firstSends[hop].size(); i += 2) {
                if (firstSends[hop].getInt(i + 1) != shard) {
                    toOthers.addElements(toOthers.size(), firstSends[hop].elements(), i, 2);
                }
            }
            firstSends[hop] = toOthers;
            for (int node = 0; node < nodes; node++) {
                if (isSet(mirroring, node, shard)) {
                    toOthers.add(node);
                    toOthers.add(shard);
                }
            }
        }
    }

    /** About how many counters of a hop wait to be sent. One that goes to several shards may count once. */
    int waiting(int hop) {
        return changed[hop].size() + firstSends[hop].size() / 2;
    }

    /** Whether counters at a hop can be mirrored. Those of the last hop never are, and a lone shard has no mirrors. */
    public boolean isMirrored(int hop) {
        return words > 0 && hop < changed.length;
    }

    public void changed(int node, int hop) {
        if (isMirrored(hop) && any(node)) {
            changed[hop].add(node);
        }
    }

    /**
     * Sends about {@code budget} waiting counters, from hop 1 up to {@code lastHop}, and tells whether none is left
     * there.
     */
    boolean sendPending(int lastHop, int budget, Sender sender) {
        int left = budget;
        for (int hop = 1; hop <= Math.min(lastHop, changed.length - 1); hop++) {
            for (; left > 0 && !firstSends[hop].isEmpty(); left--) {
                int shard = firstSends[hop].popInt();
                int node = firstSends[hop].popInt();
                if (isSet(mirroring, node, shard) && !changed[hop].contains(node)) {
                    sender.send(shard, node, hop);
                }
            }
            while (left > 0 && !changed[hop].isEmpty()) {
                int node = changed[hop].pop();
                for (int shard = 0; shard < shards; shard++) {
                    if (isSet(mirroring, node, shard)) {
                        sender.send(shard, node, hop);
                        left--;
                    }
                }
            }
            if (!firstSends[hop].isEmpty() || !changed[hop].isEmpty()) {
                return false;
            }
        }
        return true;
    }

    private boolean anyIn(long[] bits, int node) {
        for (int word = node * words; word < (node + 1) * words; word++) {
            if (bits[word] != 0) {
                return true;
            }
        }
        return false;
    }

    private boolean isSet(long[] bits, int node, int shard) {
        return (bits[node * words + (shard >>> 6)] & (1L << shard)) != 0;
    }

    private void put(long[] bits, int node, int shard, boolean set) {
        int word = node * words + (shard >>> 6);
        bits[word] = set ? bits[word] | (1L << shard) : bits[word] & ~(1L << shard);
    }
}
