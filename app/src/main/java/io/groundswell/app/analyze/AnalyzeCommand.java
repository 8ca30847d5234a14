package io.groundswell.app.analyze;

import io.groundswell.app.options.Subcommands;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code analyze} command. It does nothing itself, and lists the analyses as its subcommands. */
@Command(
        footerHeading = "%nExamples:%n",
        footer = {
            "  groundswell analyze trends headlines.csv --window 1d",
            "  groundswell analyze reach edges.txt --hops 2 --limit 10",
            "  groundswell analyze reach follows.csv --direction in",
            "  groundswell analyze pagerank links.txt --from alice,bob",
            "  groundswell analyze triangles edges.txt --sample 100000 --format json",
            "  groundswell analyze forest roads.csv --weighted --format csv > forest.csv"
        },
        name = "analyze",
        description = "Analyse files, with no Kafka.",
        synopsisSubcommandLabel = "WHAT")
public final class AnalyzeCommand {
    private static final List<Class<?>> ANALYSES = List.of(
            TrendsAnalysis.class,
            ReachAnalysis.class,
            PageRankAnalysis.class,
            DistancesAnalysis.class,
            CommunitiesAnalysis.class,
            DensestAnalysis.class,
            DegreeAnalysis.class,
            NeighbourhoodAnalysis.class,
            TrianglesAnalysis.class,
            ComponentsAnalysis.class,
            BipartiteAnalysis.class,
            ForestAnalysis.class,
            MatchingAnalysis.class,
            CoverAnalysis.class,
            IndependentAnalysis.class,
            SpannerAnalysis.class,
            SparsifierAnalysis.class);

    private AnalyzeCommand() {}

    /** The command, with the analyses that are needed to parse the arguments after its name. */
    public static CommandLine commandLine(List<String> args) {
        CommandLine analyze = new CommandLine(new AnalyzeCommand());
        Subcommands.neededFor(args, ANALYSES).forEach(analyze::addSubcommand);
        return analyze;
    }
}
