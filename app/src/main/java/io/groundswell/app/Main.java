package io.groundswell.app;

import io.groundswell.app.analyze.AnalyzeCommand;
import io.groundswell.app.export.ExportCommand;
import io.groundswell.app.ingest.IngestCommand;
import io.groundswell.app.options.Durations;
import io.groundswell.app.serve.DemoCommand;
import io.groundswell.app.serve.KafkaCommand;
import io.groundswell.app.serve.RebuildCommand;
import io.groundswell.app.serve.ResetCommand;
import io.groundswell.app.serve.ServeCommand;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Results go to standard output, all else to standard error. The exit status is 0 done, 1 failed, 2 bad usage. */
@Command(
        footerHeading = "%nExamples:%n",
        footer = {
            "  groundswell demo",
            "  groundswell serve --window 1d",
            "  groundswell ingest news.jsonl --wait",
            "  groundswell analyze reach edges.txt"
        },
        name = "groundswell",
        description = "What is central and what is suddenly rising in a live graph.",
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            RebuildCommand.class,
            ResetCommand.class,
            KafkaCommand.class,
            IngestCommand.class,
            ExportCommand.class,
            AnalyzeCommand.class
        },
        versionProvider = Main.Version.class)
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    private boolean verbose;

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "groundswell "
                        + Objects.requireNonNullElse(
                                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }

    private Main() {}

    public static void main(String[] args) {
        OutOfMemoryExit.install();
        System.exit(commandLine().execute(args));
    }

    public static CommandLine commandLine() {
        Main main = new Main();
        return new CommandLine(main)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(110)
                .registerConverter(Duration.class, Durations::parse)
                .setParameterExceptionHandler((e, args) -> badUsage(e))
                .setExecutionExceptionHandler((e, command, parsed) -> main.failed(e, command.getErr()));
    }

    @Option(names = "--verbose", scope = ScopeType.INHERIT, description = "Log what Kafka does, and show stack traces.")
    void setVerbose(boolean on) {
        verbose = on;
        if (on) {
            Logging.showAll();
        }
    }

    @Command(name = "completion", description = "Print a script for bash or zsh: source <(groundswell completion)")
    void completion() {
        System.out.print(AutoComplete.bash("groundswell", commandLine()));
    }

    private static int badUsage(ParameterException e) {
        PrintWriter err = e.getCommandLine().getErr();
        err.println("groundswell: " + Logging.oneLine(String.valueOf(e.getMessage())));
        if (!e.getCommandLine().getSubcommands().isEmpty()) {
            e.getCommandLine().usage(err);
        } else if (!UnmatchedArgumentException.printSuggestions(e, err)) {
            err.println("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
        }
        err.flush();
        return CommandLine.ExitCode.USAGE;
    }

    private int failed(Exception e, PrintWriter err) {
        err.println("groundswell: " + Logging.oneLine(Objects.requireNonNullElseGet(e.getMessage(), e::toString)));
        if (verbose) {
            e.printStackTrace(err);
        }
        err.flush();
        return CommandLine.ExitCode.SOFTWARE;
    }
}
