package io.groundswell.app.analyze;

import io.groundswell.algorithms.community.Louvain;
import io.groundswell.algorithms.multipass.ClusterQuality;
import io.groundswell.algorithms.multipass.IndependentSet;
import io.groundswell.algorithms.multipass.StreamDegrees;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "communities",
        description = "Groups of nodes that are linked more with each other than with the rest.",
        sortOptions = false)
final class CommunitiesAnalysis extends FileAnalysis {
    /** The members that a row of the table names. */
    private static final int NAMED = 5;

    @Option(
            names = "--algorithm",
            paramLabel = "louvain|pivot",
            description =
                    "louvain (default) raises the modularity, and holds the edges in memory. pivot finds small groups in which most pairs have an edge, and needs memory only for the nodes.")
    private Algorithm algorithm = Algorithm.LOUVAIN;

    private enum Algorithm {
        LOUVAIN,
        PIVOT
    }

    @Override
    String howToNeedLess() {
        return algorithm == Algorithm.LOUVAIN ? ", or use --algorithm pivot" : "";
    }

    @Override
    Report analyse() {
        return inPasses(EdgeChanges.View.PAIRS, (edges, report) -> {
            int[] clusters = algorithm == Algorithm.LOUVAIN
                    ? Louvain.communities(edges)
                    : IndependentSet.inRandomOrder(edges, seed).pivots();
            ClusterQuality quality = ClusterQuality.of(edges, clusters);
            List<List<String>> all = largestFirst(edges, clusters);
            report.figure("size", all.size()).figure("modularity", quality.modularity());
            if (algorithm == Algorithm.PIVOT) {
                report.figure("disagreements", quality.disagreements());
            }
            return listed(report, all.stream().limit(limitOfMembers()).toList());
        });
    }

    /** Within a community, the members with the most edges come first. */
    private static List<List<String>> largestFirst(SpooledEdges edges, int[] clusters) {
        int[] degrees = StreamDegrees.atBothEnds(edges);
        Map<Integer, List<String>> members = new LinkedHashMap<>();
        ranked(edges.ids, edges.ids.all(), node -> degrees[node])
                .forEachOrdered(node -> members.computeIfAbsent(clusters[node], any -> new ArrayList<>())
                        .add(edges.name(node)));
        return members.values().stream()
                .sorted(Comparator.comparingInt(ids -> -ids.size()))
                .toList();
    }

    /** CSV has a row for each node, so that it can be joined to other tables. */
    private Report listed(Report report, List<List<String>> communities) {
        List<Integer> places = IntStream.range(0, communities.size()).boxed().toList();
        if (format == ReportFormat.CSV) {
            List<List<Object>> rows = places.stream()
                    .flatMap(place -> communities.get(place).stream().map(id -> List.<Object>of(id, place + 1)))
                    .toList();
            return report.table("communities", rows, List.of("id", "community"), row -> row);
        }
        return report.table("communities", places, communities::get, List.of("community", "size", "members"), place -> {
            List<String> ids = communities.get(place);
            return List.of(
                    place + 1,
                    ids.size(),
                    String.join(", ", ids.subList(0, Math.min(NAMED, ids.size()))) + (ids.size() > NAMED ? ", …" : ""));
        });
    }
}
