package io.groundswell.app.analyze;

import io.groundswell.algorithms.multipass.DensestSubgraph;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "densest",
        description = "The group with the most edges per member, such as a ring of accounts.",
        sortOptions = false)
final class DensestAnalysis extends FileAnalysis {
    @Option(
            names = "--epsilon",
            paramLabel = "E",
            description = "Come within a factor of 2 + E of the densest. A larger E takes fewer passes. Default: 0.1.")
    private double epsilon = 0.1;

    @Override
    String howToNeedLess() {
        return "";
    }

    @Override
    Report analyse() {
        checked(() -> DensestSubgraph.checkEpsilon(epsilon));
        return inPasses(EdgeChanges.View.PAIRS, (edges, report) -> {
            DensestSubgraph group = new DensestSubgraph(edges, epsilon);
            List<Integer> members =
                    ranked(edges.ids, group.members(), group::degreeInGroup).toList();
            return report.figure("size", members.size())
                    .figure("innerEdges", group.innerEdges())
                    .figure("density", group.density())
                    .table(
                            "members",
                            members.stream().limit(limitOfMembers()).toList(),
                            edges::name,
                            List.of("id", "innerEdges"),
                            node -> List.of(edges.name(node), group.degreeInGroup(node)));
        });
    }
}
