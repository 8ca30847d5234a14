package io.groundswell.algorithms.multipass;

import io.groundswell.algorithms.graph.NeighbourArrays;
import io.groundswell.algorithms.graph.NodeSet;
import io.groundswell.algorithms.graph.NodeTable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;

/**
 * Makes a matching a largest one of a graph in memory, by Edmonds' algorithm (1965).
 *
 * <p>From each unmatched node it grows a tree of paths whose edges are in turn outside and inside the matching. A node at an even depth is
 * <em>outer</em>, and one at an odd depth <em>inner</em>. An edge between two outer nodes closes a cycle of odd length, a <em>blossom</em>,
 * which then counts as one outer node. A path that ends at another unmatched node is <em>augmenting</em>: swapping its edges makes the
 * matching one larger.
 *
 * <p>A tree without such a path keeps its labels. In the end they prove that the matching is a largest one: see {@link #couldHelp}.
 */
final class BlossomSearch {
    private static final int NONE = NodeTable.NONE;
    private static final byte UNLABELLED = 0;
    private static final byte OUTER = 1;
    private static final byte INNER = 2;

    private final NeighbourArrays graph;
    private final int[] mates;
    private final byte[] labels;

    /** Indexed by node: the node across the unmatched edge by which a path leads from it towards the root. */
    private final int[] parents;

    /** A union-find whose roots are the blossoms' bases, their nodes nearest to the tree's root. */
    private final int[] bases;

    private final IntArrayList outer = new IntArrayList();
    private final IntArrayList tree = new IntArrayList();
    private final NodeSet onPath = new NodeSet();

    /** {@code mates} holds each node's partner, or {@link NodeTable#NONE}, and is changed in place. A matched node stays matched. */
    BlossomSearch(NeighbourArrays graph, int[] mates) {
        this.graph = graph;
        this.mates = mates;
        this.labels = new byte[mates.length];
        this.parents = new int[mates.length];
        this.bases = IntStream.range(0, mates.length).toArray();
        for (int root = 0; root < mates.length; root++) {
            if (mates[root] == NONE && augmentsFrom(root)) {
                tree.forEach(node -> {
                    labels[node] = UNLABELLED;
                    bases[node] = node;
                });
            }
        }
    }

    /**
     * Whether adding an edge to the graph could lead to a larger matching. The edges for which this is false have an inner end, lie within
     * one blossom, or join two unlabelled nodes. No matching of such edges is larger than the present one (Tutte and Berge).
     */
    boolean couldHelp(int a, int b) {
        return labels[a] != INNER
                && labels[b] != INNER
                && (labels[a] == OUTER || labels[b] == OUTER)
                && base(a) != base(b);
    }

    boolean isInner(int node) {
        return labels[node] == INNER;
    }

    private boolean augmentsFrom(int root) {
        outer.clear();
        tree.clear();
        label(root, OUTER);
        for (int next = 0; next < outer.size(); next++) {
            int node = outer.getInt(next);
            for (int cell = graph.start(node); cell < graph.end(node); cell++) {
                int other = graph.neighbour(cell);
                if (labels[other] == UNLABELLED) {
                    parents[other] = node;
                    if (mates[other] == NONE) {
                        augment(other);
                        return true;
                    }
                    label(other, INNER);
                    label(mates[other], OUTER);
                } else if (labels[other] == OUTER && base(other) != base(node)) {
                    int base = commonAncestor(node, other);
                    contract(node, other, base);
                    contract(other, node, base);
                }
            }
        }
        return false;
    }

    private void label(int node, byte label) {
        if (labels[node] == UNLABELLED) {
            tree.add(node);
        }
        labels[node] = label;
        if (label == OUTER) {
            outer.add(node);
        }
    }

    private void augment(int end) {
        for (int node = end; node != NONE; ) {
            int next = mates[parents[node]];
            mates[node] = parents[node];
            mates[parents[node]] = node;
            node = next;
        }
    }

    /** Climbs from both nodes in turn, so that the time is in proportion to the blossom and not to the tree's depth. */
    private int commonAncestor(int a, int b) {
        onPath.clear();
        int[] at = {base(a), base(b)};
        for (int side = 0; ; side ^= 1) {
            int node = at[side];
            if (node != NONE) {
                if (onPath.contains(node)) {
                    return node;
                }
                onPath.add(node);
                at[side] = mates[node] == NONE ? NONE : base(parents[mates[node]]);
            }
        }
    }

    /** Joins one side of a cycle to its base, and points its outer nodes the other way round the cycle. */
    private void contract(int start, int across, int base) {
        int previous = across;
        for (int node = start; base(node) != base; node = parents[previous]) {
            parents[node] = previous;
            previous = mates[node];
            if (labels[previous] == INNER) {
                label(previous, OUTER);
            }
            if (bases[node] == node) {
                bases[node] = base;
            }
            if (bases[previous] == previous) {
                bases[previous] = base;
            }
        }
    }

    private int base(int node) {
        int at = node;
        while (bases[at] != at) {
            bases[at] = bases[bases[at]];
            at = bases[at];
        }
        return at;
    }
}
