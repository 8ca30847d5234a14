package io.groundswell.topology.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.exact.BoundedSearch;
import io.groundswell.serdes.event.Edge;
import io.groundswell.topology.Samples;
import io.groundswell.topology.query.graph.GraphQueries;
import io.groundswell.topology.query.nodes.CountedNodes;
import io.groundswell.topology.query.nodes.Measure;
import io.groundswell.topology.query.nodes.Node;
import io.groundswell.topology.query.nodes.NodeQueries;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.settings.Analyses;
import io.groundswell.topology.settings.Analysis;
import io.groundswell.topology.settings.Settings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exact searches and the sum of all reach, on a pipeline whose 16 registers make the estimates poor. */
class CountedReachTest {
    private static final int HOPS = 3;

    private static List<Edge> edges(int seed, int nodes, int count) {
        Random random = new Random(seed);
        return IntStream.range(0, count)
                .mapToObj(i -> Samples.edge("n" + random.nextInt(nodes), "n" + random.nextInt(nodes), 3.0 * i / count))
                .toList();
    }

    private static Simulation run(int partitions, int precision, List<Edge> edges) {
        Settings settings = Samples.settings(partitions, null)
                .with(ReachOptions.of(HOPS, precision))
                .with(Analyses.DEFAULT.only(Analysis.REACH));
        return new Simulation(settings, 1, 1, 0.001).run(edges);
    }

    /** The slow, obvious twin: every node's reach, by growing a set. */
    private static Map<String, List<Long>> trueReach(List<Edge> edges) {
        Map<String, Set<String>> successors = new HashMap<>();
        edges.stream().filter(edge -> !edge.source().equals(edge.target())).forEach(edge -> {
            successors.computeIfAbsent(edge.source(), any -> new HashSet<>()).add(edge.target());
            successors.computeIfAbsent(edge.target(), any -> new HashSet<>());
        });
        Map<String, List<Long>> reach = new TreeMap<>();
        for (String id : successors.keySet()) {
            Set<String> seen = new HashSet<>(Set.of(id));
            for (int hop = 0; hop < HOPS; hop++) {
                List.copyOf(seen).forEach(node -> seen.addAll(successors.get(node)));
                reach.computeIfAbsent(id, any -> new ArrayList<>()).add((long) seen.size());
            }
        }
        return reach;
    }

    @ParameterizedTest
    @CsvSource({"1,4", "3,4", "4,8"})
    void theCountedTopIsTheTrueTopByEveryMeasure(int partitions, int precision) {
        List<Edge> edges = edges(partitions, 1200, 6000);
        NodeQueries nodes = run(partitions, precision, edges).queries.nodes();
        Map<String, List<Long>> truly = trueReach(edges);
        Function<ToLongFunction<List<Long>>, List<String>> best = value -> truly.keySet().stream()
                .sorted(Comparator.comparingLong(id -> -value.applyAsLong(truly.get(id))))
                .limit(20)
                .toList();
        BiConsumer<CountedNodes, List<String>> check = (found, expected) -> {
            assertThat(found.note()).isNull();
            assertThat(found.nodes()).extracting(Node::id).isEqualTo(expected);
            assertThat(found.nodes())
                    .allMatch(node -> node.exact()
                            && node.low() == node.high()
                            && node.reach().equals(truly.get(node.id())));
        };

        assertThat(nodes.top(Measure.REACH, null, null, 20))
                .extracting(Node::id)
                .isNotEqualTo(best.apply(reach -> reach.get(2)));
        check.accept(nodes.countedTop(Measure.REACH, null, null, false, 20), best.apply(reach -> reach.get(2)));
        check.accept(nodes.countedTop(Measure.REACH, 2, "node", false, 20), best.apply(reach -> reach.get(1)));
        check.accept(nodes.countedTop(Measure.DEGREE, null, null, true, 20), best.apply(reach -> reach.get(0)));
        check.accept(
                nodes.countedTop(Measure.HARMONIC, null, null, false, 20),
                best.apply(reach -> 3 * reach.get(0) + reach.get(1) + 2 * reach.get(2)));
        check.accept(nodes.counted(nodes.node("n7").orElseThrow().node()), List.of("n7"));
    }

    @Test
    void aHubIsReadOverSeveralPages() {
        List<Edge> edges = new ArrayList<>(edges(1, 50, 100));
        IntStream.range(0, 60_000).forEach(leaf -> edges.add(Samples.edge("n1", "leaf" + leaf, 3)));
        edges.add(Samples.edge("n2", "n1", 3));
        NodeQueries nodes = run(2, 4, edges).queries.nodes();

        Node counted =
                nodes.counted(nodes.node("n2").orElseThrow().node()).nodes().get(0);

        assertThat(counted.reach()).isEqualTo(trueReach(edges).get("n2"));
    }

    @ParameterizedTest
    @CsvSource({
        "100,9999,99999,false,visit more than 100 nodes",
        "9999,100,99999,false,read more than 100 edges",
        "9999,3000,99999,true,'read more than 3,000 edges'",
        "9999,9999,100,true,take more than 100 steps"
    })
    void pastItsBudgetASearchSaysWhatWasCountedAndWhy(
            int mostNodes, int mostEdges, long steps, boolean counted, String cause) {
        Simulation pipeline = run(2, 4, edges(1, 1200, 6000));
        NodeQueries nodes = new NodeQueries(
                pipeline.settings, new Partitions(pipeline, 2), new BoundedSearch.Budget(mostNodes, mostEdges, steps));

        CountedNodes top = nodes.countedTop(Measure.REACH, null, null, false, 3);

        assertThat(top.note()).contains(cause, counted ? "others may belong" : "was not counted");
        assertThat(top.nodes()).hasSize(3).allMatch(node -> node.exact() == counted);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void pairsWithinIsTheSumOfAllReachAtEachCloseAndAfterDeletesAndRestarts(int partitions) {
        List<Edge> edges = edges(5, 200, 600);
        Simulation pipeline = run(partitions, 4, edges);
        pipeline.run(edges.stream()
                .limit(450)
                .map(edge -> Samples.deletion(edge.source(), edge.target(), 3.5))
                .toList());
        List<Long> now = sums(pipeline);

        assertThat(pipeline.queries.graph().figures()).containsEntry("pairsWithin", now);
        pipeline.crashAll();
        List<GraphQueries.WindowPairs> history = pipeline.queries.graph().pairsHistory();
        assertThat(history).extracting(pairs -> pairs.window().closed()).containsExactly(true, true, true, false);
        assertThat(history)
                .extracting(GraphQueries.WindowPairs::pairsWithin)
                .containsExactly(
                        sums(run(1, 4, edges.subList(0, 200))),
                        sums(run(1, 4, edges.subList(0, 400))),
                        sums(run(1, 4, edges)),
                        now);
    }

    private static List<Long> sums(Simulation pipeline) {
        Collection<List<Long>> reach = Samples.reach(pipeline.queries).values();
        return IntStream.range(0, HOPS)
                .mapToObj(hop -> reach.stream().mapToLong(node -> node.get(hop)).sum())
                .toList();
    }
}
