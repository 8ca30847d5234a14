package io.groundswell.app.analyze;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.summary.Matching;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "cover",
        description = "Nodes that touch every edge, at most about twice as many or as dear as need be.",
        sortOptions = false)
final class CoverAnalysis extends FileAnalysis {
    @Mixin
    private MatchingFlags flags = new MatchingFlags();

    @Override
    Report analyse() {
        EdgeChanges<SummaryListener<Matching>> graph = flags.read(this, "cover takes only inserts");
        Matching summary = graph.listener.summary();
        List<Integer> cover =
                ranked(graph, summary::price).filter(summary::covers).toList();
        List<String> listed =
                cover.stream().limit(limitOfFullList()).map(graph::name).toList();
        return report(graph)
                .figure("size", cover.size())
                .figure("weight", cover.stream().mapToDouble(summary::price).sum())
                .figure("stateBytes", summary.bytes())
                .table(
                        "cover",
                        listed,
                        List.of("id", "weight"),
                        id -> List.of(id, summary.price(graph.nodes.find(NodeId.of(id)))));
    }
}
