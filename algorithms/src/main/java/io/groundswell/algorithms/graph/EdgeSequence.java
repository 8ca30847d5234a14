package io.groundswell.algorithms.graph;

/**
 * Edges from which a graph is built in one step. They need not be in memory, since they are only ever read from first
 * to last. Nodes are numbered from 0, and no two have the same id. An edge may be repeated, but none is a self-loop.
 */
public interface EdgeSequence {
    /** Takes some consecutive edges. */
    interface BlockSink {
        /** The first {@code length} ints are source, target, source, target and so on. They hold only during the call. */
        void accept(int[] ends, int length);
    }

    /** Takes one edge. */
    interface EdgeVisitor {
        void visit(int source, int target);
    }

    int nodes();

    NodeId id(int node);

    /** Lists all edges, the same ones at every call. Two threads may call this at the same time. */
    void forEachBlock(BlockSink sink);

    /** Lists the same edges one by one. */
    default void forEachEdge(EdgeVisitor visitor) {
        forEachBlock((ends, length) -> {
            for (int at = 0; at < length; at += 2) {
                visitor.visit(ends[at], ends[at + 1]);
            }
        });
    }
}
