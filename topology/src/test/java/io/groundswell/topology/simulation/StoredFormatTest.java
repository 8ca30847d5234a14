package io.groundswell.topology.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.algorithms.neighbourhood.Method;
import io.groundswell.algorithms.neighbourhood.Search;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Entity;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.event.Sentiment;
import io.groundswell.topology.Samples;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.subjects.SubjectQueries;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.settings.Analyses;
import io.groundswell.topology.settings.Analysis;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.Layout;
import io.groundswell.topology.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Holds format 1 still. The resource is every store of two shards, stopped in mid-stream, with the messages then in
 * flight. It must open, and go on to the same end, in every later version: migrate it, and never write it again.
 */
class StoredFormatTest {
    private static final Settings SETTINGS = Samples.settings(2, Duration.ofDays(3))
            .with(ReachOptions.of(3, 4))
            .with(new GraphSettings(Layout.CO_MENTIONS, false))
            .with(new Analyses(EnumSet.allOf(Analysis.class), new Search(Method.RESERVOIR, 20, 2), false, 1000, false));

    private static List<Event> events(int firstDay, int endDay) {
        List<Event> events = new ArrayList<>();
        for (int day = firstDay; day < endDay; day++) {
            List<Entity> entities =
                    List.of(new Entity("É", List.of(Sentiment.values()).get(day % 3)), new Entity("F", null));
            events.add(new Document(
                    "d" + day,
                    Op.INSERT,
                    Samples.day(day),
                    "Title",
                    "https://example.org/",
                    "L",
                    "S",
                    List.of("A"),
                    List.of("c" + day % 2),
                    entities));
            events.add(Samples.edge("n" + day, "n" + (day + 1), day));
            events.add(Samples.deletion("concept:c" + (day + 1) % 2, "document:d" + (day - 1), day));
            for (int i = 0; day == 6 && i < 20; i++) {
                events.add(Samples.edge("burst", "b" + i, day));
            }
        }
        return events;
    }

    @Test
    void stateStoredInFormatOneOpensAndGoesOnToTheSameEnd() throws IOException {
        Simulation restored = new Simulation(SETTINGS, 1, 2, 0);
        try (InputStream in = StoredFormatTest.class.getResourceAsStream("format-1.txt")) {
            SimulationDump.load(new String(in.readAllBytes(), UTF_8).lines().toList(), restored);
        }
        restored.run(events(10, 12));

        Queries undisturbed = new Simulation(SETTINGS, 1, 3, 0).run(events(0, 12)).queries;
        assertThat(Samples.reach(restored.queries)).isNotEmpty().isEqualTo(Samples.reach(undisturbed));
        assertThat(restored.queries.status().current())
                .isEqualTo(undisturbed.status().current());
        for (String figure : List.of("triangles", "components", "bipartite", "matching")) {
            assertThat(restored.queries.graph().figures().get(figure))
                    .isNotNull()
                    .isEqualTo(undisturbed.graph().figures().get(figure));
        }
        assertThat(restored.queries.trends().windows())
                .isEqualTo(undisturbed.trends().windows());
        for (int day = 0; day < 12; day++) {
            assertThat(restored.queries.trends().trends(Samples.day(day), null, Direction.RISING, 100))
                    .isEqualTo(undisturbed.trends().trends(Samples.day(day), null, Direction.RISING, 100));
        }
        SubjectQueries.Scope c0 = new SubjectQueries.Scope(List.of("concept:c0"), false, null, null);
        assertThat(restored.queries
                        .subjects()
                        .related(c0, null, SubjectQueries.RelatedBy.COUNT, 10)
                        .rows())
                .isNotEmpty()
                .isEqualTo(undisturbed
                        .subjects()
                        .related(c0, null, SubjectQueries.RelatedBy.COUNT, 10)
                        .rows());
        assertThat(restored.queries.subjects().documents(c0, null, 10))
                .isEqualTo(undisturbed.subjects().documents(c0, null, 10));
        assertThat(restored.queries.nodes().node("concept:c0").orElseThrow().history())
                .isEqualTo(undisturbed.nodes().node("concept:c0").orElseThrow().history());
    }

    @Test
    void aLaterFormatIsRefusedByName() {
        assertThatThrownBy(() -> ByteReader.versioned(new byte[] {3})).hasMessageContaining("format 3");
    }

    /** Prints the resource for a new format. */
    public static void main(String[] args) {
        Simulation simulation = new Simulation(SETTINGS, 1, 1, 0).run(events(0, 8));
        simulation.runInto(events(8, 10));
        SimulationDump.of(simulation).forEach(System.out::println);
    }
}
