package io.groundswell.topology.simulation;

import static io.groundswell.topology.Samples.deletion;
import static io.groundswell.topology.Samples.edge;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.algorithms.neighbourhood.Method;
import io.groundswell.algorithms.neighbourhood.Search;
import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.serdes.event.Edge;
import io.groundswell.topology.Samples;
import io.groundswell.topology.health.Warning;
import io.groundswell.topology.result.Detection;
import io.groundswell.topology.settings.Analyses;
import io.groundswell.topology.settings.Analysis;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.Revision;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.transport.PairMessage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Analyses that a restart changes are derived from the stored graph, and end as if they had run from the start. */
class ChangedAnalysesTest {
    private static final Analysis[] ALL = Analysis.values();

    private static Analyses analyses(int degree, Analysis... enabled) {
        return new Analyses(Set.of(enabled), new Search(Method.NAIVE, degree, 1), false, 1000, false);
    }

    /** Raises both revisions, and by more than one. */
    private static Settings changed(Settings settings, Analyses analyses) {
        Revision before = settings.revision();
        return settings.with(analyses).with(new Revision(0, before.detection() + 7, before.summaries() + 300));
    }

    /** Inserts and deletes among few nodes, so that many pairs have both directions. */
    private static List<Edge> churn(Random random, int day) {
        return IntStream.range(0, 50)
                .mapToObj(i -> {
                    String source = "n" + random.nextInt(14);
                    String target = "n" + random.nextInt(14);
                    return random.nextInt(4) == 0 ? deletion(source, target, day) : edge(source, target, day);
                })
                .toList();
    }

    private static List<Edge> star(String hub, int leaves, int day) {
        return IntStream.range(0, leaves)
                .mapToObj(i -> edge(hub, day + "/" + i, day))
                .toList();
    }

    private static Map<String, Object> figures(Simulation pipeline) {
        Map<String, Object> figures = new HashMap<>(pipeline.queries.graph().figures());
        figures.remove("cover"); // It depends on the order in which the edges came.
        return figures;
    }

    private static List<Detection> listed(Simulation pipeline) {
        return pipeline.queries.graph().neighbourhoods(99);
    }

    @ParameterizedTest
    @CsvSource({"1,false", "2,false", "3,false", "4,false", "1,true", "3,true"})
    void changesInMidStreamEndAsARunThatHadTheLastSettingsFromTheStart(int shards, boolean undirected) {
        for (int seed = shards; seed < shards + 2; seed++) {
            Random random = new Random(31L * seed + shards);
            Settings first = Samples.settings(shards, seed % 2 == 0 ? null : Duration.ofDays(3))
                    .with(ReachOptions.of(2, 4))
                    .with(new GraphSettings(GraphSettings.DEFAULT.layout(), undirected))
                    .with(analyses(3, seed % 3 == 0 ? new Analysis[] {Analysis.REACH} : ALL));
            Simulation pipeline = new Simulation(first, 1, seed, 0.02);
            List<Edge> all = new ArrayList<>(churn(random, 0));
            pipeline.run(all);
            int day = 1;
            for (Analyses next : List.of(
                    analyses(2, Analysis.REACH, Analysis.NEIGHBOURHOODS, Analysis.MATCHING),
                    analyses(2, Analysis.REACH),
                    analyses(6, Analysis.REACH, Analysis.TRIANGLES, Analysis.BIPARTITE),
                    analyses(4, ALL))) {
                List<Edge> events = churn(random, day++);
                all.addAll(events);
                pipeline.runFor(random.nextInt(120 * shards), events);
                pipeline.change(changed(pipeline.settings, next));
            }
            pipeline.runFor(random.nextInt(30 * shards), List.of());
            List<Edge> last = seed % 3 == 1 ? List.of() : churn(random, day);
            all.addAll(last);
            pipeline.run(last);

            Simulation fresh = new Simulation(first.with(analyses(4, ALL)), 1, seed, 0).run(all);
            assertThat(figures(pipeline))
                    .as("seed %d", seed)
                    .containsKey("triangles")
                    .isEqualTo(figures(fresh));
            pipeline.crashAll();
            assertThat(figures(pipeline)).isEqualTo(figures(fresh));
            assertThat(pipeline.queries.status().current())
                    .isEqualTo(fresh.queries.status().current());
            for (Detection found : listed(pipeline)) {
                assertThat(fresh.queries
                                .nodes()
                                .node(found.node())
                                .orElseThrow()
                                .successors())
                        .containsAll(found.neighbours());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void derivedDetectionsAreListedAndNotSentButLaterOnesAreSent(Method method) {
        Settings first = Samples.settings(2, null).with(analyses(30, ALL));
        Simulation pipeline =
                new Simulation(first, 1, 1, 0.02).run(star("large", 40, 1)).run(star("small", 20, 2));
        Analyses lower = new Analyses(Set.of(ALL), new Search(method, 20, 2), false, 1000, false);

        pipeline.change(first.with(lower).with(new Revision(0, 5, 0)))
                .run(List.of())
                .crashAll();

        assertThat(listed(pipeline)).extracting(Detection::node).containsExactlyInAnyOrder("large", "small");
        assertThat(listed(pipeline)).extracting(Detection::time).containsOnly(Samples.day(2));
        pipeline.run(star("large", 40, 3)).run(star("late", 20, 3));
        assertThat(pipeline.detectionTopic).extracting(Detection::node).containsExactly("large", "late");
    }

    @Test
    void edgesThatArriveDuringTheScanAreCountedOnce() {
        for (int seed = 0; seed < 4; seed++) {
            Settings first = Samples.settings(1 + seed % 4, null).with(analyses(2, Analysis.REACH));
            Simulation pipeline = new Simulation(first, 1, seed, 0.02);
            pipeline.run(star("enough", 60, 1)).run(star("short", 60, 1));
            pipeline.change(changed(first, analyses(100, ALL))).crashAll();
            pipeline.runFor(0, star("short", 39, 2));
            pipeline.run(star("enough", 40, 2));

            assertThat(listed(pipeline)).extracting(Detection::node).containsExactly("enough");
        }
    }

    @Test
    void perWindowTheStoredGraphCountsAsOnePeriodOfItsOwn() {
        Settings first = Samples.settings(2, null).with(analyses(100, ALL));
        Simulation pipeline =
                new Simulation(first, 1, 1, 0.02).run(star("hub", 6, 1)).run(star("hub", 6, 2));
        Analyses perWindow = new Analyses(Set.of(ALL), new Search(Method.NAIVE, 10, 1), true, 1000, false);

        pipeline.change(changed(first, perWindow)).run(List.of());

        assertThat(listed(pipeline)).extracting(Detection::node).containsExactly("hub");
        assertThat(pipeline.run(star("hub", 9, 3)).detectionTopic).isEmpty();
        assertThat(pipeline.run(star("hub", 10, 4)).detectionTopic).hasSize(1);
    }

    @Test
    void whileDerivingTheStatusSaysSoAndNoFigureIsGivenInPart() {
        Settings first = Samples.settings(2, null);
        // With the first window closed, the shards have their mirrors as soon as they restart.
        Simulation pipeline =
                new Simulation(first, 1, 1, 0).run(star("hub", 50, 1)).run(List.of(edge("hub", "1/0", 2)));
        pipeline.change(changed(first, analyses(5, ALL))).crashAll();

        assertThat(pipeline.queries.status().current().settled()).isFalse();
        assertThat(pipeline.queries.status().current().warnings())
                .filteredOn(warning -> warning.kind().equals("deriving"))
                .extracting(Warning::subject)
                .containsExactly("neighbourhoods", "summaries");
        assertThat(figures(pipeline)).containsOnlyKeys("nodes", "edges", "pairsWithin");

        assertThat(pipeline.run(List.of()).queries.status().current().settled()).isTrue();
        assertThat(pipeline.queries.status().current().warnings()).isEmpty();
        assertThat(figures(pipeline)).containsEntry("components", 1);
    }

    @Test
    void theStateOfAnalysesThatWereTurnedOffIsDeleted() {
        Settings first = Samples.settings(1, null).with(analyses(5, ALL));
        Simulation pipeline = new Simulation(first, 1, 1, 0).run(star("hub", 1200, 1));

        pipeline.change(changed(first, analyses(5, Analysis.REACH)))
                .run(List.of())
                .runFor(100, List.of());

        assertThat(pipeline.queries.status().current().settled()).isTrue();
        assertThat(listed(pipeline)).isEmpty();
        assertThat(pipeline.summary.first.bytes()).isLessThan(50);
        assertThat(pipeline.shards.get(0).third.bytes()).isLessThan(50);
    }

    @Test
    void aTaskWithEarlierSettingsRefusesLaterStateAndLaterMessages() {
        Settings first = Samples.settings(1, null);
        Simulation pipeline = new Simulation(first, 1, 1, 0).run(star("hub", 5, 1));
        byte[] later = new PairMessage(9, new byte[0]).toBytes();
        assertThatThrownBy(() -> pipeline.summary.process(0, later)).hasMessageContaining("Restart this instance");

        pipeline.change(changed(first, analyses(5, ALL))).run(List.of()).change(first);

        for (SimulatedTask task : List.of(pipeline.summary, pipeline.shards.get(0))) {
            assertThatThrownBy(task::crash)
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("changed by another instance");
        }
    }
}
