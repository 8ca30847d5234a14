package io.groundswell.app.analyze;

import io.groundswell.algorithms.neighbourhood.Degrees;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "degree",
        description = "The nodes with the most outgoing edges, or with --direction in the most incoming.",
        sortOptions = false)
final class DegreeAnalysis extends FileAnalysis {
    @Option(names = "--degree", paramLabel = "D", description = "List only nodes with at least this many. Default: 1.")
    private int least = 1;

    record Row(String id, int degree) {}

    private record Count(Degrees degrees) implements EdgeChanges.Listener {
        @Override
        public void insert(int source, int target, double weight) {
            degrees.raise(source);
        }

        @Override
        public void delete(int source, int target) {
            degrees.lower(source);
        }
    }

    @Override
    Report analyse() {
        EdgeChanges<Count> graph = changes(EdgeChanges.View.DIRECTED, () -> new Count(new Degrees()));
        Degrees degrees = graph.listener.degrees;
        List<Row> top = ranked(graph, degrees::of)
                .limit(limit())
                .filter(node -> degrees.of(node) >= least)
                .map(node -> new Row(graph.name(node), degrees.of(node)))
                .toList();
        return report(graph).table("top", top, List.of("id", "degree"), row -> List.of(row.id, row.degree));
    }
}
