package io.groundswell.app.analyze;

import io.groundswell.algorithms.summary.Sparsifier;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sparsifier",
        description = "Fewer, heavier edges that keep the weight of every cut, and the spectrum.",
        sortOptions = false)
final class SparsifierAnalysis extends SubgraphAnalysis {
    @Option(
            names = "--epsilon",
            paramLabel = "E",
            description = "The share by which a cut or an eigenvalue may be off. Default: 0.3.")
    private double epsilon = 0.3;

    @Mixin
    private WeightFlag weights = new WeightFlag();

    @Option(
            names = "--cut",
            paramLabel = "IDS",
            description =
                    "Also weigh the edges from these nodes to the rest. Separate ids with commas, or repeat the option.")
    private List<String> cut = new ArrayList<>();

    @Override
    Report analyse() {
        refuseInCsv("--cut", !cut.isEmpty());
        EdgeChanges<SummaryListener<Sparsifier>> graph = summarise(
                () -> new Sparsifier(epsilon, seed), weights.or(Weights.READ), "sparsifier takes only inserts");
        Report report = kept(graph);
        return cut.isEmpty()
                ? report
                : report.figure("cut", graph.listener.summary().cut(NamedNodes.all(graph.nodes, "--cut", cut)));
    }
}
