package io.groundswell.topology.stage.shard.story;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.story.EdgeRiser;
import io.groundswell.algorithms.story.Riser;

/** What stories need to know of a shard's graph. */
public interface RiserGraph {
    /** A node of plain edges that rose, with the edges that link it to other risers. */
    EdgeRiser withEdges(Riser riser);

    long reach(NodeId node);
}
