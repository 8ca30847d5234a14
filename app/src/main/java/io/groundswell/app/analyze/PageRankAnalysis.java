package io.groundswell.app.analyze;

import io.groundswell.algorithms.multipass.PageRank;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "pagerank",
        description = "The nodes at which a random walk along the edges spends the most time.",
        sortOptions = false)
final class PageRankAnalysis extends FileAnalysis {
    @Option(
            names = "--from",
            paramLabel = "IDS",
            description =
                    "Start every walk at one of these nodes, to rank what is near them. Separate ids with commas, or repeat the option.")
    private List<String> from = new ArrayList<>();

    @Option(
            names = "--damping",
            paramLabel = "D",
            description = "The chance that a walk goes on at each step. Default: 0.85.")
    private double damping = 0.85;

    record Row(String id, double rank) {}

    @Override
    String howToNeedLess() {
        return "";
    }

    @Override
    Report analyse() {
        PageRank method = checked(() -> new PageRank(damping));
        return inPasses(EdgeChanges.View.DIRECTED, (edges, report) -> {
            double[] ranks = from.isEmpty()
                    ? method.global(edges)
                    : method.personalised(edges, NamedNodes.all(edges.ids, "--from", from), seed);
            List<Row> top = ranked(edges.ids, edges.ids.all().filter(node -> ranks[node] > 0), node -> ranks[node])
                    .limit(limit())
                    .map(node -> new Row(edges.name(node), ranks[node]))
                    .toList();
            return report.table("top", top, List.of("id", "rank"), row -> List.of(row.id, row.rank));
        });
    }
}
