package io.groundswell.topology.stage.summaries;

import io.groundswell.algorithms.graph.LiveNodes;
import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.graph.NodeTable;
import io.groundswell.algorithms.sampling.Storable;
import io.groundswell.algorithms.triangles.TriangleCounter;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The analyses that live in memory. They share one numbering of the nodes, and one checkpoint, which starts with that numbering. */
record InMemorySummaries(LiveNodes nodes, List<WholeGraphAnalysis.InMemory> analyses)
        implements Storable, UndirectedEdgeSink {
    @Override
    public void accept(boolean present, NodeId first, NodeId second) {
        nodes.change(
                present,
                first,
                second,
                (a, b) -> analyses.forEach(analysis -> analysis.summary().insert(a, b, 1)),
                (a, b) -> analyses.forEach(analysis -> analysis.summary().delete(a, b)));
    }

    @Override
    public void prefetch(List<NodeId> ends) {
        int[] likely = nodes.prefetch(ends);
        analyses.forEach(analysis -> analysis.summary().prefetch(likely));
    }

    /** The triangles at a node. Empty if the node is unknown, or triangles are not counted. */
    Optional<Long> triangles(NodeId id) {
        int node = nodes.find(id);
        for (WholeGraphAnalysis.InMemory analysis : analyses) {
            if (node != NodeTable.NONE && analysis.summary() instanceof TriangleCounter counter) {
                return Optional.of(Math.max(0, Math.round(counter.triangles(node))));
            }
        }
        return Optional.empty();
    }

    @Override
    public void write(DataOutput out) throws IOException {
        nodes.write(out);
        for (WholeGraphAnalysis.InMemory analysis : analyses) {
            analysis.state().write(out);
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        nodes.read(in);
        for (WholeGraphAnalysis.InMemory analysis : analyses) {
            analysis.state().read(in);
        }
    }
}
