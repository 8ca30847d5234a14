package io.groundswell.algorithms.reach.shard;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.Strategy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReachShardTest {
    /** A seeded run whose graph grows and shrinks in turn, so that counters cross from exact to dense and back. */
    private static final class Run {
        final Random random;
        final ReachOptions options;
        final Shards shards;
        final ReferenceReach reference = new ReferenceReach();
        final List<NodeId[]> sent = new ArrayList<>();
        final int nodes;

        Run(Random random, ReachOptions options, int shardCount, int nodes) {
            this.random = random;
            this.options = options;
            this.shards = new Shards(options, shardCount);
            this.nodes = nodes;
        }

        static Run small(int seed, boolean coverOnly, Strategy strategy, int shardCount) {
            Random random = new Random(seed);
            return new Run(
                    random,
                    new ReachOptions(1 + random.nextInt(5), 4 + random.nextInt(3), coverOnly, strategy),
                    shardCount,
                    5 + random.nextInt(70));
        }

        void play(Runnable afterEachBatch) {
            for (int batch = 0; batch < 40; batch++) {
                double inserts = batch / 10 % 2 == 0 ? 0.8 : 0.15;
                for (int left = 1 + random.nextInt(random.nextBoolean() ? 3 : nodes); left > 0; left--) {
                    change(random.nextDouble() < inserts || sent.isEmpty());
                }
                shards.settle();
                afterEachBatch.run();
            }
        }

        private void change(boolean insert) {
            if (insert) {
                NodeId[] edge = {node(), node()};
                shards.owner(edge[0]).prefetch(List.of(edge));
                sent.add(edge);
                assertThat(shards.owner(edge[0]).insert(edge[0], edge[1]))
                        .isEqualTo(reference.insert(edge[0], edge[1]));
            } else {
                NodeId[] edge = sent.remove(random.nextInt(4) == 0 ? sent.size() - 1 : random.nextInt(sent.size()));
                assertThat(shards.owner(edge[0]).delete(edge[0], edge[1]))
                        .isEqualTo(reference.delete(edge[0], edge[1]));
            }
        }

        private NodeId node() {
            int index = (int) (nodes * Math.pow(random.nextDouble(), 2));
            return NodeId.of((index % 3 == 0 ? "user:" : "") + index + "/" + nodes);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "false,UPDATE,1",
        "true,UPDATE,1",
        "false,REBUILD,1",
        "true,REBUILD,1",
        "true,CHEAPER,2",
        "false,REBUILD,2",
        "false,UPDATE,3",
        "true,UPDATE,3",
        "true,REBUILD,3"
    })
    void anyMixOfInsertsAndDeletesEqualsTheReferenceRegisterForRegister(
            boolean coverOnly, Strategy strategy, int shards) {
        for (int seed = 0; seed < 60; seed++) {
            Run run = Run.small(seed, coverOnly, strategy, shards);
            String label = "seed " + seed;
            run.play(() -> {
                Map<NodeId, NodeReach> values = run.shards.values();
                assertThat(values.keySet()).as(label).isEqualTo(run.reference.nodes());
                values.forEach((node, value) -> assertMatches(run, node, value, label));
            });
        }
    }

    /**
     * Counters of many registers, on graphs whose sets are near the size at which a counter turns dense. A delete then
     * puts few or many suspects in doubt, among successors that are exact, dense and derived.
     */
    @ParameterizedTest
    @CsvSource({"false,1", "true,1", "false,3", "true,2"})
    void countersNearTheLimitOfExactnessEqualTheReference(boolean coverOnly, int shards) {
        for (int seed = 0; seed < 2; seed++) {
            Random random = new Random(seed);
            int precision = 7 + seed % 2;
            ReachOptions options = new ReachOptions(3 + random.nextInt(2), precision, coverOnly, Strategy.UPDATE);
            Run run = new Run(random, options, shards, (1 << precision) / 2 + random.nextInt(50));
            String label = "seed " + seed;
            run.play(() -> run.shards.values().forEach((node, value) -> assertMatches(run, node, value, label)));
        }
    }

    private static void assertMatches(Run run, NodeId node, NodeReach value, String label) {
        List<Set<NodeId>> balls = run.reference.balls(node, run.options.hops());
        List<CounterView> counters = run.shards.owner(node).counters(node);
        boolean shallow = run.reference.successors.getOrDefault(node, Set.of()).stream()
                .allMatch(next ->
                        run.reference.successors.getOrDefault(next, Set.of()).isEmpty());
        List<Long> wanted = new ArrayList<>(List.of((long) balls.get(0).size()));
        for (CounterView counter : counters) {
            assertThat(counter.contents())
                    .as(label)
                    .isEqualTo(ReferenceReach.counter(balls.get(counter.level() - 1), run.options.precision()));
            if (counter.level() > 1) {
                wanted.add(Math.max(wanted.get(wanted.size() - 1), shallow ? 0 : counter.size()));
            }
        }
        assertThat(value.reach()).as(label).isEqualTo(wanted);
        if (value.exact()) {
            assertThat(value.lastHop())
                    .as(label)
                    .isEqualTo(balls.get(balls.size() - 1).size());
        }
    }

    /** Graphs and batches large enough for a hop to be shared between threads. */
    @ParameterizedTest
    @CsvSource({"false,1,5", "true,1,5", "false,1,7", "false,2,6"})
    void largeBatchesEqualTheReferenceToo(boolean coverOnly, int shards, int precision) {
        Run run = new Run(
                new Random(precision), new ReachOptions(3, precision, coverOnly, Strategy.UPDATE), shards, 2600);
        Map<NodeId, List<Long>> before = new HashMap<>();
        run.play(() -> {
            Map<NodeId, NodeReach> values = run.shards.values();
            assertThat(values.keySet()).isEqualTo(run.reference.nodes());
            values.forEach((node, value) -> {
                if (node.hash() % 4 == 0) {
                    assertMatches(run, node, value, node.toString());
                }
                assertThat(value.reach().equals(before.remove(node)) || run.shards.heard.contains(node))
                        .isTrue();
            });
            assertThat(run.shards.heard.containsAll(before.keySet())).isTrue();
            before.clear();
            run.shards.heard.clear();
            values.forEach((node, value) -> before.put(node, value.reach()));
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void theCoverTouchesEveryEdgeAndComesFromAMatching(int shards) {
        for (int seed = 0; seed < 30; seed++) {
            Run run = Run.small(seed, true, Strategy.UPDATE, shards);
            run.play(() -> {
                Map<NodeId, NodeReach> values = run.shards.values();
                run.reference.successors.forEach((source, targets) -> targets.forEach(target -> {
                    ReachShard shard = run.shards.owner(source);
                    assertThat(shard.mate(source).isPresent()
                                    || shard.mate(target).isPresent())
                            .isTrue();
                    assertThat(values.get(source).inCover()
                                    || values.get(target).inCover())
                            .isTrue();
                }));
                values.forEach((node, value) -> assertThat(value.inCover())
                        .isEqualTo(run.shards.all.stream()
                                .anyMatch(shard -> shard.mate(node).isPresent())));
                run.shards.all.forEach(shard -> values.keySet()
                        .forEach(node -> shard.mate(node).ifPresent(mate -> {
                            assertThat(shard.mate(mate)).contains(node);
                            assertThat(shard.successors(node, 99).contains(mate)
                                            || shard.successors(mate, 99).contains(node))
                                    .isTrue();
                        })));
                assertThat(run.shards.all.stream()
                                .mapToLong(shard -> shard.published().coverSize())
                                .sum())
                        .isEqualTo(values.values().stream()
                                .filter(NodeReach::inCover)
                                .count());
            });
        }
    }

    @ParameterizedTest
    @CsvSource({"UPDATE", "REBUILD"})
    void theListenerIsToldOfExactlyTheNodesThatCameLeftOrChanged(Strategy strategy) {
        for (int seed = 0; seed < 10; seed++) {
            Run run = Run.small(seed, false, strategy, 1);
            Map<NodeId, List<Object>> before = new HashMap<>();
            run.play(() -> {
                Map<NodeId, List<Object>> after = new HashMap<>();
                run.shards.values().forEach((node, value) -> after.put(node, List.of(value.reach(), value.exact())));
                Set<NodeId> changed = new HashSet<>(before.keySet());
                changed.addAll(after.keySet());
                changed.removeIf(node -> Objects.equals(before.get(node), after.get(node)));

                assertThat(run.shards.heard).isEqualTo(changed);
                run.shards.heard.clear();
                before.clear();
                before.putAll(after);
            });
        }
    }

    /** After each delete, the root's register may rest on one token among the many of a successor's exact counter. */
    @Test
    void aRegisterSurvivesADeleteIfALargeExactSuccessorStillSupportsIt() {
        Random random = new Random(3);
        Run run = new Run(random, new ReachOptions(3, 8, false, Strategy.UPDATE), 1, 0);
        ReachShard shard = run.shards.all.get(0);
        NodeId root = NodeId.of("root");
        List<NodeId[]> edges = new ArrayList<>();
        List<NodeId[]> toLeaves = new ArrayList<>();
        for (int branch = 0; branch < 12; branch++) {
            NodeId upper = NodeId.of("upper" + branch);
            NodeId lower = NodeId.of("lower" + branch);
            edges.addAll(List.of(new NodeId[] {root, upper}, new NodeId[] {upper, lower}));
            random.ints(40, 0, 200).forEach(leaf -> toLeaves.add(new NodeId[] {lower, NodeId.of("leaf" + leaf)}));
        }
        edges.addAll(toLeaves);
        edges.forEach(
                edge -> assertThat(shard.insert(edge[0], edge[1])).isEqualTo(run.reference.insert(edge[0], edge[1])));
        run.shards.settle();

        Collections.shuffle(toLeaves, random);
        for (NodeId[] edge : toLeaves) {
            assertThat(shard.delete(edge[0], edge[1])).isEqualTo(run.reference.delete(edge[0], edge[1]));
            run.shards.settle();
            assertMatches(run, root, shard.published().get(root).orElseThrow(), "without " + edge[1]);
        }
    }

    @Test
    void theTopEqualsAFullSortWhileValuesRiseAndFall() {
        Random random = new Random(1);
        Shards shards = new Shards(ReachOptions.of(3, 5), 1);
        ReachShard shard = shards.all.get(0);
        List<NodeId[]> sent = new ArrayList<>();
        int measure = 0;
        int limit = 1;
        String type = null;
        for (int batch = 0; batch < 1200; batch++) {
            for (int i = 0; i < (batch % 10 == 0 ? 40 : 1); i++) {
                if (batch < 600 || random.nextInt(9) == 0) {
                    sent.add(new NodeId[] {
                        NodeId.of("user:" + random.nextInt(900)),
                        NodeId.of((random.nextBoolean() ? "user:" : "") + random.nextInt(900))
                    });
                    shard.insert(sent.get(sent.size() - 1)[0], sent.get(sent.size() - 1)[1]);
                } else {
                    NodeId[] edge = sent.remove(random.nextInt(sent.size()));
                    shard.delete(edge[0], edge[1]);
                }
            }
            shards.settle();
            // The same question is mostly asked again, so that an answer that was kept too long would show.
            if (random.nextInt(8) == 0) {
                measure = random.nextInt(4);
                limit = 1 + random.nextInt(30);
                type = new String[] {null, "user", "node", "other"}[random.nextInt(4)];
            }
            int hop = measure;
            String wanted = type;
            Comparator<NodeReach> order = Comparator.comparingDouble(
                    node -> hop == 0 ? -node.harmonic() : -node.reach().get(hop - 1));
            assertThat(shard.published().top(measure, type, limit))
                    .isEqualTo(shards.values().values().stream()
                            .filter(node -> wanted == null || node.id().type().equals(wanted))
                            .sorted(order.thenComparing(NodeReach::id))
                            .limit(limit)
                            .toList());
        }
    }

    @Test
    void aHubOfSinksIsCountedExactlyAndLeavesNothingBehind() {
        Shards shards = new Shards(ReachOptions.of(3, 6), 1);
        ReachShard shard = shards.all.get(0);
        NodeId hub = NodeId.of("hub");
        List<NodeId> leaves = new ArrayList<>(
                IntStream.range(0, 5000).mapToObj(i -> NodeId.of("leaf" + i)).toList());
        leaves.forEach(leaf -> shard.insert(hub, leaf));
        shards.settle();
        NodeReach value = shard.published().get(hub).orElseThrow();
        assertThat(value.reach()).containsExactly(5001L, 5001L, 5001L);
        assertThat(value.exact()).isTrue();
        assertThat(value.harmonic()).isEqualTo(5000);

        Collections.shuffle(leaves, new Random(1));
        leaves.forEach(leaf -> assertThat(shard.delete(hub, leaf)).isTrue());
        shards.settle();
        assertThat(shard.published().size()).isZero();
        assertThat(shard.nodes().size()).isZero();
    }

    @Test
    void exactReachEqualsBreadthFirstSearch() {
        Random random = new Random(2);
        ReachShard shard = new ReachShard(ReachOptions.of(1, 4), 0, 1);
        ReferenceReach reference = new ReferenceReach();
        for (int i = 0; i < 4000; i++) {
            NodeId source = NodeId.of("n" + random.nextInt(1500));
            NodeId target = NodeId.of("n" + random.nextInt(1500));
            shard.insert(source, target);
            reference.insert(source, target);
        }
        assertThat(ExactReach.of(shard, 4))
                .hasSameSizeAs(reference.nodes())
                .allMatch(node -> node.inCover() == shard.mate(node.id()).isPresent())
                .allSatisfy(node -> assertThat(node.reach())
                        .isEqualTo(reference.balls(node.id(), 4).stream()
                                .map(ball -> (long) ball.size())
                                .toList()));
    }
}
