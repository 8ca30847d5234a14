package io.groundswell.app.analyze;

import io.groundswell.algorithms.multipass.AugmentedMatching;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "matching",
        description = "Edges that share no node, at least about half as many or as heavy as can be.",
        sortOptions = false)
final class MatchingAnalysis extends SubgraphAnalysis {
    @Mixin
    private MatchingFlags flags = new MatchingFlags();

    @Option(
            names = "--passes",
            paramLabel = "N",
            description =
                    "Read the edges up to N times, to grow the matching by augmenting paths. Not with --weighted. Default: one greedy pass.")
    private @Nullable Integer passes;

    @Override
    String howToNeedLess() {
        return passes != null ? ", or lower --passes" : super.howToNeedLess();
    }

    @Override
    Report analyse() {
        Integer most = passes;
        if (most == null) {
            return kept(flags.read(this, "matching takes only inserts, unless it is unweighted and has --passes"));
        }
        if (most < 1 || flags.isWeighted()) {
            throw badUsage(
                    most < 1
                            ? "--passes must be at least 1"
                            : "--passes makes a matching larger, not heavier, so it does not go with --weighted");
        }
        return inPasses(EdgeChanges.View.PAIRS, (edges, report) -> {
            AugmentedMatching found = new AugmentedMatching(edges, most);
            return kept(report, edges::name, found.matching(), found.bytes())
                    .figure("largestAtMost", found.largestAtMost());
        });
    }
}
