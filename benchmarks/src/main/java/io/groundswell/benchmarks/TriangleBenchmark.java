package io.groundswell.benchmarks;

import io.groundswell.algorithms.triangles.TriangleCounter;
import io.groundswell.algorithms.triangles.TriangleMethod;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "triangles",
        description = "The mean relative error of each method, by the sample's share of the graph's edges.")
final class TriangleBenchmark implements Runnable {
    private static final List<Integer> PERCENTS = List.of(2, 5, 10, 20);

    @Parameters(paramLabel = "GRAPH")
    private Path file = Path.of("");

    @Option(names = "--seeds", description = "Default: 50.")
    private int seeds = 50;

    @Override
    public void run() {
        Updates inserts = Updates.inserts(new GraphFile(file));
        System.out.println("| stream | method | "
                + PERCENTS.stream().map(percent -> percent + "%").collect(Collectors.joining(" | ")) + " |");
        System.out.println("|---".repeat(2 + PERCENTS.size()) + "|");
        measure("file order", inserts, inserts.size(), TriangleMethod.BASE, TriangleMethod.IMPR);
        measure("shuffled", inserts.shuffled(), inserts.size(), TriangleMethod.BASE, TriangleMethod.IMPR);
        measure(
                "a tenth deleted",
                inserts.shuffled().withATenthDeleted(),
                inserts.size(),
                TriangleMethod.FD,
                TriangleMethod.THINKD);
        measure(
                "sliding, 10 windows",
                inserts.shuffled().sliding(5),
                inserts.size(),
                TriangleMethod.FD,
                TriangleMethod.THINKD);
    }

    private void measure(String stream, Updates updates, int edges, TriangleMethod... methods) {
        double truth = updates.into(new TriangleCounter(TriangleMethod.THINKD, edges, 0))
                .triangles();
        for (TriangleMethod method : methods) {
            Stream<String> errors = PERCENTS.stream()
                    .map(percent -> IntStream.range(0, seeds)
                            .parallel()
                            .mapToDouble(seed ->
                                    Math.abs(updates.into(new TriangleCounter(method, edges * percent / 100, seed))
                                                            .triangles()
                                                    / truth
                                            - 1))
                            .average()
                            .orElseThrow())
                    .map(error -> String.format(Locale.ROOT, "%.2f%%", 100 * error));
            System.out.println("| " + stream + " | " + method.name().toLowerCase(Locale.ROOT) + " | "
                    + errors.collect(Collectors.joining(" | ")) + " |");
        }
    }
}
