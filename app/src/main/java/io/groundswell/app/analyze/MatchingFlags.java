package io.groundswell.app.analyze;

import io.groundswell.algorithms.summary.GreedyMatching;
import io.groundswell.algorithms.summary.Matching;
import io.groundswell.algorithms.summary.WeightedMatching;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a matching and of its dual, the cover. */
final class MatchingFlags {
    @Mixin
    private WeightFlag weightFlag = new WeightFlag();

    @Option(
            names = "--epsilon",
            paramLabel = "E",
            description = "With --weighted, come within a factor of 2 + E of the best. Default: 0.1.")
    private double epsilon = 0.1;

    EdgeChanges<SummaryListener<Matching>> read(FileAnalysis analysis, String whyNoDeletes) {
        analysis.checked(() -> new WeightedMatching(epsilon));
        Weights weights = weightFlag.or(Weights.UNASKED);
        return analysis.summarise(
                () -> weights == Weights.READ ? new WeightedMatching(epsilon) : new GreedyMatching(),
                weights,
                whyNoDeletes + ". serve --analyses matching keeps the size of an unweighted one under deletes");
    }

    boolean isWeighted() {
        return weightFlag.or(Weights.UNASKED) == Weights.READ;
    }
}
