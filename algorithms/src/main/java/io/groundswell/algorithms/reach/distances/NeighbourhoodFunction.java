package io.groundswell.algorithms.reach.distances;

import io.groundswell.algorithms.graph.EdgeSequence;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * One run of HyperANF (Boldi, Rosa and Vigna, 2011) over edges that need not be in memory. A node's counter at hop r is the union of its
 * own and its successors' at hop r − 1. Each hop is one pass, and only those two levels of counters are kept.
 */
final class NeighbourhoodFunction {
    private NeighbourhoodFunction() {}

    /** The sum of all counters' sizes at each hop, from hop 0 to the last at which a counter changed. */
    static double[] of(EdgeSequence edges, NodeCounters counters) {
        long[][] below = new long[edges.nodes()][];
        long[][] above = new long[edges.nodes()][];
        double[] sizes = new double[edges.nodes()];
        Arrays.setAll(above, counters::start);
        Arrays.setAll(below, node -> new long[above[node].length]);
        DoubleArrayList sums = new DoubleArrayList();
        double sum = 0;
        BitSet changed = new BitSet();
        changed.set(0, edges.nodes());
        do {
            for (int node = changed.nextSetBit(0); node >= 0; node = changed.nextSetBit(node + 1)) {
                System.arraycopy(above[node], 0, below[node], 0, above[node].length);
                double size = counters.size(above[node]);
                sum += size - sizes[node];
                sizes[node] = size;
            }
            sums.add(sum);
            // A counter that did not change at the hop below has nothing new to pass on.
            BitSet news = (BitSet) changed.clone();
            changed.clear();
            edges.forEachEdge((source, target) -> {
                if (news.get(target) && counters.merge(above[source], below[target])) {
                    changed.set(source);
                }
            });
        } while (!changed.isEmpty());
        return sums.toDoubleArray();
    }
}
