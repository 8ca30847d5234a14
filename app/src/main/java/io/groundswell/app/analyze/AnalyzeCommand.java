package io.groundswell.app.analyze;

import picocli.CommandLine.Command;

/** Only holds the analyses. */
@Command(
        name = "analyze",
        description = "Analyse files in one pass, with no Kafka.",
        synopsisSubcommandLabel = "WHAT",
        subcommands = {ReachAnalysis.class, DegreeAnalysis.class, NeighbourhoodAnalysis.class, TrianglesAnalysis.class})
public final class AnalyzeCommand {}
