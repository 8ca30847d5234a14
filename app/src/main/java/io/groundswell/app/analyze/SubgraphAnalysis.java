package io.groundswell.app.analyze;

import io.groundswell.algorithms.summary.KeptEdge;
import io.groundswell.algorithms.summary.Subgraph;
import io.groundswell.serdes.event.Spreadsheets;
import java.util.List;
import java.util.function.IntFunction;

/** The base of the analyses whose summary is a subgraph. Their report lists the edges that were kept. */
abstract class SubgraphAnalysis extends FileAnalysis {
    /** Reports how many edges were kept, and their weight, and lists them. */
    final Report kept(EdgeChanges<? extends SummaryListener<? extends Subgraph>> graph) {
        Subgraph summary = graph.listener.summary();
        return kept(report(graph), graph::name, summary.kept(), summary.bytes());
    }

    final Report kept(Report report, IntFunction<String> names, List<KeptEdge> kept, long bytes) {
        List<List<Object>> rows = kept.stream()
                .limit(limitOfFullList())
                .map(edge -> List.<Object>of(names.apply(edge.a()), names.apply(edge.b()), edge.weight()))
                .toList();
        report.figure("size", kept.size())
                .figure("weight", kept.stream().mapToDouble(KeptEdge::weight).sum())
                .figure("stateBytes", bytes);
        return format == ReportFormat.CSV
                ? report.table(
                        "kept",
                        rows,
                        Spreadsheets.EDGE_COLUMNS,
                        row -> List.of(row.get(0), row.get(1), "Undirected", row.get(2)))
                : report.table("kept", rows, List.of("source", "target", "weight"), row -> row);
    }
}
