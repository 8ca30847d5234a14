package io.groundswell.app.analyze;

import io.groundswell.algorithms.multipass.PageRank;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "pagerank",
        description = "The nodes at which a random walk along the edges spends the most time.",
        sortOptions = false)
final class PageRankAnalysis extends FileAnalysis {
    private static final Logger LOG = LoggerFactory.getLogger(PageRankAnalysis.class);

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
            double[] ranks = from.isEmpty() ? method.global(edges) : personalised(method, edges);
            List<Row> top = ranked(edges.ids, edges.ids.all().filter(node -> ranks[node] > 0), node -> ranks[node])
                    .limit(limit())
                    .map(node -> new Row(edges.name(node), ranks[node]))
                    .toList();
            return report.table("top", top, List.of("id", "rank"), row -> List.of(row.id, row.rank));
        });
    }

    private double[] personalised(PageRank method, SpooledEdges edges) {
        IntSet starts = NamedNodes.all(edges.ids, "--from", from);
        double[] ranks = method.personalised(edges, starts, seed);
        if (edges.ids.all().allMatch(node -> ranks[node] == 0 || starts.contains(node))) {
            LOG.warn(
                    "No edge leads from the nodes of --from to any other. Try the other --direction, or --undirected.");
        }
        return ranks;
    }
}
