package io.groundswell.algorithms.multipass;

import io.groundswell.algorithms.graph.EdgeSequence;
import io.groundswell.algorithms.graph.NodeTable;
import io.groundswell.algorithms.sampling.SplitMix64;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A maximal independent set of an undirected graph: no two members share an edge, and every other node has an edge to a member.
 *
 * <p>It is the set that results from going through the nodes in a given order, and taking each that has no edge to an earlier member. Each
 * round takes all undecided nodes that come before all their undecided neighbours. Under a random order, O(log n) rounds are enough with
 * high probability (Fischer and Noever, 2018). A round is two passes, and the memory is 8 bytes per node.
 */
public final class IndependentSet {
    private final EdgeSequence edges;

    /** Indexed by node: nodes with lower values come earlier. */
    private final long[] order;

    private final BitSet members = new BitSet();

    private IndependentSet(EdgeSequence edges, long[] order) {
        this.edges = edges;
        this.order = order;
        BitSet undecided = new BitSet();
        undecided.set(0, edges.nodes());
        while (!undecided.isEmpty()) {
            takeEarliest(undecided);
        }
    }

    /** The order depends only on the ids and the seed. */
    public static IndependentSet inRandomOrder(EdgeSequence edges, long seed) {
        return new IndependentSet(edges, randomOrder(edges, seed));
    }

    /**
     * Nodes of low degree come first, which gives a larger set. Degrees within a factor of √2 count as equal, so that there are still only
     * O(log² n) rounds.
     */
    public static IndependentSet lowDegreesFirst(EdgeSequence edges, long seed) {
        int[] degrees = StreamDegrees.atBothEnds(edges);
        long[] order = randomOrder(edges, seed);
        Arrays.setAll(order, node -> {
            int degreeClass = Long.SIZE - Long.numberOfLeadingZeros((long) degrees[node] * degrees[node]);
            return ((long) degreeClass << 56) | (order[node] >>> 8);
        });
        return new IndependentSet(edges, order);
    }

    public IntStream members() {
        return members.stream();
    }

    /**
     * Correlation clustering by pivots (Ailon, Charikar and Newman, 2008), in one more pass: each node joins the earliest member that it has
     * an edge to. Under a random order, the expected number of disagreements is at most 3 times the least possible. A disagreement is an
     * edge between two clusters, or a pair without an edge inside one.
     *
     * @return for each node, the member that stands for its cluster
     */
    public int[] pivots() {
        int[] pivots = new int[edges.nodes()];
        Arrays.setAll(pivots, node -> members.get(node) ? node : NodeTable.NONE);
        edges.forEachEdge((a, b) -> {
            int member = members.get(a) ? a : b;
            int other = members.get(a) ? b : a;
            if (members.get(member) && (pivots[other] == NodeTable.NONE || comesBefore(member, pivots[other]))) {
                pivots[other] = member;
            }
        });
        return pivots;
    }

    boolean comesBefore(int a, int b) {
        return order[a] != order[b] ? order[a] < order[b] : a < b;
    }

    private static long[] randomOrder(EdgeSequence edges, long seed) {
        long[] order = new long[edges.nodes()];
        Arrays.setAll(order, node -> SplitMix64.hash(edges.id(node).hash(), seed));
        return order;
    }

    private void takeEarliest(BitSet undecided) {
        BitSet earliest = (BitSet) undecided.clone();
        edges.forEachEdge((a, b) -> {
            if (undecided.get(a) && undecided.get(b)) {
                earliest.clear(comesBefore(a, b) ? b : a);
            }
        });
        members.or(earliest);
        undecided.andNot(earliest);
        if (!undecided.isEmpty()) {
            edges.forEachEdge((a, b) -> {
                if (earliest.get(a) || earliest.get(b)) {
                    undecided.clear(a);
                    undecided.clear(b);
                }
            });
        }
    }
}
