package io.groundswell.topology.stage.shard.story;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.algorithms.story.EdgeRiser;
import io.groundswell.algorithms.story.Riser;
import io.groundswell.topology.stage.shard.graph.EdgeSet;
import io.groundswell.topology.stage.shard.graph.JournaledGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Reads a shard's graph for stories. The caller holds the shard's lock.
 *
 * @param since the start of the open window, in Unix seconds
 */
record ShardRiserGraph(JournaledGraph graph, long since) implements RiserGraph {
    @Override
    public EdgeRiser withEdges(Riser riser) {
        NodeId node = riser.node();
        IntArrayList all = new IntArrayList();
        IntArrayList recent = new IntArrayList();
        graph.reach().listEdges(node, (source, target, state) -> {
            all.add(target.token());
            if (EdgeSet.wasInsertedSince(state, since)) {
                recent.add(target.token());
            }
        });
        return all.size() > graph.atLastClose(node).degree() && !recent.isEmpty()
                ? new EdgeRiser(riser, lowest(recent), new int[0])
                : new EdgeRiser(riser, new int[0], lowest(all));
    }

    @Override
    public long reach(NodeId node) {
        return graph.reach().published().get(node).map(NodeReach::lastHop).orElse(0L);
    }

    private static int[] lowest(IntArrayList tokens) {
        return tokens.intStream().sorted().limit(EdgeRiser.MOST_TOKENS).toArray();
    }
}
