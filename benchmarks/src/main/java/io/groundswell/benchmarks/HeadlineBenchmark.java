package io.groundswell.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.groundswell.algorithms.LiveReach;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.connectors.kafka.EventProducer;
import io.groundswell.topology.Pipeline;
import io.groundswell.topology.settings.Analyses;
import io.groundswell.topology.settings.Analysis;
import io.groundswell.topology.settings.Settings;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "headline",
        description = "The engine beside HyperBall, and the pipeline beside a bare topology, at 3 hops.")
final class HeadlineBenchmark implements Callable<Integer> {
    private static final int HOPS = 3;

    /** The precision of the sections {@code engine} and {@code pipeline}: 256 registers. */
    private static final int PRECISION = 8;

    private static final int REPEATS = 7;

    /** The parts of the benchmark, in the order in which they run. They are named as on the command line. */
    enum Section {
        LIVE,
        ACCURACY,
        ENGINE,
        PIPELINE,
        SHARD;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Parameters(paramLabel = "GRAPH")
    private Path file = Path.of("");

    @Option(names = "--undirected", description = "Take each edge in both directions, which count as two edges.")
    private boolean undirected;

    @Option(names = "--json", description = "Print one object.")
    private boolean json;

    @Option(
            names = "--sections",
            split = ",",
            description = {
                "Default: all of these.",
                "live: a cold build, first-time inserts and deletes through LiveReach, beside HyperBall.",
                "accuracy: the memory and the error of both.",
                "engine: rebuilds and repeated updates at 256 registers, without LiveReach, beside HyperBall.",
                "pipeline: reach alone at 256 registers, beside a bare topology.",
                "shard: the memory of a pipeline of one shard at the default settings."
            })
    private List<Section> sections = List.of(Section.values());

    @Option(names = "--precisions", split = ",", description = "For live and accuracy. Default: 10,8.")
    private List<Integer> precisions = List.of(Settings.DEFAULT.reach().precision(), PRECISION);

    @Option(names = "--rounds", description = "Measured rounds of live. Default: 5.")
    private int rounds = 5;

    @Option(names = "--pipeline-runs", description = "Runs of each topology; 0 leaves them out. Default: 3.")
    private int pipelineRuns = 3;

    private final Map<String, Double> figures = new LinkedHashMap<>();

    /** HyperBall's time in seconds, by precision. */
    private final Map<Integer, Double> hyperBallTimes = new HashMap<>();

    @Override
    public Integer call() throws IOException {
        GraphFile graph = new GraphFile(file, undirected);
        figures.put("nodes", (double) graph.ids.size());
        figures.put("edges", (double) graph.size());
        if (sections.contains(Section.LIVE)) {
            for (int precision : precisions) {
                compareLive(graph, precision);
            }
        }
        if (sections.contains(Section.ACCURACY)) {
            ExactCounts exact = new ExactCounts(graph, HOPS);
            for (int precision : precisions) {
                compareAccuracy(graph, precision, exact);
            }
        }
        if (sections.contains(Section.ENGINE)) {
            compareEngines(graph);
        }
        if (sections.contains(Section.PIPELINE) && pipelineRuns > 0) {
            comparePipelines(graph);
        }
        if (sections.contains(Section.SHARD)) {
            measureShard(graph);
        }
        if (json) {
            System.out.println(new ObjectMapper().writeValueAsString(figures));
        } else {
            figures.forEach((name, value) -> System.out.printf(Locale.ROOT, "%-44s %,14.3f%n", name, value));
        }
        return 0;
    }

    private void compareLive(GraphFile graph, int precision) throws IOException {
        LiveRun.Times times = new LiveRun(graph, HOPS, precision).times(rounds);
        double hyperBall = hyperBallSeconds(graph, precision);
        put(precision, "hyperBallSeconds", hyperBall);
        put(precision, "loadSeconds", times.load());
        put(precision, "coldBuildSeconds", times.build());
        put(precision, "firstColdBuildSeconds", times.firstBuild());
        put(precision, "firstInsertsPerSecond", 1 / times.insert());
        put(precision, "deletesPerSecond", 1 / times.delete());
        put(precision, "coldBuildVsHyperBall", hyperBall / times.build());
        put(precision, "firstInsertedPerRecompute", hyperBall / times.insert() / graph.size());
        put(precision, "deletedPerRecompute", hyperBall / times.delete() / graph.size());
    }

    private void compareAccuracy(GraphFile graph, int precision, ExactCounts exact) throws IOException {
        LiveRun run = new LiveRun(graph, HOPS, precision);
        Heap before = Heap.now();
        LiveReach reach = run.whole();
        long bytes;
        try {
            bytes = Heap.now().minus(before).live();
        } finally {
            Reference.reachabilityFence(run);
        }
        putAccuracy(precision, "liveReach", bytes, exact.errorsOf(node ->
                (double) reach.node(graph.ids.get(node)).orElseThrow().lastHop()));
        HyperBallBaseline.Outcome hyperBall = HyperBallBaseline.outcome(graph, HOPS, precision);
        putAccuracy(precision, "hyperBall", hyperBall.bytes(), exact.errorsOf(hyperBall.reach()));
    }

    private void putAccuracy(int precision, String side, long bytes, ExactCounts.Errors errors) {
        put(precision, side + "Megabytes", bytes / 1e6);
        put(precision, side + "MeanErrorPercent", 100 * errors.mean());
        put(precision, side + "P99ErrorPercent", 100 * errors.percentile99());
    }

    /** Records a figure under a name such as {@code registers1024.loadSeconds}. */
    private void put(int precision, String name, double value) {
        figures.put("registers" + (1 << precision) + "." + name, value);
    }

    private double hyperBallSeconds(GraphFile graph, int precision) throws IOException {
        Double seconds = hyperBallTimes.get(precision);
        if (seconds == null) {
            seconds = HyperBallBaseline.seconds(graph, HOPS, precision);
            hyperBallTimes.put(precision, seconds);
        }
        return seconds;
    }

    /** Measures what the heap gains from before the pipeline starts until it has settled. The broker runs throughout. */
    private void measureShard(GraphFile graph) throws IOException {
        Settings settings = Settings.DEFAULT.with("shard", 1);
        try (Testbed testbed = new Testbed();
                EventProducer producer = testbed.producer(settings.name())) {
            Heap before = Heap.now();
            try (Pipeline pipeline = testbed.start(settings, settings.name())) {
                Testbed.load(graph.events(Testbed.START), producer, pipeline);
                Heap heap = Heap.now().minus(before);
                figures.put("shardLiveMegabytes", heap.live() / 1e6);
                figures.put("shardOccupiedMegabytes", heap.occupied() / 1e6);
            }
        } finally {
            Reference.reachabilityFence(graph);
        }
    }

    private void compareEngines(GraphFile graph) throws IOException {
        Heap heap = EngineRun.heap(graph, ReachOptions.of(HOPS, PRECISION));
        figures.put("engineLiveMegabytes", heap.live() / 1e6);
        figures.put("engineOccupiedMegabytes", heap.occupied() / 1e6);
        double hyperBall = hyperBallSeconds(graph, PRECISION);

        EngineRun engine = new EngineRun(graph, ReachOptions.of(HOPS, PRECISION));
        double rebuild = engine.rebuildSeconds(REPEATS);
        EngineRun.Rates rates = engine.rates(EngineRun.BATCH, EngineRun.UPDATES, REPEATS);
        figures.put("hyperBallSeconds", hyperBall);
        figures.put("rebuildSeconds", rebuild);
        figures.put("insertsPerSecond", rates.inserts());
        figures.put("deletesPerSecond", rates.deletes());
        figures.put("adjacencyBytesPerEdge", (double) engine.shard.adjacencyBytes() / graph.size());

        figures.put("rebuildVsHyperBall", hyperBall / rebuild);
        figures.put("insertedPerRecompute", rates.inserts() * hyperBall / graph.size());
        figures.put("deletedPerRecompute", rates.deletes() * hyperBall / graph.size());
    }

    private void comparePipelines(GraphFile graph) throws IOException {
        List<Double> bare = new ArrayList<>();
        List<Double> whole = new ArrayList<>();
        try (Testbed testbed = new Testbed()) {
            for (int run = 0; run < pipelineRuns; run++) {
                bare.add(PassThrough.seconds(testbed, graph, Testbed.settings("bare-" + run, 1, PRECISION)));
                Settings settings =
                        Testbed.settings("reach-" + run, 1, PRECISION).with(Analyses.DEFAULT.only(Analysis.REACH));
                try (Pipeline pipeline = testbed.start(settings, settings.name());
                        EventProducer producer = testbed.producer(settings.name())) {
                    whole.add(Timing.seconds(() -> Testbed.load(graph.events(Testbed.START), producer, pipeline)));
                }
            }
        }
        figures.put("passThroughEdgesPerSecond", graph.size() / Timing.median(bare));
        figures.put("pipelineEdgesPerSecond", graph.size() / Timing.median(whole));
        figures.put("pipelineVsPassThrough", Timing.median(bare) / Timing.median(whole));
    }
}
