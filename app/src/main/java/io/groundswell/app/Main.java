package io.groundswell.app;

import io.groundswell.app.analyze.AnalyzeCommand;
import io.groundswell.app.export.ExportCommand;
import io.groundswell.app.ingest.IngestCommand;
import io.groundswell.app.options.Durations;
import io.groundswell.app.options.Subcommands;
import io.groundswell.app.options.VectorModule;
import io.groundswell.app.serve.DemoCommand;
import io.groundswell.app.serve.KafkaCommand;
import io.groundswell.app.serve.RebuildCommand;
import io.groundswell.app.serve.ResetCommand;
import io.groundswell.app.serve.ServeCommand;
import java.io.File;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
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
        addMethodSubcommands = false,
        versionProvider = Main.Version.class)
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            ServeCommand.class,
            RebuildCommand.class,
            ResetCommand.class,
            KafkaCommand.class,
            IngestCommand.class,
            ExportCommand.class,
            AnalyzeCommand.class);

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
        // An analysis decides for itself, once it knows the size of its graph.
        if (args.length > 0 && !args[0].equals("analyze")) {
            VectorModule.loadIfAllowed();
        }
        CommandLine commandLine = commandLine(args);
        int status = commandLine.execute(args);
        if (status == 0
                && commandLine.getParseResult().asCommandLineList().stream()
                        .noneMatch(CommandLine::isUsageHelpRequested)) {
            signalSuccess();
        }
        System.exit(status);
    }

    /** Tells the launcher that this run did real work, so that its classes are worth keeping in a class-data archive. */
    private static void signalSuccess() {
        String folder = System.getProperty("groundswell.successSignal");
        if (folder != null) {
            // If this fails, the launcher tries again with the next run.
            new File(folder).mkdir();
        }
    }

    /** A parser for these arguments. Without any, it has every command. */
    public static CommandLine commandLine(String... args) {
        Main main = new Main();
        CommandLine root = new CommandLine(main);
        List<String> words = List.of(args);
        List<Class<?>> needed = Subcommands.neededFor(words, COMMANDS);
        List<String> rest = needed.size() == 1 ? words.subList(1, words.size()) : List.of();
        for (Class<?> command : needed) {
            root.addSubcommand(command == AnalyzeCommand.class ? AnalyzeCommand.commandLine(rest) : command);
        }
        return root.addSubcommand(
                        CommandLine.getCommandMethods(Main.class, "completion").get(0))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(110)
                .registerConverter(Duration.class, Durations::parse)
                .setParameterExceptionHandler((e, given) -> badUsage(e))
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
