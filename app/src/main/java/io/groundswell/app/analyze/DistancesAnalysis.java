package io.groundswell.app.analyze;

import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.distances.Distances;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "distances",
        description = "How many hops apart the nodes are: by hop, on average, and for 90%% of the pairs.",
        sortOptions = false)
final class DistancesAnalysis extends FileAnalysis {
    private static final Logger LOG = LoggerFactory.getLogger(DistancesAnalysis.class);

    @Option(
            names = "--precision",
            paramLabel = "BITS",
            description =
                    "Log2 of a counter's bytes, from 4 to 16. Each node has two. One more bit makes the errors 30%% smaller. Default: 8.")
    private int precision = 8;

    @Option(
            names = "--exact",
            description =
                    "Count instead of estimating. On a large graph that is much slower. A small one is always counted.")
    private boolean exact;

    @Override
    String howToNeedLess() {
        return ", or lower --precision";
    }

    @Override
    Report analyse() {
        checked(() -> ReachOptions.of(1, precision));
        return inPasses(EdgeChanges.View.DIRECTED, (edges, report) -> {
            Distances found = exact ? Distances.counted(edges, precision) : Distances.of(edges, precision, seed);
            double connected = connectedShare(found, edges.nodes());
            if (!edges.bothWays && edges.nodes() > 0 && connected < 0.5) {
                LOG.warn(
                        "Edges were followed one way only, and most pairs of nodes have no such path. If the edges go both ways, give --undirected.");
            }
            IntFunction<Long> pairs = hop -> Math.round(found.pairsWithin(hop).value());
            return report.figure("exact", found.isExact())
                    .figure("connectedShare", connected)
                    .figure("meanDistance", found.meanDistance().value())
                    .figure("meanDistanceError", twoDigits(found.meanDistance().error()))
                    .figure("effectiveDiameter", found.effectiveDiameter().value())
                    .figure(
                            "effectiveDiameterError",
                            twoDigits(found.effectiveDiameter().error()))
                    .table(
                            "pairsWithin",
                            IntStream.rangeClosed(1, found.lastHop())
                                    .limit(limitIfGiven())
                                    .boxed()
                                    .toList(),
                            pairs::apply,
                            List.of("hop", "pairsWithin", "error", "percent"),
                            hop -> List.of(
                                    hop,
                                    pairs.apply(hop),
                                    Math.round(found.pairsWithin(hop).error()),
                                    Math.round(10_000 * found.shareWithin(hop)) / 100.0));
        });
    }

    /** The share of all pairs of different nodes that have a path. The other figures are about those pairs alone. */
    private static double connectedShare(Distances found, int nodes) {
        return nodes == 0 ? 0 : Math.min(1, (found.pairsWithin(found.lastHop()).value() - nodes) / nodes / (nodes - 1));
    }

    private static double twoDigits(double error) {
        return BigDecimal.valueOf(error).round(new MathContext(2)).doubleValue();
    }
}
