package io.groundswell.algorithms.multipass;

import io.groundswell.algorithms.graph.EdgeSequence;
import io.groundswell.algorithms.sampling.SplitMix64;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;

/**
 * PageRank: the share of its time that a random walk spends at each node. At each step the walk follows one of the node's outgoing edges
 * with the probability called <em>damping</em>. Otherwise, or if the node has none, it starts again.
 *
 * <p>Each step is one pass, and the memory is at most 32 bytes per node.
 */
public final class PageRank {
    /** The ranks' errors add up to at most this. */
    static final double TOLERANCE = 1e-8;

    /** A rank r has a standard error of about √(r / this), or less. */
    static final long WALKS = 1_000_000_000;

    private final double damping;

    public PageRank(double damping) {
        if (!(damping > 0 && damping <= 0.99)) {
            throw new IllegalArgumentException("damping must be above 0 and at most 0.99");
        }
        this.damping = damping;
    }

    /** Every node's rank, where the walk starts at any node. It is computed by power iteration. */
    public double[] global(EdgeSequence edges) {
        int nodes = edges.nodes();
        int[] degrees = StreamDegrees.outgoing(edges);
        double[] ranks = new double[nodes];
        double[] perEdge = new double[nodes];
        double[] received = new double[nodes];
        Arrays.fill(ranks, 1.0 / nodes);
        // Each step shrinks the error by the damping, so all later changes add up to at most this bound.
        for (double change = 2; change * damping / (1 - damping) > TOLERANCE; ) {
            Arrays.setAll(perEdge, node -> degrees[node] == 0 ? 0 : damping * ranks[node] / degrees[node]);
            Arrays.fill(received, 0);
            edges.forEachEdge((source, target) -> received[target] += perEdge[source]);
            double restart = (1 - Arrays.stream(received).sum()) / nodes;
            change = 0;
            for (int node = 0; node < nodes; node++) {
                change += Math.abs(received[node] + restart - ranks[node]);
                ranks[node] = received[node] + restart;
            }
        }
        return ranks;
    }

    /**
     * Every node's rank, where the walk always starts at one of some nodes. It is the node's share of the visits of {@link #WALKS} random
     * walks (Avrachenkov and others, 2007), which all take a step in each pass.
     *
     * <p>Walks at one node are kept as a count, and are split evenly over its edges. Only the remainder is placed by chance. Each single walk
     * is still a random walk, but the time does not grow with their number.
     */
    public double[] personalised(EdgeSequence edges, IntSet from, long seed) {
        int nodes = edges.nodes();
        int[] degrees = StreamDegrees.outgoing(edges);
        int[] edgesLeft = new int[nodes];
        long[] leaving = new long[nodes];
        long[] arrived = new long[nodes];
        double[] visits = new double[nodes];
        SplitMix64 random = new SplitMix64(seed);
        from.forEach(node -> arrived[node] = WALKS / from.size());
        while (Arrays.stream(arrived).anyMatch(walks -> walks > 0)) {
            for (int node = 0; node < nodes; node++) {
                visits[node] += (double) arrived[node];
                leaving[node] = arrived[node] == 0 ? 0 : goingOn(arrived[node], random);
                arrived[node] = 0;
                edgesLeft[node] = degrees[node];
            }
            edges.forEachEdge((source, target) -> {
                if (leaving[source] > 0) {
                    int among = edgesLeft[source]--;
                    long walks = (leaving[source] + random.below(among)) / among;
                    leaving[source] -= walks;
                    arrived[target] += walks;
                }
            });
        }
        double total = Arrays.stream(visits).sum();
        return Arrays.stream(visits).map(count -> count / total).toArray();
    }

    /** The damping's share of some walks, rounded up or down at random so that its expectation is exact. */
    private long goingOn(long walks, SplitMix64 random) {
        return (long) (damping * walks + random.below(1L << 32) * 0x1p-32);
    }
}
