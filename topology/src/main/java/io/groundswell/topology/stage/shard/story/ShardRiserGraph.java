package io.groundswell.topology.stage.shard.story;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.algorithms.story.EdgeRiser;
import io.groundswell.algorithms.story.Riser;
import io.groundswell.topology.stage.shard.graph.EdgeSet;
import io.groundswell.topology.stage.shard.graph.JournaledGraph;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;

/**
 * Reads a shard's graph for stories. The caller holds the shard's lock.
 *
 * @param since the start of the open window, in Unix seconds
 */
record ShardRiserGraph(JournaledGraph graph, long since) implements RiserGraph {
    @Override
    public EdgeRiser withEdges(Riser riser) {
        NodeId node = riser.node();
        IntAVLTreeSet all = new IntAVLTreeSet();
        IntAVLTreeSet recent = new IntAVLTreeSet();
        int[] degree = {0};
        graph.reach().listEdges(node, (source, target, state) -> {
            degree[0]++;
            keepLowest(all, target.token());
            if (EdgeSet.wasInsertedSince(state, since)) {
                keepLowest(recent, target.token());
            }
        });
        return degree[0] > graph.atLastClose(node).degree() && !recent.isEmpty()
                ? new EdgeRiser(riser, recent.toIntArray(), new int[0])
                : new EdgeRiser(riser, new int[0], all.toIntArray());
    }

    @Override
    public long reach(NodeId node) {
        return graph.reach().published().get(node).map(NodeReach::lastHop).orElse(0L);
    }

    private static void keepLowest(IntAVLTreeSet tokens, int token) {
        if ((tokens.size() < EdgeRiser.MOST_TOKENS || token < tokens.lastInt())
                && tokens.add(token)
                && tokens.size() > EdgeRiser.MOST_TOKENS) {
            tokens.remove(tokens.lastInt());
        }
    }
}
