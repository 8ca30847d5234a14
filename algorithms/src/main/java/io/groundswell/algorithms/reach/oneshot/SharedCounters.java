package io.groundswell.algorithms.reach.oneshot;

import org.jspecify.annotations.Nullable;

/**
 * Every node's counter at one hop. Nodes with equal counters can share one, which then belongs to its <em>holder</em>, the
 * node for which it was first computed. In a web graph, the pages of a site often reach the same pages.
 */
final class SharedCounters {
    /** Indexed by node: the holder of its counter. */
    final int[] holders;

    /** Indexed by holder: the members of an exact counter, as node indices in no order. It is null for a dense counter. */
    final int[] @Nullable [] members;

    /** Indexed by holder: the registers of a dense counter, eight in each long. It is null for an exact counter. */
    final long[] @Nullable [] registers;

    SharedCounters(int nodes) {
        holders = new int[nodes];
        members = new int[nodes][];
        registers = new long[nodes][];
    }
}
