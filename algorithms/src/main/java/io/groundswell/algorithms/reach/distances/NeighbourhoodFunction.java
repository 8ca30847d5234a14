package io.groundswell.algorithms.reach.distances;

import io.groundswell.algorithms.graph.EdgeSequence;
import io.groundswell.algorithms.reach.parallel.NodePartition;
import io.groundswell.algorithms.reach.parallel.WorkerPool;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/**
 * One run of HyperANF (Boldi, Rosa and Vigna, 2011) over edges that need not be in memory. A node's counter at hop r is the union of its
 * own and its successors' at hop r − 1. Each hop is one pass, and only those two levels of counters are kept.
 */
final class NeighbourhoodFunction {
    /** A smaller block of edges is merged on one thread. */
    private static final int MIN_PARALLEL_EDGES = 2048;

    private final NodeCounters counters;
    private final long[][] below;
    private final long[][] above;
    private final double[] sizes;

    /** Indexed by node: whether its counter changed at the hop below. If not, it has nothing new to pass on. */
    private final boolean[] changedBelow;

    private final boolean[] changed;

    private NeighbourhoodFunction(int nodes, NodeCounters counters) {
        this.counters = counters;
        above = new long[nodes][];
        below = new long[nodes][];
        Arrays.setAll(above, counters::start);
        Arrays.setAll(below, node -> new long[above[node].length]);
        sizes = new double[nodes];
        changedBelow = new boolean[nodes];
        changed = new boolean[nodes];
        Arrays.fill(changed, true);
    }

    /** The sum of all counters' sizes at each hop, from hop 0 to the last at which a counter changed. */
    static double[] of(EdgeSequence edges, NodeCounters counters) {
        NeighbourhoodFunction run = new NeighbourhoodFunction(edges.nodes(), counters);
        WorkerPool pool = new WorkerPool(/* busyCores= */ false);
        DoubleArrayList sums = new DoubleArrayList();
        while (run.endHop() || sums.isEmpty()) {
            sums.add(Arrays.stream(run.sizes).sum());
            edges.forEachBlock((ends, length) -> {
                int parts = pool.parts(length / 2, MIN_PARALLEL_EDGES);
                pool.run(parts, part -> run.merge(ends, length, new NodePartition(part, parts)));
            });
        }
        return sums.toDoubleArray();
    }

    /** Each thread changes the counters of its own sources only. */
    private void merge(int[] ends, int length, NodePartition sources) {
        for (int at = 0; at < length; at += 2) {
            int source = ends[at];
            int target = ends[at + 1];
            if (sources.has(source) && changedBelow[target] && counters.merge(above[source], below[target])) {
                changed[source] = true;
            }
        }
    }

    /** Makes the upper level the lower one, and tells whether any counter had changed. */
    private boolean endHop() {
        boolean any = false;
        for (int node = 0; node < sizes.length; node++) {
            changedBelow[node] = changed[node];
            if (changed[node]) {
                System.arraycopy(above[node], 0, below[node], 0, above[node].length);
                sizes[node] = counters.size(above[node]);
                changed[node] = false;
                any = true;
            }
        }
        return any;
    }
}
