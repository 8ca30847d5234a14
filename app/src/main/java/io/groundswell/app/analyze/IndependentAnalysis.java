package io.groundswell.app.analyze;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.multipass.IndependentSet;
import io.groundswell.topology.query.nodes.Node;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "independent",
        description = "Nodes that share no edge, and to which no other can be added.",
        sortOptions = false)
final class IndependentAnalysis extends FileAnalysis {
    @Override
    String howToNeedLess() {
        return "";
    }

    @Override
    Report analyse() {
        return inPasses(EdgeChanges.View.PAIRS, (edges, report) -> {
            List<NodeId> members = IndependentSet.lowDegreesFirst(edges, seed)
                    .members()
                    .mapToObj(edges::id)
                    .sorted()
                    .toList();
            return report.figure("size", members.size())
                    .table(
                            "members",
                            Node.ids(members.stream().limit(limitOfMembers()).toList()),
                            List.of("id"),
                            List::of);
        });
    }
}
