package io.groundswell.algorithms.multipass;

import io.groundswell.algorithms.graph.EdgeSequence;
import io.groundswell.algorithms.graph.Pair;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The group of nodes with the most edges per member in an undirected graph, within a factor of 2 + ε, by peeling (Bahmani, Kumar and
 * Vassilvitskii, 2012). It takes O(log(n)/ε) passes, and about 16 bytes per node.
 *
 * <p>Each pass counts the degrees among the nodes that are left, and removes the share ε/(2 + ε) with the lowest. All of those have a
 * degree of at most 2 + ε times the present density. Every member of the densest group has a degree of at least that group's density. So
 * in the pass that first removes one of them, the present density is within the factor.
 *
 * <p>Two additions to the paper keep that promise. A pass also removes every node whose degree is below the best density so far, since it
 * cannot be in the densest group. And at the end, nodes leave or join the best group for as long as that raises its density.
 */
public final class DensestSubgraph {
    /** The most passes in which the best group is improved. */
    private static final int MOST_IMPROVEMENTS = 20;

    private final EdgeSequence edges;

    /** Indexed by node: its edges to the members of the group that was last counted. */
    private final int[] degrees;

    private BitSet best = new BitSet();
    private long bestEdges;

    /** Reads the edges, each of which must be listed one way only. */
    public DensestSubgraph(EdgeSequence edges, double epsilon) {
        checkEpsilon(epsilon);
        this.edges = edges;
        this.degrees = new int[edges.nodes()];
        peel(epsilon / (2 + epsilon));
        improve();
    }

    /** Throws {@link IllegalArgumentException} if it is out of range, and otherwise returns it. */
    public static double checkEpsilon(double epsilon) {
        if (!(epsilon >= 0.001 && epsilon <= 10)) {
            throw new IllegalArgumentException("epsilon must be from 0.001 to 10");
        }
        return epsilon;
    }

    public IntStream members() {
        return best.stream();
    }

    /** How many members a node has edges to. */
    public int degreeInGroup(int node) {
        return degrees[node];
    }

    /** The edges among the members. */
    public long innerEdges() {
        return bestEdges;
    }

    /** The edges among the members, divided by the members. */
    public double density() {
        return best.isEmpty() ? 0 : (double) bestEdges / best.cardinality();
    }

    private void peel(double share) {
        BitSet left = new BitSet();
        left.set(0, edges.nodes());
        while (!left.isEmpty()) {
            keepIfDenser(left, count(left));
            long[] byDegree = left.stream()
                    .mapToLong(node -> Pair.ordered(degrees[node], node))
                    .toArray();
            Arrays.sort(byDegree);
            double density = density();
            for (int place = 0;
                    place < byDegree.length
                            && (place < share * byDegree.length || Pair.first(byDegree[place]) < density);
                    place++) {
                left.clear(Pair.second(byDegree[place]));
            }
        }
    }

    /** Drops the members that have fewer edges than the density, or if there are none, adds the other nodes that have more. */
    private void improve() {
        count(best);
        for (int pass = 0; pass < MOST_IMPROVEMENTS; pass++) {
            double density = density();
            BitSet next = (BitSet) best.clone();
            best.stream().filter(node -> degrees[node] < density).forEach(next::clear);
            if (next.equals(best)) {
                IntStream.range(0, degrees.length)
                        .filter(node -> degrees[node] > density)
                        .forEach(next::set);
            }
            if (next.equals(best)) {
                return;
            }
            best = next;
            bestEdges = count(best);
        }
    }

    private void keepIfDenser(BitSet group, long innerEdges) {
        if ((double) innerEdges / group.cardinality() > density()) {
            best = (BitSet) group.clone();
            bestEdges = innerEdges;
        }
    }

    /** Sets {@link #degrees} for a group, and returns the edges inside it. */
    private long count(BitSet group) {
        Arrays.fill(degrees, 0);
        edges.forEachEdge((a, b) -> {
            if (group.get(a)) {
                degrees[b]++;
            }
            if (group.get(b)) {
                degrees[a]++;
            }
        });
        return group.stream().mapToLong(node -> degrees[node]).sum() / 2;
    }
}
