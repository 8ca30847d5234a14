package io.groundswell.algorithms.graph;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.sampling.Storable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gives each node id a small index, and reuses the indices of removed nodes. */
public final class NodeTable {
    /** The index of no node. */
    public static final int NONE = -1;

    private @Nullable NodeId[] ids = new NodeId[16];
    private int[] tokens = new int[16];
    /** Linear probing. A slot holds an index plus one, or 0. */
    private int[] slots = new int[32];

    private final IntArrayList free = new IntArrayList();
    private int end;

    /** The node's index, or {@link #NONE}. */
    public int find(NodeId id) {
        return slots[slotOf(id)] - 1;
    }

    /** The node's index, which is new if the node is. */
    public int intern(NodeId id) {
        int slot = slotOf(id);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        int node = free.isEmpty() ? end++ : free.popInt();
        if (node == ids.length) {
            ids = Arrays.copyOf(ids, node + node / 2);
            tokens = Arrays.copyOf(tokens, ids.length);
        }
        ids[node] = id;
        tokens[node] = id.token();
        slots[slot] = node + 1;
        if (size() > slots.length / 2) {
            rehash();
        }
        return node;
    }

    public void remove(int node) {
        int mask = slots.length - 1;
        int hole = slotOf(id(node));
        for (int slot = (hole + 1) & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
            int home = tokens[slots[slot] - 1] & mask;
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

    /** The length that arrays by node should have. It only grows. */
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
        slots = new int[2 * Integer.highestOneBit(ids.length)];
        rehash();
    }

    private int slotOf(NodeId id) {
        int mask = slots.length - 1;
        int token = id.token();
        int slot = token & mask;
        while (slots[slot] != 0 && !(tokens[slots[slot] - 1] == token && id.equals(ids[slots[slot] - 1]))) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void rehash() {
        slots = new int[slots.length * 2];
        int mask = slots.length - 1;
        for (int node = 0; node < end; node++) {
            if (inUse(node)) {
                int slot = tokens[node] & mask;
                while (slots[slot] != 0) {
                    slot = (slot + 1) & mask;
                }
                slots[slot] = node + 1;
            }
        }
    }
}
