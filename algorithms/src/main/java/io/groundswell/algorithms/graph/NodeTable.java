package io.groundswell.algorithms.graph;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.sampling.Storable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each node id a small index, and reuses the indices of removed nodes. */
public final class NodeTable {
    /** The index of no node. */
    public static final int NONE = -1;

    /** The hash table for more nodes than this would soon be longer than an array can be. */
    private static final int MAX_NODES = 1 << 29;

    private final int maxNodes;
    private @Nullable NodeId[] ids = new NodeId[16];
    private int[] tokens = new int[16];
    /**
     * A linear-probing hash table. A slot has the token in its high half and the index plus one in its low half, or is
     * 0 if free.
     */
    private long[] slots = new long[32];

    private final IntArrayList free = new IntArrayList();
    private int end;

    @SuppressWarnings("UnusedVariable") // Storing the sum keeps the JIT from dropping the loads.
    private long prefetched;

    public NodeTable() {
        this(1);
    }

    /**
     * A table whose user keeps arrays with up to so many entries for each node. The table refuses a node for which such
     * an array would be too long.
     */
    public NodeTable(int entriesPerNode) {
        maxNodes = Math.min(MAX_NODES, (Integer.MAX_VALUE - 8) / entriesPerNode);
    }

    /** The node's index, or {@link #NONE}. */
    public int find(NodeId id) {
        return nodeIn(slots[slotOf(id)]);
    }

    /**
     * Loads into the cache the slot where a search for the id starts. The result only keeps the JIT from dropping the
     * load.
     */
    public long prefetch(NodeId id) {
        return slots[id.token() & (slots.length - 1)];
    }

    /**
     * Like {@link #find}, but compares only the token. In the rare case that two ids share a token, it can give the
     * wrong node.
     */
    public int guess(NodeId id) {
        return nodeIn(slots[probe(id.token(), id.token())]);
    }

    /**
     * Gives the {@link #guess} for each of a few hundred ids, and loads into the cache what finding them will read. Each
     * loop follows only references that an earlier one has loaded, so the processor waits for all its misses at once.
     */
    public int[] prefetch(List<NodeId> wanted) {
        long read = 0;
        int[] nodes = new int[wanted.size()];
        for (int i = 0; i < nodes.length; i++) {
            read += prefetch(wanted.get(i));
        }
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = guess(wanted.get(i));
        }
        for (int node : nodes) {
            read += node == NONE ? 0 : id(node).hash();
        }
        for (int node : nodes) {
            read += node == NONE ? 0 : id(node).length();
        }
        prefetched += read;
        return nodes;
    }

    /** The node's index, which is new if the node is. */
    public int intern(NodeId id) {
        int slot = slotOf(id);
        if (slots[slot] != 0) {
            return nodeIn(slots[slot]);
        }
        checkRoomFor(size() + 1);
        int node = free.isEmpty() ? end++ : free.popInt();
        if (node == ids.length) {
            // Grow by only a sixteenth. Every other array indexed by node takes the same length, so unused entries cost
            // far more than frequent copying does.
            ids = Arrays.copyOf(ids, Math.min(maxNodes, node + Math.max(16, node / 16)));
            tokens = Arrays.copyOf(tokens, ids.length);
        }
        ids[node] = id;
        tokens[node] = id.token();
        slots[slot] = entry(node);
        if (size() > slots.length / 3 * 2) {
            rehash(2 * slots.length);
        }
        return node;
    }

    /**
     * Makes room for so many nodes in all, so that nothing is copied while they are added. A little room is left over,
     * or else the very next node would have every array that is indexed by node copied.
     */
    public void reserve(int count) {
        checkRoomFor(count);
        ids = Arrays.copyOf(ids, Math.max(ids.length, Math.min(maxNodes, count + count / 128)));
        tokens = Arrays.copyOf(tokens, ids.length);
        int length = slots.length;
        while (count > length / 3 * 2) {
            length *= 2;
        }
        rehash(length);
    }

    public void remove(int node) {
        int mask = slots.length - 1;
        int hole = slotOf(id(node));
        for (int slot = (hole + 1) & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
            int home = (int) (slots[slot] >> 32) & mask;
            if (((slot - home) & mask) >= ((slot - hole) & mask)) {
                slots[hole] = slots[slot];
                hole = slot;
            }
        }
        slots[hole] = 0;
        ids[node] = null;
        free.add(node);
    }

    public NodeId id(int node) {
        return requireNonNull(ids[node]);
    }

    public int token(int node) {
        return tokens[node];
    }

    public boolean inUse(int node) {
        return ids[node] != null;
    }

    public int size() {
        return end - free.size();
    }

    /** Every index is below this. */
    public int end() {
        return end;
    }

    /** The length that arrays indexed by node should have. It never shrinks. */
    public int capacity() {
        return ids.length;
    }

    /** Writes every index as it is, and the order in which free ones will be reused. */
    void write(DataOutput out) throws IOException {
        out.writeInt(end);
        for (int node = 0; node < end; node++) {
            out.writeBoolean(inUse(node));
            if (inUse(node)) {
                id(node).write(out);
            }
        }
        Storable.writeInts(out, free.elements(), free.size());
    }

    void read(DataInput in) throws IOException {
        end = in.readInt();
        ids = new NodeId[Math.max(16, end)];
        tokens = new int[ids.length];
        for (int node = 0; node < end; node++) {
            if (in.readBoolean()) {
                ids[node] = NodeId.read(in);
                tokens[node] = id(node).token();
            }
        }
        free.addElements(0, Storable.readInts(in));
        rehash(4 * Integer.highestOneBit(ids.length));
    }

    private static int nodeIn(long entry) {
        return (int) entry - 1;
    }

    private long entry(int node) {
        return ((long) tokens[node] << 32) | (node + 1);
    }

    private int slotOf(NodeId id) {
        int slot = probe(id.token(), id.token());
        while (slots[slot] != 0 && !id.equals(ids[nodeIn(slots[slot])])) {
            slot = probe(id.token(), slot + 1);
        }
        return slot;
    }

    /** The next slot that is free or holds the token. */
    private int probe(int token, int from) {
        int mask = slots.length - 1;
        int slot = from & mask;
        while (slots[slot] != 0 && (int) (slots[slot] >> 32) != token) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void checkRoomFor(int count) {
        if (count > maxNodes) {
            throw new IllegalStateException(
                    "A shard holds at most " + maxNodes + " nodes at these settings: use more partitions");
        }
    }

    private void rehash(int length) {
        slots = new long[length];
        int mask = slots.length - 1;
        for (int node = 0; node < end; node++) {
            if (inUse(node)) {
                int slot = tokens[node] & mask;
                while (slots[slot] != 0) {
                    slot = (slot + 1) & mask;
                }
                slots[slot] = entry(node);
            }
        }
    }
}
