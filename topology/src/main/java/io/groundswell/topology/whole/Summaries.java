package io.groundswell.topology.whole;

import io.groundswell.algorithms.graph.LiveNodes;
import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.graph.NodeTable;
import io.groundswell.algorithms.sampling.Storable;
import io.groundswell.algorithms.summary.GraphSummary;
import io.groundswell.algorithms.triangles.TriangleCounter;
import io.groundswell.algorithms.triangles.TriangleMethod;
import io.groundswell.topology.Analyses;
import io.groundswell.topology.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The enabled summaries, on one table of nodes. */
final class Summaries implements Storable {
    final LiveNodes nodes;
    final @Nullable TriangleCounter triangles;

    private final List<GraphSummary> all = new ArrayList<>();
    private final List<Storable> stored = new ArrayList<>();

    Summaries(Settings settings) {
        Analyses analyses = settings.analyses();
        nodes = new LiveNodes(analyses.storesGraph());
        stored.add(nodes);
        // ThinkD errs less on a graph that mostly grows. But it never sheds an error, and a sliding window piles them
        // up.
        TriangleMethod method = settings.retain() == null ? TriangleMethod.THINKD : TriangleMethod.FD;
        triangles = analyses.has(Analyses.Name.TRIANGLES)
                ? keep(new TriangleCounter(method, analyses.sample(), settings.seed()), all, stored)
                : null;
    }

    /** Takes one entry: {@code there | a | b}. */
    void apply(boolean there, NodeId first, NodeId second) {
        int a = there ? nodes.enter(first) : nodes.find(first);
        int b = there ? nodes.enter(second) : nodes.find(second);
        if (there) {
            all.forEach(summary -> summary.insert(a, b, 1));
        } else if (a != NodeTable.NONE && b != NodeTable.NONE) {
            all.forEach(summary -> summary.delete(a, b));
            nodes.leave(a);
            nodes.leave(b);
        }
    }

    Map<String, Object> figures() {
        Map<String, Object> figures = new LinkedHashMap<>();
        if (triangles != null) {
            figures.put("triangles", Math.max(0, Math.round(triangles.triangles())));
            figures.put("trianglesExact", triangles.isExact());
            figures.put("transitivity", triangles.transitivity());
        }
        return figures;
    }

    long bytes() {
        return all.stream().mapToLong(GraphSummary::bytes).sum();
    }

    @Override
    public void write(DataOutput out) throws IOException {
        for (Storable part : stored) {
            part.write(out);
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        for (Storable part : stored) {
            part.read(in);
        }
    }

    private static <T extends GraphSummary & Storable> T keep(
            T summary, List<GraphSummary> all, List<Storable> stored) {
        all.add(summary);
        stored.add(summary);
        return summary;
    }
}
