package io.groundswell.algorithms.reach.oneshot;

import io.groundswell.algorithms.graph.EdgeBuffer;
import io.groundswell.algorithms.graph.NodeTable;
import io.groundswell.algorithms.reach.counter.HllEstimator;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;

/** What each node adds to a counter. */
final class NodeTokens {
    /** A rank takes this many of the low bits of an entry in {@link #ranks}. */
    static final int RANK_BITS = 8;

    /**
     * Indexed by node: the member that stands for it in an exact counter. That is the first node with the same token,
     * because the engine counts tokens, and so counts two nodes that share one as one.
     */
    final int[] members;

    /** Indexed by node: the register of its token, and below that the token's rank. */
    final int[] ranks;

    NodeTokens(EdgeBuffer edges, HllEstimator estimator) {
        members = new int[edges.nodes()];
        ranks = new int[edges.nodes()];
        Int2IntOpenHashMap firstWithToken = new Int2IntOpenHashMap(edges.nodes());
        firstWithToken.defaultReturnValue(NodeTable.NONE);
        for (int node = 0; node < edges.nodes(); node++) {
            add(node, edges.id(node).token(), firstWithToken, estimator);
        }
    }

    private void add(int node, int token, Int2IntOpenHashMap firstWithToken, HllEstimator estimator) {
        int first = firstWithToken.putIfAbsent(token, node);
        members[node] = first == NodeTable.NONE ? node : first;
        ranks[node] = (estimator.register(token) << RANK_BITS) | estimator.rank(token);
    }
}
