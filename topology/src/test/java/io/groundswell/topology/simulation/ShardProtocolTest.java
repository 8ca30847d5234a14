package io.groundswell.topology.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.algorithms.reach.Strategy;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Entity;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.event.Sentiment;
import io.groundswell.topology.Samples;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.nodes.Measure;
import io.groundswell.topology.query.nodes.Node;
import io.groundswell.topology.query.operations.Status;
import io.groundswell.topology.query.trends.Trends;
import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.ReachChange;
import io.groundswell.topology.result.WindowSummary;
import io.groundswell.topology.settings.Analyses;
import io.groundswell.topology.settings.Analysis;
import io.groundswell.topology.settings.EdgeDirection;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.Layout;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.settings.TimeSettings;
import io.groundswell.topology.stage.shard.Shard;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The pipeline's stages under seeded interleavings, commits and crashes, against one undisturbed shard. */
class ShardProtocolTest {
    private static final int RUNS_PER_STREAM = 8;

    /** Everything a user can learn, except the cover, which depends on the order of arrival. */
    private record Outcome(
            Status.Totals totals,
            Map<String, List<Long>> reach,
            List<WindowSummary> windows,
            List<Trends> trends,
            List<Alert> alerts,
            List<String> top,
            List<List<ReachChange>> histories,
            Map<String, Object> figures) {
        static Outcome of(Queries queries) {
            List<Trends> trends = queries.trends().windows().stream()
                    .flatMap(summary -> Stream.of(Direction.values())
                            .map(direction ->
                                    queries.trends().trends(summary.window().start(), null, direction, 1000)))
                    .toList();
            List<String> top = queries.nodes().top(Measure.HARMONIC, null, null, 7).stream()
                    .map(Node::id)
                    .toList();
            Map<String, Object> figures = new HashMap<>(queries.graph().figures());
            figures.remove("cover");
            return new Outcome(
                    queries.status().current().totals(),
                    Samples.reach(queries),
                    queries.trends().windows(),
                    trends,
                    queries.trends().alerts(null, null, 1000),
                    top,
                    top.stream()
                            .map(id -> queries.nodes().node(id).orElseThrow().history())
                            .toList(),
                    figures);
        }
    }

    @Test
    void anyNumberOfShardsUnderAnyInterleavingWithCrashesEqualsOneShard() {
        // CI runs this a second time, with 120.
        int streams = Integer.getInteger("streams", 16);
        long alerts = IntStream.range(0, streams)
                .parallel()
                .mapToLong(seed -> compareRuns(seed, ShardProtocolTest::events))
                .sum();
        assertThat(alerts).as("alerts that were compared").isGreaterThan(streams / 5);
    }

    @Test
    void roundsThatCloseEarlyOrFailToEqualOneShard() {
        IntStream.range(0, Integer.getInteger("streams", 16) / 2)
                .parallel()
                .forEach(seed -> compareRuns(seed, ShardProtocolTest::mostlyFlatEvents));
    }

    @Test
    void aWindowTakesTwoMarkersUnlessPathsGoOnAcrossShards() {
        Simulation simulation = new Simulation(Samples.settings(4, null), 1, 0, 0).run(Samples.burst());
        Shard shard = simulation.shards.get(0).shard;
        int markersPerRound = 5;
        assertThat(shard.lastMarker()).as("marker 1 of the tenth window").isEqualTo(10 * markersPerRound + 1);

        List<Event> chain = new ArrayList<>();
        IntStream.range(0, 20).forEach(i -> chain.add(Samples.edge("n" + i, "n" + (i + 1), 10)));
        chain.add(Samples.document("next", 11, "c0"));
        simulation.run(chain);
        assertThat(shard.lastMarker()).as("marker 4 of the next").isEqualTo(11 * markersPerRound + 4);
    }

    private static long compareRuns(int seed, Function<Random, List<Event>> stream) {
        Random random = new Random(seed);
        int hops = 1 + random.nextInt(4);
        Layout layout = random.nextBoolean() ? Layout.MENTIONS : Layout.CO_MENTIONS;
        boolean undirected = random.nextInt(4) == 0;
        Duration retain = random.nextBoolean() ? null : Duration.ofHours(random.nextInt(100));
        IntFunction<Settings> settings = shards -> Settings.DEFAULT
                .with("test", shards)
                .with(new ReachOptions(hops, 5, shards % 2 == 0, Strategy.CHEAPER))
                .with(new GraphSettings(layout, undirected, seed % 4 == 3 ? EdgeDirection.IN : EdgeDirection.OUT))
                .with(TimeSettings.of(Duration.ofDays(1), retain).keeping(9))
                .with(Analyses.DEFAULT.only(Analysis.values()));
        List<Event> events = stream.apply(random);

        Outcome wanted = Outcome.of(new Simulation(settings.apply(1), 1, seed, 0).run(events).queries);
        assertThat(wanted.reach).as("seed %d", seed).isEqualTo(ReferenceGraph.reach(settings.apply(1), events));
        for (int shards = 1; shards <= RUNS_PER_STREAM; shards++) {
            Simulation simulation =
                    new Simulation(settings.apply(shards), 1 + random.nextInt(4), random.nextLong(), 0.01).run(events);
            if (random.nextBoolean()) {
                simulation.crashAll();
            }
            assertThat(Outcome.of(simulation.queries))
                    .as("seed %d, %d shards", seed, shards)
                    .isEqualTo(wanted);
            assertThat(simulation.alertTopic).doesNotHaveDuplicates().containsAll(wanted.alerts);
        }
        return wanted.alerts.size();
    }

    /** Edges from a few sources to a few sinks that come and go. Now and then a sink has a successor for a short while. */
    private static List<Event> mostlyFlatEvents(Random random) {
        List<Event> events = new ArrayList<>();
        List<String> inner = new ArrayList<>();
        for (int i = 0; i < 240; i++) {
            double time = i / 12.0;
            String sink = "t" + random.nextInt(6);
            String source = "s" + random.nextInt(3);
            if (random.nextInt(20) == 0) {
                inner.add(sink);
                events.add(Samples.edge(sink, "end", time));
            } else if (!inner.isEmpty() && random.nextInt(6) == 0) {
                events.add(Samples.deletion(inner.remove(0), "end", time));
            } else {
                events.add(
                        random.nextBoolean() ? Samples.deletion(source, sink, time) : Samples.edge(source, sink, time));
            }
        }
        return events;
    }

    /** Edges and documents, inserted, repeated and deleted, over eight or so windows with gaps and a late burst. */
    private static List<Event> events(Random random) {
        List<Event> events = new ArrayList<>();
        double documents = random.nextInt(3) / 2.0;
        int day = random.nextInt(10) - 5;
        for (int window = 0; window < 8; window++, day += random.nextInt(6) == 0 ? 3 : 1) {
            for (int i = 0, count = random.nextInt(25); i < count; i++) {
                double time = day + i / 50.0;
                boolean deletes = random.nextInt(4) == 0;
                String id = "d" + random.nextInt(40);
                if (random.nextDouble() >= documents) {
                    String source = "n" + random.nextInt(14);
                    String target = "n" + random.nextInt(14);
                    events.add(deletes ? Samples.deletion(source, target, time) : Samples.edge(source, target, time));
                } else if (deletes) {
                    events.add(Document.deletion(id, Samples.day(time)));
                } else {
                    List<Entity> entities = List.of(
                            new Entity("e" + random.nextInt(4), random.nextBoolean() ? Sentiment.NEGATIVE : null));
                    events.add(new Document(
                            id,
                            Op.INSERT,
                            Samples.day(time),
                            null,
                            null,
                            "l" + random.nextInt(2),
                            random.nextBoolean() ? "s" : null,
                            List.of(),
                            List.of("c" + random.nextInt(6)),
                            entities));
                }
            }
            for (int i = 0; window == 6 && i < 25; i++) {
                events.add(Samples.edge("burst", "b" + i, day + 0.6));
            }
        }
        return events;
    }
}
