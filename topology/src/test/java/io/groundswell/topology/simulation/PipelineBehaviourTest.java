package io.groundswell.topology.simulation;

import static io.groundswell.topology.Samples.day;
import static io.groundswell.topology.Samples.deletion;
import static io.groundswell.topology.Samples.document;
import static io.groundswell.topology.Samples.edge;
import static io.groundswell.topology.Samples.reach;
import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Entity;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.event.Sentiment;
import io.groundswell.topology.Samples;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.explain.Explanation;
import io.groundswell.topology.query.nodes.Node;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.Trend;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PipelineBehaviourTest {
    private static Simulation pipeline(Duration retain) {
        return new Simulation(Samples.settings(2, retain), 1, 1, 0.002);
    }

    private static Document story(String id, String author) {
        return new Document(
                id,
                Op.INSERT,
                day(1),
                "Title",
                null,
                "Kyiv",
                "Wire",
                List.of(author),
                List.of("Energy"),
                List.of(new Entity("Acme", Sentiment.NEGATIVE), new Entity("Union", null)));
    }

    @Test
    void aDocumentMakesTheEdgesOfItsLayout() {
        Queries queries = pipeline(null).run(List.of(story("1", "Desk"))).queries;
        Map<String, List<String>> successors = new HashMap<>();
        queries.nodes()
                .export(node -> successors.put(
                        node.id(), queries.nodes().node(node.id()).orElseThrow().successors()));
        assertThat(successors)
                .isEqualTo(Map.of(
                        "concept:Energy", List.of("document:1"),
                        "entity:Acme", List.of("sentiment:Acme/negative"),
                        "sentiment:Acme/negative", List.of("document:1"),
                        "entity:Union", List.of("document:1"),
                        "location:Kyiv", List.of("source:Wire"),
                        "source:Wire", List.of("author:Wire/Desk"),
                        "author:Wire/Desk", List.of("document:1"),
                        "document:1", List.of()));
        assertThat(queries.stores().entry("documents", "1").orElseThrow()).containsEntry("title", "Title");
    }

    @Test
    void aDeletedDocumentLeavesNoTraceAndSharedEdgesStay() {
        Simulation both =
                pipeline(null).run(List.of(story("1", "Desk"), story("2", "Night"), Document.deletion("2", day(1))));
        assertThat(reach(both.queries)).isEqualTo(reach(pipeline(null).run(List.of(story("1", "Desk"))).queries));
        both.run(List.of(Document.deletion("1", day(1)), Document.deletion("never sent", day(1))));
        assertThat(both.queries.graph().figures()).containsAllEntriesOf(Map.of("nodes", 0L, "edges", 0L, "cover", 0L));
        assertThat(both.queries.status().current().totals().documents()).isZero();
    }

    @Test
    void deletingADocumentsEdgeHidesItUntilItIsMadeAgain() {
        Simulation pipeline = pipeline(null)
                .run(List.of(document("1", 1, "A", "B")))
                .run(List.of(deletion("concept:A", "document:1", 1)));
        pipeline.crashAll();
        assertThat(reach(pipeline.queries)).containsOnlyKeys("concept:B", "document:1");
        assertThat(reach(pipeline.run(List.of(document("1", 1, "A"))).queries))
                .containsOnlyKeys("concept:A", "document:1");
        assertThat(reach(pipeline.run(List.of(Document.deletion("1", day(1)))).queries))
                .isEmpty();
    }

    @Test
    void aLateEventCountsInTheOpenWindowAndLeavesAsTheNextOpens() {
        Simulation pipeline = pipeline(Duration.ofDays(2)).run(List.of(edge("a", "b", 10), edge("old", "b", 1)));
        pipeline.crashAll();
        assertThat(pipeline.queries.status().current().totals().lateEvents()).isOne();
        assertThat(pipeline.queries
                        .trends()
                        .trends(day(10), null, Direction.RISING, 10)
                        .trends())
                .extracting(Trend::id)
                .contains("old");
        assertThat(reach(pipeline.run(List.of(edge("a", "c", 11))).queries)).containsOnlyKeys("a", "b", "c");
    }

    @Test
    void aBurstAlertsButTheSameBurstAsABackfillDoesNot() {
        Simulation pipeline = pipeline(null).run(Samples.burst());
        assertThat(pipeline.alertTopic).singleElement().satisfies(alert -> {
            assertThat(alert.trend().id()).isEqualTo("concept:Flood");
            assertThat(alert.window().start()).isEqualTo(day(8));
        });
        assertThat(pipeline.queries.trends().alerts(day(8.5), day(8.6), 10)).hasSize(1);
        assertThat(pipeline.queries.trends().alerts(null, day(8), 10)).isEmpty();

        pipeline.run(IntStream.range(0, 60)
                        .mapToObj(i -> document("old" + i, 2, "Drought"))
                        .toList())
                .run(List.of(document("next", 11, "c0")));
        assertThat(reach(pipeline.queries).get("concept:Drought")).containsOnly(61L);
        assertThat(pipeline.alertTopic).hasSize(1);
    }

    @Test
    void searchIgnoresCaseAndAccents() {
        Queries queries =
                pipeline(null).run(List.of(document("1", 1, "Zürich", "ZURICH lake", "Łódź", "Bern"))).queries;
        assertThat(queries.nodes().search("zuri", 10))
                .extracting(Node::id)
                .containsExactly("concept:ZURICH lake", "concept:Zürich");
        assertThat(queries.nodes().search("ZÜRICH L", 10)).extracting(Node::id).containsExactly("concept:ZURICH lake");
        assertThat(queries.nodes().search("lodz", 10)).extracting(Node::id).containsExactly("concept:Łódź");
    }

    @Test
    void theGraphStoreStaysLevelUnderRetention() {
        Simulation pipeline = new Simulation(Samples.settings(2, Duration.ofDays(2)), 1, 1, 0);
        List<Long> bytes = new ArrayList<>();
        for (int day = 0; day < 60; day++) {
            int today = day;
            pipeline.run(IntStream.range(0, 100)
                    .mapToObj(i -> edge(today + "/" + i / 4, today + "/" + i, today))
                    .toList());
            bytes.add(pipeline.shards.get(0).first.bytes());
        }
        assertThat(Collections.max(bytes.subList(40, 60))).isLessThan(Collections.max(bytes.subList(5, 20)) * 3 / 2);
    }

    @Test
    void aChangeIsExplainedByAnEdgeThreeHopsAwayAlsoAfterARestart() {
        Simulation pipeline = pipeline(null).run(List.of(edge("a", "b", 1), edge("b", "c", 1), edge("c", "d", 2)));
        pipeline.crashAll();
        List<Explanation.Cause> wanted = List.of(new Explanation.Cause(List.of("a", "b", "c"), "d", true));
        assertThat(pipeline.queries.explain().why("a", null).orElseThrow().causes())
                .isEqualTo(wanted);
        pipeline.run(List.of(deletion("b", "c", 3), edge("b", "c", 4)));
        assertThat(pipeline.queries.explain().why("a", day(2)).orElseThrow().causes())
                .isEqualTo(wanted);
        assertThat(pipeline.queries.explain().why("a", day(3)).orElseThrow().causes())
                .containsExactly(new Explanation.Cause(List.of("a", "b"), "c", false));
    }

    @Test
    void nodesThatRiseOnTheSameDocumentsAreOneStory() {
        List<Event> events = new ArrayList<>(Samples.burst());
        IntStream.range(0, 20)
                .forEach(i -> events.add(
                        i < 10 ? document("s" + i, 10, "Strike", "Rail") : document("q" + i, 10, "Quake", "Coast")));
        assertThat(pipeline(null).run(events).queries.stories().at(day(10), 100))
                .extracting(
                        story -> story.trends().stream().map(Trend::id).sorted().toList())
                .containsExactlyInAnyOrder(
                        List.of("concept:Rail", "concept:Strike"), List.of("concept:Coast", "concept:Quake"));
    }
}
