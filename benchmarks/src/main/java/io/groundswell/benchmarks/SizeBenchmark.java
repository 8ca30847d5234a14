package io.groundswell.benchmarks;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.shard.ReachShard;
import it.unimi.dsi.webgraph.BVGraph;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "size", description = "Loads a generated web graph into the engine, updates it, and checks the result.")
final class SizeBenchmark implements Callable<Integer> {
    private static final ReachOptions OPTIONS = ReachOptions.of(3, 4);
    private static final int BATCH = 100;
    private static final int TOP = 20;

    /** The number of inserts in a round, and also of deletes. */
    private static final int UPDATES = 25_000;

    private static final int WARM_UP_ROUNDS = 8;
    private static final int TIMED_ROUNDS = 8;

    /** How many updates of each kind in each round give nodes to the check. */
    private static final int SAMPLED = 15;

    @Option(names = "--millions", split = ",", description = "Edges. Each size is a run of its own. Default: 30.")
    private List<Integer> millions = List.of(30);

    @Option(names = "--seed", description = "Default: 1.")
    private long seed = 1;

    @Option(
            names = "--write",
            paramLabel = "BASENAME",
            description = "Only writes the graph, as the BVGraph files BASENAME.graph, .offsets and .properties.")
    private @Nullable Path basename;

    /** Edges as source, target, source, target and so on. */
    private record Round(List<NodeId> inserts, List<NodeId> deletes) {}

    @Override
    public Integer call() throws IOException {
        if (millions.stream().anyMatch(size -> size < 1 || size > 10_000)) {
            throw new IllegalArgumentException("--millions must be from 1 to 10000");
        }
        if (basename != null && millions.size() > 1) {
            throw new IllegalArgumentException("--write takes one size in --millions");
        }
        for (int size : millions) {
            GeneratedCrawl crawl = GeneratedCrawl.withEdges(size * 1_000_000L, seed);
            if (basename == null) {
                run(crawl);
            } else {
                BVGraph.store(crawl, basename.toString(), 1, null);
            }
        }
        return 0;
    }

    /** Prints each figure as soon as it is known, so that a run that fails shows how far it came. */
    private void run(GeneratedCrawl crawl) {
        long heapBefore = Heap.occupiedBytes();
        ReachShard shard = new ReachShard(OPTIONS, 0, 1);
        System.out.printf(Locale.ROOT, "loading %,d nodes%n", crawl.numNodes());
        double load = Timing.seconds(() -> shard.load(new CrawlEdges(crawl), false));
        System.out.printf(Locale.ROOT, "load: %,d edges in %.1f s, generating them included%n", shard.edges(), load);
        System.out.printf(Locale.ROOT, "build: counters in %.1f s%n", Timing.seconds(shard::propagate));
        System.out.printf(
                Locale.ROOT, "build: estimates and ranking in %.1f s%n", Timing.seconds(() -> publish(shard)));
        SplittableRandom random = new SplittableRandom(seed);
        UpdatedCrawl updated = new UpdatedCrawl(crawl, random.split());
        updateAndCheck(shard, updated, random);
        double heap = (double) (Heap.occupiedBytes() - heapBefore);
        System.out.printf(
                Locale.ROOT,
                "heap: %.2f GB, %.1f bytes an edge, of which neighbours %.1f and counters %.1f%n",
                heap / 1e9,
                heap / shard.edges(),
                (double) shard.adjacencyBytes() / shard.edges(),
                (double) shard.counterBytes() / shard.edges());
        addNodes(shard, updated, crawl.numNodes() / 100);
    }

    /** A hundredth more nodes is more than a load leaves room for, so every array that is indexed by node must grow. */
    private static void addNodes(ReachShard shard, UpdatedCrawl updated, int count) {
        double longest = 0;
        for (int added = 0; added < count; added += BATCH) {
            List<NodeId> ends = updated.addPages(BATCH);
            longest = Math.max(longest, Timing.seconds(() -> update(shard, ends, true)));
        }
        System.out.printf(Locale.ROOT, "1%% more nodes: the longest batch took %.2f s%n%n", longest);
    }

    private static void updateAndCheck(ReachShard shard, UpdatedCrawl updated, SplittableRandom random) {
        List<Round> rounds = new ArrayList<>();
        for (int i = 0; i < WARM_UP_ROUNDS + TIMED_ROUNDS; i++) {
            rounds.add(new Round(updated.insert(UPDATES), updated.delete(UPDATES)));
        }
        SampleCheck check = new SampleCheck(shard, OPTIONS, sample(shard, rounds, random));
        long edges = shard.edges();
        double insertSeconds = 0;
        double deleteSeconds = 0;
        for (int i = 0; i < rounds.size(); i++) {
            Round round = rounds.get(i);
            double inserting = Timing.seconds(() -> update(shard, round.inserts(), true));
            double deleting = Timing.seconds(() -> update(shard, round.deletes(), false));
            System.out.printf(
                    Locale.ROOT,
                    "round %d: %,.0f inserts/s, %,.0f deletes/s%n",
                    i + 1,
                    UPDATES / inserting,
                    UPDATES / deleting);
            insertSeconds += i < WARM_UP_ROUNDS ? 0 : inserting;
            deleteSeconds += i < WARM_UP_ROUNDS ? 0 : deleting;
        }
        int timed = TIMED_ROUNDS * UPDATES;
        System.out.printf(
                Locale.ROOT,
                "after warm-up: %,.0f inserts/s, %,.0f deletes/s%n",
                timed / insertSeconds,
                timed / deleteSeconds);
        if (shard.edges() != edges) {
            throw new IllegalStateException("the shard has " + shard.edges() + " edges instead of " + edges);
        }
        SampleCheck.Result result = check.against(updated);
        System.out.printf(
                Locale.ROOT,
                "check: the counters of %,d nodes equal exact search; the updates changed %,d of them%n",
                result.nodes(),
                result.changed());
        System.out.printf(
                Locale.ROOT,
                "check: mean reach %,.0f, mean error %.1f%%%n",
                result.meanReach(),
                100 * result.meanError());
    }

    /** Takes the sources of some updates, and from each a random walk against the edges, as far as the update reaches. */
    private static List<NodeId> sample(ReachShard shard, List<Round> rounds, SplittableRandom random) {
        List<NodeId> sample = new ArrayList<>();
        for (Round round : rounds) {
            for (int i = 0; i < 2 * SAMPLED; i++) {
                List<NodeId> next = List.of((i % 2 == 0 ? round.inserts() : round.deletes()).get(i / 2 * 2));
                for (int hop = 1; hop <= OPTIONS.hops() && !next.isEmpty(); hop++) {
                    NodeId node = next.get(random.nextInt(next.size()));
                    sample.add(node);
                    next = shard.predecessors(node, Integer.MAX_VALUE);
                }
            }
        }
        return sample;
    }

    private static void update(ReachShard shard, List<NodeId> all, boolean insert) {
        for (int first = 0; first < all.size(); first += 2 * BATCH) {
            List<NodeId> ends = all.subList(first, Math.min(all.size(), first + 2 * BATCH));
            shard.prefetch(ends);
            for (int i = 0; i < ends.size(); i += 2) {
                NodeId source = ends.get(i);
                NodeId target = ends.get(i + 1);
                if (!(insert ? shard.insert(source, target) : shard.delete(source, target))) {
                    throw new IllegalStateException("the update of " + source + " -> " + target + " changed nothing");
                }
            }
            shard.propagate();
            publish(shard);
        }
    }

    private static void publish(ReachShard shard) {
        shard.publish(node -> {});
        if (shard.published().top(OPTIONS.hops(), null, TOP).isEmpty()) {
            throw new IllegalStateException("the graph is empty");
        }
    }
}
