package io.groundswell.topology.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.serdes.event.Event;
import io.groundswell.topology.Samples;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.nodes.Measure;
import io.groundswell.topology.query.nodes.Node;
import io.groundswell.topology.query.nodes.NodeDetail;
import io.groundswell.topology.result.Detection;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.settings.EdgeDirection;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.Layout;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DirectionTest {
    private static Simulation run(int partitions, EdgeDirection direction, List<Event> events) {
        return new Simulation(
                        Samples.settings(partitions, null).with(new GraphSettings(Layout.MENTIONS, false, direction)),
                        1,
                        1,
                        0.001)
                .run(events);
    }

    /** Each day, twenty accounts gain two followers each. On the ninth, one gains 300. */
    private static List<Event> follows() {
        List<Event> events = new ArrayList<>();
        for (int day = 0; day < 10; day++) {
            for (int i = 0; i < (day == 8 ? 340 : 40); i++) {
                events.add(Samples.edge("fan" + day + "-" + i, i < 40 ? "account" + i % 20 : "account7", day));
            }
        }
        return events;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void anAccountThatGainsFollowersLeadsAlertsAndIsDetectedOnlyWhenEdgesAreFollowedBackwards(int partitions) {
        Queries in = run(partitions, EdgeDirection.IN, follows()).queries;
        Queries out = run(partitions, EdgeDirection.OUT, follows()).queries;

        assertThat(in.nodes().top(Measure.REACH, null, null, 1))
                .extracting(Node::id, Node::degree)
                .containsExactly(Tuple.tuple("account7", 320));
        assertThat(in.trends().alerts(null, null, 10))
                .extracting(alert -> alert.trend().id())
                .containsExactly("account7");
        assertThat(in.graph().neighbourhoods(10)).extracting(Detection::node).containsExactly("account7");
        assertThat(out.trends().alerts(null, null, 10))
                .noneMatch(alert -> alert.trend().id().equals("account7"));
        assertThat(out.graph().neighbourhoods(10)).isEmpty();
    }

    @Test
    void edgesAreShownAndExportedTheWayTheyPoint() {
        List<Event> events = List.of(
                Samples.edge("a", "b", 0),
                Samples.edge("b", "c", 0),
                Samples.edge("c", "d", 0),
                Samples.document("d1", 0, "x", "y"),
                Samples.deletion("c", "d", 1),
                Samples.deletion("concept:y", "document:d1", 1));
        Queries in = run(2, EdgeDirection.IN, events).queries;
        Queries out = run(2, EdgeDirection.OUT, events).queries;

        assertThat(Samples.reach(in))
                .containsEntry("c", List.of(2L, 3L, 3L))
                .containsEntry("a", List.of(1L, 1L, 1L))
                .doesNotContainKey("d");
        NodeDetail middle = in.nodes().node("b").orElseThrow();
        assertThat(List.of(middle.predecessors(), middle.successors())).containsExactly(List.of("a"), List.of("c"));
        assertThat(in.edges().subgraph(0, 1, "b", 10).edges())
                .containsExactlyInAnyOrder(List.of("a", "b"), List.of("b", "c"));
        assertThat(exported(in))
                .contains("a → b", "concept:x → document:d1")
                .containsExactlyInAnyOrderElementsOf(exported(out));
    }

    @Test
    void documentsStillMakeStoriesAndTheStatusSaysThatSubjectsHaveNoReach() {
        Simulation in = run(2, EdgeDirection.IN, Samples.burst());

        assertThat(in.storyTopic).extracting(Story::label).containsExactly("Flood");
        assertThat(in.queries.status().current().warnings())
                .anyMatch(warning -> warning.text().contains("rebuild --direction out"));
        assertThat(run(1, EdgeDirection.IN, follows())
                        .queries
                        .status()
                        .current()
                        .warnings())
                .isEmpty();
    }

    /** Never change these bytes: stored state has them. */
    @Test
    void onlyAReversedGraphStoreIsMarked() {
        List<Event> edge = List.of(Samples.edge("a", "b", 0));

        assertThat(run(2, EdgeDirection.IN, edge).shards)
                .allSatisfy(
                        shard -> assertThat(shard.first.get(new byte[] {'D'})).containsExactly(2));
        assertThat(run(2, EdgeDirection.OUT, edge).shards).allMatch(shard -> shard.first.get(new byte[] {'D'}) == null);
    }

    private static List<String> exported(Queries queries) {
        List<String> lines = new ArrayList<>();
        queries.export().events(event -> lines.add(event.toString()));
        queries.export().edges((source, target) -> lines.add(source.id() + " → " + target.id()));
        return lines;
    }
}
