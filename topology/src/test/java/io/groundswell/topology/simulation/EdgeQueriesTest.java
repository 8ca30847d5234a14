package io.groundswell.topology.simulation;

import static io.groundswell.topology.Samples.day;
import static io.groundswell.topology.Samples.edge;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.groundswell.algorithms.neighbourhood.Method;
import io.groundswell.algorithms.neighbourhood.Search;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.Samples;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.edges.EdgeQueries;
import io.groundswell.topology.query.nodes.Measure;
import io.groundswell.topology.query.nodes.Node;
import io.groundswell.topology.query.nodes.PastTop;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.Related;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.settings.Analyses;
import io.groundswell.topology.settings.Analysis;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.Layout;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.shard.trend.WindowArchive;
import io.groundswell.topology.time.Windows;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares the answers about periods, neighbours and the past with a graph that is built again for each day. */
class EdgeQueriesTest {
    private static final int DAYS = 8;

    private static Settings settings(int partitions, Duration retain) {
        return Samples.settings(partitions, retain)
                .with(ReachOptions.of(2, 10))
                .with(Analyses.DEFAULT.only(Analysis.REACH));
    }

    private static List<Event> randomEdges(long seed) {
        Random random = new Random(seed);
        List<Event> events = new ArrayList<>();
        for (int i = 0; i < DAYS * 40; i++) {
            int day = i / 40;
            int source = random.nextInt(24);
            int target = (source + 1 + random.nextInt(7)) % 24;
            List<String> ends = new ArrayList<>(List.of(name(source), name(target)));
            Collections.shuffle(ends, random);
            events.add(
                    random.nextInt(4) == 0
                            ? Samples.deletion(ends.get(0), ends.get(1), day)
                            : edge(ends.get(0), ends.get(1), day));
        }
        return events;
    }

    private static String name(int node) {
        return (node % 3 == 0 ? "user:" : "n") + node;
    }

    /** Every node's reach at the end of a day. */
    private static Map<String, List<Long>> reachAfter(Settings settings, List<Event> events, int day) {
        return day < 0 ? Map.of() : ReferenceGraph.reach(settings, events.subList(0, 40 * (day + 1)));
    }

    private static long lastHop(Map<String, List<Long>> reach, String id) {
        return reach.getOrDefault(id, List.of(0L, 0L)).get(1);
    }

    @ParameterizedTest
    @CsvSource({"1, 1,", "2, 2, P2D", "3, 3,", "4, 5, P1D"})
    void periodsAndPastRankingsAreThoseOfTheGraphOnEachDay(long seed, int partitions, Duration retain) {
        Settings settings = settings(partitions, retain);
        List<Event> events = randomEdges(seed);
        Simulation simulation = new Simulation(settings, 1, seed, 0.002).run(events);
        Queries queries = simulation.queries;
        for (int first = 0; first < DAYS; first++) {
            Map<String, List<Long>> before = reachAfter(settings, events, first - 1);
            for (int last = first; last < DAYS; last += 2) {
                Map<String, List<Long>> after = reachAfter(settings, events, last);
                assertThat(queries.edges().leaders(first, last, null, 100))
                        .isEqualTo(after.keySet().stream()
                                .map(id -> new EdgeQueries.Gain(id, lastHop(after, id) - lastHop(before, id)))
                                .filter(gain -> gain.gained() > 0)
                                .sorted(Comparator.comparingLong(gain -> -gain.gained()))
                                .toList());
                assertThat(queries.edges().trends(first, last, "user", Direction.FALLING, 100))
                        .extracting(Trend::id, Trend::before, Trend::after)
                        .containsExactlyInAnyOrderElementsOf(before.keySet().stream()
                                .filter(id -> id.startsWith("user:") && lastHop(after, id) < lastHop(before, id))
                                .map(id -> tuple(id, lastHop(before, id), lastHop(after, id)))
                                .toList());
            }
            Map<String, List<Long>> then = reachAfter(settings, events, first);
            PastTop stored = queries.nodes().topAt(day(first + 0.5), null, false, 100);
            assertThat(stored.reconstructed()).isFalse();
            assertThat(stored.nodes().stream().collect(Collectors.toMap(Node::id, Node::reach)))
                    .isEqualTo(then);
        }
        assertThat(queries.edges().isSampled(Windows.NONE, Windows.NEVER)).isFalse();
        assertThat(queries.nodes().topAt(day(-1), null, false, 100).nodes()).isEmpty();

        // The first release stored no rankings.
        for (int past = 0; past < DAYS - 1; past++) {
            List<Node> stored =
                    queries.nodes().topAt(day(past), "user", false, 5).nodes();
            byte[] key = WindowArchive.key(past, 't').toBytes();
            simulation.shards.forEach(
                    shard -> List.of(shard.first, shard.second, shard.third).forEach(store -> store.delete(key)));
            PastTop reconstructed = queries.nodes().topAt(day(past), "user", false, 5);
            assertThat(reconstructed.reconstructed()).isTrue();
            assertThat(reconstructed.nodes())
                    .map(node -> node.id() + " " + node.reach().get(1))
                    .isEqualTo(stored.stream()
                            .map(node -> node.id() + " " + node.reach().get(1))
                            .toList());
        }
    }

    @ParameterizedTest
    @CsvSource({"5, 1, false", "6, 3, false", "7, 2, true"})
    void sharedNeighboursAndSubgraphsAreThoseOfTheEdgesThatRemain(long seed, int partitions, boolean undirected) {
        List<Event> events = randomEdges(seed);
        Settings settings =
                settings(partitions, Duration.ofDays(2)).with(new GraphSettings(Layout.MENTIONS, undirected));
        EdgeQueries queries =
                new Simulation(settings, 1, seed, 0).run(events).queries.edges();
        Set<List<String>> edges = new HashSet<>();
        for (Event event : events.subList(40 * (DAYS - 3), events.size())) {
            Stream<String> ends = Stream.of(((Edge) event).source(), ((Edge) event).target());
            List<String> pair = (undirected ? ends.sorted() : ends).toList();
            edges.remove(pair);
            if (event.op() == Op.INSERT) {
                edges.add(pair);
            }
        }
        Map<String, Set<String>> neighbours = new TreeMap<>();
        edges.forEach(pair -> List.of(0, 1)
                .forEach(end -> neighbours
                        .computeIfAbsent(pair.get(end), any -> new HashSet<>())
                        .add(pair.get(1 - end))));

        neighbours.forEach((id, own) -> {
            Map<String, Long> shared = new HashMap<>();
            own.forEach(between -> neighbours.get(between).forEach(other -> shared.merge(other, 1L, Long::sum)));
            shared.remove(id);
            EdgeQueries.Neighbours found = queries.related(id, null, true, 100);
            assertThat(found.related().stream().collect(Collectors.toMap(Related::id, Related::shared)))
                    .isEqualTo(shared);
            assertThat(found.total()).isEqualTo(own.size());
            assertThat(found.sampled()).isFalse();
            assertThat(queries.subgraph(0, 0, id, 100).edges())
                    .containsExactlyInAnyOrderElementsOf(edges.stream()
                            .filter(pair -> pair.stream().allMatch(end -> end.equals(id) || own.contains(end)))
                            .toList());
        });
        assertThat(queries.related("nobody", null, false, 5).related()).isEmpty();
        assertThat(queries.subgraph(0, 0, "nobody", 5).nodes()).isEmpty();
    }

    @Test
    void aSlowClimberLeadsItsPeriodsTrendsAndASteadyGiantItsLeaders() {
        List<Event> events = new ArrayList<>();
        for (int day = 0; day < 20; day++) {
            for (int i = 0; i < 160; i++) {
                String source = i < 30 ? "giant" : i < 32 + Math.max(0, day - 9) / 2 ? "climber" : "other" + i;
                events.add(edge(source, "leaf:" + day + "-" + i, day));
            }
        }
        EdgeQueries queries =
                new Simulation(settings(2, null), 1, 1, 0).run(events).queries.edges();

        assertThat(queries.trends(10, 19, "node", Direction.RISING, 1))
                .extracting(Trend::id)
                .containsExactly("climber");
        assertThat(queries.leaders(10, Windows.NEVER, null, 1)).containsExactly(new EdgeQueries.Gain("giant", 300));
    }

    @Test
    void aSampleSaysSoAndStillCountsInFull() {
        List<Event> events = new ArrayList<>();
        for (int between = 0; between < 60; between++) {
            events.add(edge("me", "x" + between, 0));
            events.add(edge("twin", "x" + between, 0));
            events.add(edge("hub", "x" + between, 0));
            for (int i = 0; i < 900; i++) {
                events.add(edge("x" + between, "leaf" + (between * 200 + i), 0));
            }
        }
        IntStream.range(0, 9000).forEach(i -> events.add(edge("hub", "leaf" + i, 0)));
        events.add(edge("next", "day", 1));
        Queries queries = new Simulation(settings(1, null).with(ReachOptions.of(1, 10)), 1, 1, 0).run(events).queries;

        EdgeQueries.Neighbours found = queries.edges().related("me", null, false, 2);
        assertThat(found.sampled()).isTrue();
        assertThat(found.related().get(0))
                .extracting(Related::id, Related::shared)
                .containsExactly("twin", 60L);
        assertThat(found.related().get(1).id()).isNotEqualTo("hub");
        assertThat(queries.edges().isSampled(0, 0)).isTrue();
        assertThat(queries.edges().leaders(0, 0, null, 1)).containsExactly(new EdgeQueries.Gain("hub", 9061));
        assertThat(queries.nodes().search("LEAF1199", 3))
                .extracting(Node::id)
                .containsExactly("leaf1199", "leaf11990", "leaf11991");
    }

    @Test
    void subjectsLeaveOutDocumentsAndADetectionIsDescribed() {
        Settings settings = Samples.settings(3, null)
                .with(new Analyses(
                        EnumSet.of(Analysis.REACH, Analysis.NEIGHBOURHOODS),
                        new Search(Method.NAIVE, 20, 1),
                        false,
                        1000,
                        false));
        Queries queries = new Simulation(settings, 1, 1, 0).run(Samples.burst()).queries;

        assertThat(queries.nodes().topSubjects(Measure.REACH, null, 100))
                .extracting(Node::type)
                .hasSize(6)
                .containsOnly("concept");
        assertThat(queries.nodes().topAt(day(7), null, true, 100).nodes()).hasSize(5);
        assertThat(queries.nodes().topAt(day(7), null, false, 500).nodes()).hasSize(100);
        assertThat(queries.graph().describe(queries.graph().neighbourhoods(1)))
                .singleElement()
                .satisfies(found -> {
                    assertThat(List.of(found.label(), found.degree(), found.gainedLately()))
                            .isEqualTo(List.of("Flood", 30, 30L));
                    assertThat(found.examples()).hasSize(5);
                });
    }
}
