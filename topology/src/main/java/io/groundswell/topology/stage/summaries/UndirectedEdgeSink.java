package io.groundswell.topology.stage.summaries;

import io.groundswell.algorithms.graph.NodeId;
import java.util.List;

/** Takes each undirected edge that enters ({@code present}) or leaves the graph. */
interface UndirectedEdgeSink {
    void accept(boolean present, NodeId a, NodeId b);

    /** Prepares the processor's cache for the next edges, given by two ends each. */
    default void prefetch(List<NodeId> ends) {}
}
