package io.groundswell.app.analyze;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.LiveNodes;
import io.groundswell.algorithms.summary.GraphSummary;
import io.groundswell.app.ingest.InputOptions;
import io.groundswell.app.options.DirectionFlag;
import io.groundswell.app.options.TextFlags;
import io.groundswell.connectors.input.EventSink;
import io.groundswell.connectors.input.Input;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.Layout;
import io.groundswell.topology.settings.TextSettings;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** What every analysis shares: its files, its common options, and printing its report. */
abstract class FileAnalysis implements Callable<Integer> {
    private static final int USUAL_LIMIT = 20;

    @Spec
    private @Nullable CommandSpec command;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Documents or edges, as ingest reads them.")
    private List<String> files = new ArrayList<>();

    @Option(names = "--undirected", description = "Follow every edge both ways.")
    private boolean undirected;

    @Mixin
    private DirectionFlag direction = new DirectionFlag();

    @Option(
            names = "--assume-simple",
            description =
                    "Trust that no edge is inserted twice, or deleted while absent, so that the graph need not be stored.")
    boolean assumeSimple;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of everything random. Default: 1.")
    long seed = 1;

    @Option(
            names = "--limit",
            paramLabel = "N|all",
            converter = Limit.class,
            description =
                    "The most rows to list. Default: 20, but all stories and hops, all members and communities as JSON or CSV, and all of a summary's edges or nodes as CSV.")
    private @Nullable Integer limit;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), json or csv.")
    ReportFormat format = ReportFormat.TABLE;

    @Mixin
    private TextFlags textFlags = new TextFlags();

    @Mixin
    private InputOptions inputOptions = new InputOptions();

    abstract Report analyse();

    final TextSettings text() {
        return checked(textFlags::settings);
    }

    @Override
    public Integer call() throws IOException {
        Report report;
        try {
            report = analyse();
        } catch (OutOfMemoryError e) {
            // The data that filled the heap is unreachable by now, so there is room to report this.
            throw new IllegalStateException("the heap is full. Raise it with JAVA_OPTS=-Xmx8g" + howToNeedLess(), e);
        }
        Writer out = new BufferedWriter(requireNonNull(command).commandLine().getOut(), 1 << 16);
        format.print(report, out);
        out.flush();
        return 0;
    }

    /** Advice on using less memory, which ends the message for a full heap. */
    String howToNeedLess() {
        return assumeSimple ? "" : ", or use --assume-simple if no edge is inserted twice or deleted while absent";
    }

    /** Reads the files in time order into a new sink. The factory learns whether edges go both ways. */
    final <S extends EventSink> S read(Input.SinkFactory<S> factory) {
        return inputOptions.scan(files, declared -> factory.create(undirected || declared));
    }

    final GraphSettings graph(Layout layout, boolean bothWays) {
        return new GraphSettings(layout, bothWays, direction.value);
    }

    /** Pairs have no direction, so {@code --direction} does not change them. */
    private GraphSettings graph(EdgeChanges.View view, boolean bothWays) {
        return view == EdgeChanges.View.PAIRS
                ? new GraphSettings(Layout.MENTIONS, bothWays)
                : graph(Layout.MENTIONS, bothWays);
    }

    /** Reads the files once, and gives a method the final graph's edges on disk. Its report gains the number of passes over them. */
    final Report inPasses(EdgeChanges.View view, BiFunction<SpooledEdges, Report, Report> method) {
        try (SpooledEdges edges = spool(view)) {
            return method.apply(edges, report(edges.nodes(), edges.edges())).figure("passes", edges.passes());
        }
    }

    /** Input that is out of time order is read again, into a second spooler. */
    private SpooledEdges spool(EdgeChanges.View view) {
        TextSettings text = text();
        List<EdgeSpooler> open = new ArrayList<>();
        try {
            return read(bothWays -> {
                        open.forEach(EdgeSpooler::close);
                        open.clear();
                        open.add(new EdgeSpooler(view, graph(view, bothWays), text));
                        return open.get(0);
                    })
                    .finish();
        } finally {
            open.forEach(EdgeSpooler::close);
        }
    }

    final <T extends EdgeChanges.Listener> EdgeChanges<T> changes(EdgeChanges.View view, Supplier<T> listener) {
        TextSettings text = text();
        return read(bothWays ->
                new EdgeChanges<>(view, Weights.IGNORED, graph(view, bothWays), assumeSimple, text, listener.get()));
    }

    /**
     * Reads the files into a summary of the undirected graph. A spare summary is made first, so that bad options are
     * refused as bad usage before any file is read.
     */
    final <S extends GraphSummary> EdgeChanges<SummaryListener<S>> summarise(
            Supplier<S> summary, Weights weights, String whyNoDeletes) {
        checked(summary);
        TextSettings text = text();
        EdgeChanges<SummaryListener<S>> graph = read(bothWays -> new EdgeChanges<>(
                EdgeChanges.View.PAIRS,
                weights,
                graph(EdgeChanges.View.PAIRS, bothWays),
                assumeSimple,
                text,
                new SummaryListener<>(summary.get(), whyNoDeletes)));
        graph.caveats.log();
        return graph;
    }

    /** Refuses an option that adds a figure to the report if the format is CSV, which prints only the table. */
    final void refuseInCsv(String option, boolean asked) {
        if (asked && format == ReportFormat.CSV) {
            throw badUsage(option + " does not go with --format csv, which holds only the kept edges");
        }
    }

    /** The row limit for a list that is complete by default. */
    final int limitIfGiven() {
        return limit == null ? Integer.MAX_VALUE : limit;
    }

    final int limit() {
        return limit == null ? USUAL_LIMIT : limit;
    }

    /**
     * The row limit for a list that is useful only when complete, such as a forest's edges. As CSV it has no limit by
     * default, because CSV could not show that the list was cut short.
     */
    final int limitOfFullList() {
        return limit == null && format == ReportFormat.CSV ? Integer.MAX_VALUE : limit();
    }

    /** The row limit for the members of a group, which a program needs in full. */
    final int limitOfMembers() {
        return format == ReportFormat.TABLE ? limit() : limitIfGiven();
    }

    /** The nodes by falling value, ties by id. */
    static Stream<Integer> ranked(EdgeChanges<?> graph, IntToDoubleFunction value) {
        return ranked(graph.nodes, graph.nodes.all(), value);
    }

    static Stream<Integer> ranked(LiveNodes ids, IntStream nodes, IntToDoubleFunction value) {
        Comparator<Integer> rising = Comparator.comparingDouble(value::applyAsDouble);
        return nodes.boxed().sorted(rising.reversed().thenComparing(ids::id));
    }

    final Report report(EdgeChanges<?> graph) {
        return report(graph.nodes.size(), graph.edges());
    }

    /** Builds an object from options. If its constructor rejects them, that is reported as bad usage. */
    final <T> T checked(Supplier<T> fromOptions) {
        try {
            return fromOptions.get();
        } catch (IllegalArgumentException e) {
            throw badUsage(
                    String.valueOf(e.getMessage()).startsWith("--")
                            ? String.valueOf(e.getMessage())
                            : "--" + e.getMessage());
        }
    }

    final ParameterException badUsage(String message) {
        return new ParameterException(requireNonNull(command).commandLine(), message);
    }

    /**
     * A report that starts with the graph's size. With {@code --assume-simple} the size is not known, and is left out.
     */
    final Report report(long nodes, long edges) {
        return assumeSimple ? new Report() : new Report().figure("nodes", nodes).figure("edges", edges);
    }

    static final class Limit implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            if (text.equalsIgnoreCase("all")) {
                return Integer.MAX_VALUE;
            }
            if (!text.matches("\\d{1,9}")) {
                throw new TypeConversionException("'" + text + "' is neither a number of rows nor all");
            }
            return Integer.valueOf(text);
        }
    }
}
