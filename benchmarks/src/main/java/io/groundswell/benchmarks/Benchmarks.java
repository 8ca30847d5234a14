package io.groundswell.benchmarks;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code benchmarks/run}. Each benchmark prints its results to standard output. */
@Command(
        name = "benchmarks/run",
        subcommands = {
            HeadlineBenchmark.class,
            EngineBenchmark.class,
            GrowthBenchmark.class,
            SizeBenchmark.class,
            RetentionBenchmark.class,
            DocumentBenchmark.class,
            LatencyBenchmark.class,
            ScaleBenchmark.class,
            RebuildBenchmark.class,
            QueryBenchmark.class,
            NeighbourhoodBenchmark.class,
            ReservoirBenchmark.class,
            TriangleBenchmark.class,
            SummaryBenchmark.class,
            AnalysesBenchmark.class,
            TermBenchmark.class,
            StoryBenchmark.class,
            SubjectBenchmark.class,
            CommandLine.HelpCommand.class
        })
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Benchmarks()).execute(args));
    }
}
