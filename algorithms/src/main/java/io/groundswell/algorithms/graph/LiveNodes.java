package io.groundswell.algorithms.graph;

import io.groundswell.algorithms.sampling.Storable;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives indices to the nodes of an edge stream whose edges are not stored. It counts the edges at each node, to know
 * when the node has left the graph.
 */
public final class LiveNodes implements Storable {
    private final boolean reuses;
    private final NodeTable table = new NodeTable();
    private int[] touching = {};
    private int size;
    private long edges;

    @SuppressWarnings("UnusedVariable") // Storing the sum keeps the JIT from dropping the loads.
    private long prefetched;

    /**
     * Reusing the index of a node that has left is safe only on a <em>clean</em> stream, which never inserts an edge that
     * is there or deletes one that is not.
     */
    public LiveNodes(boolean reuses) {
        this.reuses = reuses;
    }

    /** Takes an edge by the indices of its ends. */
    public interface Ends {
        void accept(int a, int b);
    }

    /**
     * Counts an inserted edge ({@code there} is true) or a deleted one, and passes it to the matching consumer. The
     * delete of an edge with an unknown end is dropped.
     */
    public void change(boolean there, NodeId first, NodeId second, Ends inserted, Ends deleted) {
        if (there) {
            inserted.accept(enter(first), enter(second));
            return;
        }
        int a = find(first);
        int b = find(second);
        if (a != NodeTable.NONE && b != NodeTable.NONE) {
            deleted.accept(a, b);
            leave(a);
            leave(b);
        }
    }

    /** Prepares the processor's cache for changes at some nodes. See {@link NodeTable#prefetch(List)} for the result. */
    public int[] prefetch(List<NodeId> ids) {
        int[] nodes = table.prefetch(ids);
        for (int node : nodes) {
            prefetched += node == NodeTable.NONE ? 0 : touching[node];
        }
        return nodes;
    }

    /** Counts one more edge at a node, and returns its index. Call for both ends. */
    public int enter(NodeId id) {
        int node = table.intern(id);
        if (node >= touching.length) {
            touching = Arrays.copyOf(touching, table.capacity());
        }
        size += touching[node]++ == 0 ? 1 : 0;
        edges++;
        return node;
    }

    /** Counts one edge less at a node that {@link #find} knows. */
    public void leave(int node) {
        if (touching[node] == 0) {
            return;
        }
        edges--;
        if (--touching[node] == 0) {
            size--;
            if (reuses) {
                table.remove(node);
            }
        }
    }

    /** A node's index, or {@link NodeTable#NONE}. Where indices are not reused, a node that has left keeps its own. */
    public int find(NodeId id) {
        return table.find(id);
    }

    public NodeId id(int node) {
        return table.id(node);
    }

    /** The indices of the nodes that have an edge. */
    public IntStream all() {
        return IntStream.range(0, table.end()).filter(node -> touching[node] > 0);
    }

    public int size() {
        return size;
    }

    public long edges() {
        return edges / 2;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        table.write(out);
        Storable.writeInts(out, touching, table.end());
    }

    @Override
    public void read(DataInput in) throws IOException {
        table.read(in);
        touching = Storable.readInts(in);
        size = (int) all().count();
        edges = Arrays.stream(touching).asLongStream().sum();
    }
}
