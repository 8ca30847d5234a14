package io.groundswell.benchmarks;

import io.groundswell.algorithms.cover.DynamicCover;
import io.groundswell.algorithms.graph.Graph;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.Strategy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "engine",
        description = "The engine by hops, registers, batch and counter mode; two-BFS; the vertex cover alone.")
final class EngineBenchmark implements Callable<Integer> {
    private static final int REPEATS = 3;

    /** A round is limited to the updates that can be deleted in this time. */
    private static final double ROUND_SECONDS = 0.5;

    private static final List<ReachOptions> CASES = List.of(
            ReachOptions.of(3, 4),
            ReachOptions.of(3, 8),
            new ReachOptions(3, 8, true, Strategy.CHEAPER),
            ReachOptions.of(3, 10),
            new ReachOptions(3, 10, true, Strategy.CHEAPER),
            ReachOptions.of(8, 4),
            ReachOptions.of(8, 8));

    @Parameters(paramLabel = "GRAPH")
    private Path file = Path.of("");

    @Override
    public Integer call() {
        GraphFile graph = new GraphFile(file);
        System.out.println(
                "| hops | registers | counters | MB | rebuild, s | batches of 1 | of 100 | of 5,000 | two-BFS |");
        System.out.println("|---|---|---|---|---|---|---|---|---|");
        CASES.forEach(options -> System.out.println(row(graph, options)));
        measureCover(graph);
        return 0;
    }

    /** Measures one row of the table. Each rate cell is thousands of inserts / thousands of deletes a second. */
    private static String row(GraphFile graph, ReachOptions options) {
        EngineRun engine = new EngineRun(graph, options);
        StringBuilder row = new StringBuilder(String.format(
                Locale.ROOT,
                "| %d | %,d | %s | %.0f | %.2f |",
                options.hops(),
                1 << options.precision(),
                options.coverOnly() ? "cover" : "all",
                engine.shard.counterBytes() / 1e6,
                engine.rebuildSeconds(REPEATS)));
        for (int batch : new int[] {1, 100, 5000}) {
            EngineRun.Rates rates = engine.rates(batch, engine.affordable(batch, ROUND_SECONDS), REPEATS);
            row.append(" %s / %s |".formatted(thousands(rates.inserts()), thousands(rates.deletes())));
        }
        String twoBfs = options.coverOnly()
                ? ""
                : thousands(TwoBfs.insertsPerSecond(graph, options.hops(), options.precision(), 2));
        return row + " " + twoBfs + " |";
    }

    private static String thousands(double rate) {
        return String.format(Locale.ROOT, rate < 1000 ? "%.2f" : rate < 10_000 ? "%.1f" : "%.0f", rate / 1000);
    }

    /**
     * Times the vertex cover. An insert's time is the cover's work alone. A delete's time includes removing the edge
     * from the graph, because the cover reads the edges that remain.
     */
    private static void measureCover(GraphFile file) {
        List<Double> inserts = new ArrayList<>();
        List<Double> deletes = new ArrayList<>();
        for (int round = 0; round < 2 * REPEATS + 1; round++) {
            Graph graph = new Graph();
            DynamicCover cover = new DynamicCover(graph, node -> {});
            graph.grow(file.ids.size());
            cover.grow(file.ids.size());
            file.forEach((source, target) -> graph.add(source, target, 0));
            inserts.add(file.size() / Timing.seconds(() -> file.forEach(cover::inserted)));
            deletes.add(file.size()
                    / Timing.seconds(() -> {
                        for (int edge = file.size() - 1; edge >= 0; edge--) {
                            graph.remove(file.sources.getInt(edge), file.targets.getInt(edge));
                            cover.deleted(file.sources.getInt(edge), file.targets.getInt(edge));
                        }
                    }));
        }
        System.out.printf(
                Locale.ROOT,
                "%nThe vertex cover alone: %.1f million inserts/s, %.1f million deletes/s.%n",
                Timing.median(inserts) / 1e6,
                Timing.median(deletes) / 1e6);
    }
}
