package io.groundswell.topology.simulation;

import static io.groundswell.topology.Samples.day;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Event;
import io.groundswell.topology.Samples;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.settings.Analyses;
import io.groundswell.topology.settings.Analysis;
import io.groundswell.topology.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Holds format 2 still, which adds terms and stories. The resource is every store of two shards, stopped as a story's window closes, with the
 * messages then in flight. It must open, and go on to the same end, in every later version: migrate it, and never write it again.
 */
class StoredFormatTwoTest {
    private static final Settings SETTINGS =
            Samples.settings(2, null).with(ReachOptions.of(2, 4)).with(Analyses.DEFAULT.only(Analysis.REACH));

    private static List<Event> events(int firstDay, int endDay) {
        MadeUpNews news = new MadeUpNews(1, 9, 3)
                .about(4, 6, "the ferries of Las Palmas")
                .about(5, 6, "the ferries of Las Palmas")
                .about(6, 9, "quake, coast");
        IntStream.range(0, 12).forEach(i -> news.add(Samples.edge("hub", "n" + i, 6)));
        return news.events().stream()
                .filter(event ->
                        !event.time().isBefore(day(firstDay)) && event.time().isBefore(day(endDay)))
                .toList();
    }

    @Test
    void stateStoredInFormatTwoOpensAndGoesOnToTheSameEnd() throws IOException {
        Simulation restored = new Simulation(SETTINGS, 1, 2, 0);
        try (InputStream in = StoredFormatTwoTest.class.getResourceAsStream("format-2.txt")) {
            SimulationDump.load(new String(in.readAllBytes(), UTF_8).lines().toList(), restored);
        }
        List<Event> rest = new ArrayList<>(events(8, 10));
        rest.add(Document.deletion("d30", day(9)));
        restored.run(rest);
        Queries undisturbed =
                new Simulation(SETTINGS, 1, 3, 0).run(events(0, 8)).run(rest).queries;

        assertThat(Samples.reach(restored.queries))
                .containsKey("term:las palmas")
                .isEqualTo(Samples.reach(undisturbed));
        assertThat(restored.queries
                        .nodes()
                        .node("term:ferry")
                        .orElseThrow()
                        .node()
                        .label())
                .isEqualTo("ferries");
        assertThat(restored.storyTopic).anyMatch(story -> story.label().startsWith("coast, quake"));
        for (int day = 0; day < 10; day++) {
            assertThat(restored.queries.stories().at(day(day), 100))
                    .isEqualTo(undisturbed.stories().at(day(day), 100));
        }
    }

    /** Prints the resource for a new format. */
    public static void main(String[] args) {
        Simulation simulation = new Simulation(SETTINGS, 1, 1, 0).run(events(0, 7));
        simulation.runInto(events(7, 8));
        SimulationDump.of(simulation).forEach(System.out::println);
    }
}
