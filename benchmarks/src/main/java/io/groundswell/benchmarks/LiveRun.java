package io.groundswell.benchmarks;

import io.groundswell.algorithms.LiveReach;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Times the engine as a user of the library gets it: through {@link LiveReach}, with ids as strings.
 *
 * <p>Each round makes a new instance, and loads the graph in file order without some edges of a seeded shuffle. It then
 * inserts those, which the instance has never seen, and deletes as many others, which came with the load. The top nodes
 * are read after each batch.
 */
final class LiveRun {
    /** Rounds that count only for {@link Times#firstBuild}. The JIT compiler is still at work during them. */
    private static final int WARM_UP = 2;

    private final GraphFile graph;
    private final int hops;
    private final int precision;
    private final BitSet withheld = new BitSet();

    /** These two lists hold source, target, source, target and so on. The strings are copies of the graph's own. */
    private final List<String> inserted = new ArrayList<>();

    private final List<String> deleted = new ArrayList<>();

    /**
     * Times in seconds. All but {@code firstBuild} are medians after warm-up.
     *
     * @param load inserting the graph's edges, before any counter is computed
     * @param build the first query after the load, which allocates and computes every counter
     * @param firstBuild the build of the first round, while the JIT compiler has not yet seen the code
     * @param insert one insert, with its share of the queries
     * @param delete one delete, with its share of the queries
     */
    record Times(double load, double build, double firstBuild, double insert, double delete) {}

    private record Round(double load, double build, double insert, double delete) {}

    LiveRun(GraphFile graph, int hops, int precision) {
        this.graph = graph;
        this.hops = hops;
        this.precision = precision;
        int[] edges = graph.lastShuffled(2 * EngineRun.UPDATES);
        // An even number, so that the two directions of an undirected edge are in the same list.
        int firstInserted = edges.length / 4 * 2;
        for (int i = 0; i < edges.length; i++) {
            withheld.set(edges[i], i >= firstInserted);
            List<String> ends = i >= firstInserted ? inserted : deleted;
            ends.add(copyOfId(graph.sources.getInt(edges[i])));
            ends.add(copyOfId(graph.targets.getInt(edges[i])));
        }
    }

    Times times(int repeats) {
        List<Round> all =
                Stream.generate(this::round).limit((long) WARM_UP + repeats).toList();
        List<Round> warm = all.subList(WARM_UP, all.size());
        return new Times(
                median(warm, Round::load),
                median(warm, Round::build),
                all.get(0).build(),
                median(warm, Round::insert),
                median(warm, Round::delete));
    }

    /** Returns an instance that holds the whole graph, and has taken the last edges as updates. */
    LiveReach whole() {
        LiveReach reach = new LiveReach(hops, precision);
        load(reach);
        readTop(reach);
        update(reach, inserted, true);
        return reach;
    }

    private Round round() {
        LiveReach reach = new LiveReach(hops, precision);
        double load = Timing.seconds(() -> load(reach));
        double build = Timing.seconds(() -> readTop(reach));
        // The graph moves to the old generation, where it is in a process that has run for a while.
        System.gc();
        return new Round(load, build, update(reach, inserted, true), update(reach, deleted, false));
    }

    private void load(LiveReach reach) {
        for (int edge = withheld.nextClearBit(0); edge < graph.size(); edge = withheld.nextClearBit(edge + 1)) {
            reach.insert(graph.ids.get(graph.sources.getInt(edge)), graph.ids.get(graph.targets.getInt(edge)));
        }
    }

    /** Returns the seconds for each edge. */
    private static double update(LiveReach reach, List<String> ends, boolean insert) {
        double seconds = Timing.seconds(() -> {
            for (int first = 0; first < ends.size(); first += 2 * EngineRun.BATCH) {
                apply(reach, ends.subList(first, Math.min(ends.size(), first + 2 * EngineRun.BATCH)), insert);
            }
        });
        return 2 * seconds / ends.size();
    }

    private static void apply(LiveReach reach, List<String> ends, boolean insert) {
        for (int i = 0; i < ends.size(); i += 2) {
            if (!(insert ? reach.insert(ends.get(i), ends.get(i + 1)) : reach.delete(ends.get(i), ends.get(i + 1)))) {
                throw new IllegalStateException("an update changed nothing");
            }
        }
        readTop(reach);
    }

    private static void readTop(LiveReach reach) {
        if (reach.top(EngineRun.TOP).isEmpty()) {
            throw new IllegalStateException("the graph is empty");
        }
    }

    private String copyOfId(int node) {
        return String.valueOf(graph.ids.get(node).toCharArray());
    }

    private static double median(List<Round> rounds, Function<Round, Double> time) {
        return Timing.median(rounds.stream().map(time).toList());
    }
}
