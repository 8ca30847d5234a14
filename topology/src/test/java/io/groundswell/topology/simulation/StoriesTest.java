package io.groundswell.topology.simulation;

import static io.groundswell.topology.Samples.day;
import static io.groundswell.topology.Samples.edge;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Entity;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.event.Sentiment;
import io.groundswell.topology.Samples;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.nodes.Node;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.result.Subject;
import io.groundswell.topology.result.Trend;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a reader gets as stories and alerts, from the whole pipeline. */
class StoriesTest {
    private static final int DAYS = 16;

    private final MadeUpNews news = new MadeUpNews(1, DAYS, 40);

    @Test
    void aBurstOfPlainTextIsOneStoryThatAlertsOnceAndKeepsItsId() {
        for (int day = 10; day < 13; day++) {
            news.about(day, day == 11 ? 14 : 10, "blackout in Las Vegas");
        }
        Simulation pipeline = run(2);
        assertThat(pipeline.storyTopic).singleElement().satisfies(story -> {
            assertThat(story.label()).isEqualTo("blackout, Las Vegas");
            assertThat(story.size()).isEqualTo(10);
            assertThat(story.documents())
                    .hasSize(5)
                    .allSatisfy(headline -> assertThat(headline.title()).contains("Las Vegas"));
            assertThat(pipeline.queries.stories().at(day(10), 1)).containsExactly(story);
            assertThat(pipeline.queries.stories().course(story.id()))
                    .extracting(Story::since, Story::size, Story::alert)
                    .containsExactly(tuple(day(10), 10, true), tuple(day(10), 14, false), tuple(day(10), 10, false));
            assertThat(pipeline.queries.stories().between(day(9), day(12), 1))
                    .extracting(Story::id, Story::size, Story::alert)
                    .containsExactly(tuple(story.id(), 24, true));
        });
    }

    @Test
    void relatedSubjectsThatEachMissTheThresholdAreOneAlert() {
        Simulation apart = new Simulation(Samples.settings(1, null), 1, 1, 0)
                .run(new MadeUpNews(1, DAYS, 40)
                        .about(12, 3, "ferry")
                        .about(12, 3, "harbour")
                        .about(12, 3, "strike")
                        .events());
        assertThat(apart.storyTopic).isEmpty();
        news.about(12, 3, "ferry, harbour, strike");
        Simulation together = run(1);
        assertThat(together.queries.trends().alerts(null, null, 100))
                .extracting(alert -> alert.trend().id())
                .doesNotContain("term:ferry");
        assertThat(together.storyTopic).extracting(Story::label).containsExactly("ferry, harbour, strike");
    }

    @Test
    void anItemThatManyOutletsReprintIsNotNews() {
        IntStream.range(0, 60)
                .forEach(outlet -> news.add(MadeUpNews.text(
                        "r" + outlet, 12, "Giant pumpkin wins county fair prize - Outlet number " + outlet, null)));
        Simulation pipeline = run(2);
        assertThat(pipeline.queries
                        .nodes()
                        .node("term:pumpkin")
                        .orElseThrow()
                        .node()
                        .degree())
                .isEqualTo(60);
        assertThat(pipeline.queries.stories().at(day(12), 100))
                .noneMatch(story -> story.label().contains("pumpkin"));
        assertThat(pipeline.storyTopic).isEmpty();
    }

    @Test
    void aColumnsBoilerplateIsNotNewsEvenOnADayWithManyOfIt() {
        for (int day = 5; day < DAYS; day++) {
            for (int i = 0; i < (day == 12 ? 15 : 1); i++) {
                news.add(MadeUpNews.text(
                        "c" + day + "-" + i,
                        day,
                        news.word() + ", " + news.word(),
                        "Sign up for our morning newsletter, delivered free to your inbox."));
            }
        }
        assertThat(run(1).storyTopic).isEmpty();
    }

    @Test
    void sentimentsAuthorsAndSourcesNeverLead() {
        IntStream.range(0, 20)
                .forEach(i -> news.add(new Document(
                        "t" + i,
                        Op.INSERT,
                        day(12),
                        null,
                        null,
                        null,
                        "Post",
                        List.of("Ann"),
                        List.of(),
                        List.of(new Entity("Grid Co", Sentiment.NEGATIVE)))));
        assertThat(run(3).storyTopic).singleElement().satisfies(story -> {
            assertThat(story.label()).isEqualTo("Grid Co");
            assertThat(story.subjects())
                    .extracting(Subject::id, Subject::count)
                    .containsExactly(tuple("entity:Grid Co", 20));
        });
    }

    @Test
    void aBusySubjectsHeadlinesAreThoseOfItsBurstAndNotItsFirstOfTheWindow() {
        IntStream.range(0, DAYS).forEach(day -> news.about(day, 14, "parliament"));
        news.about(12, 30, "parliament, dissolved");
        assertThat(run(1).storyTopic)
                .singleElement()
                .satisfies(story -> assertThat(story.documents())
                        .hasSize(5)
                        .allMatch(headline -> headline.title().contains("dissolved")));
    }

    @Test
    void documentsThatAreDeletedOrOnlySentAgainMakeNoStory() {
        for (int i = 0; i < 12; i++) {
            String words = news.word() + ", " + news.word() + ", " + news.word() + ", " + news.word();
            news.add(MadeUpNews.text("hoax" + i, 12, "hoax, " + words, null))
                    .add(Document.deletion("hoax" + i, day(12.5)));
            news.add(MadeUpNews.text("old" + i, i, "archive, " + words, null))
                    .add(MadeUpNews.text("old" + i, 14, "archive, " + words, null));
        }
        Simulation pipeline = run(2);
        assertThat(pipeline.queries.stories().between(day(12), null, 100))
                .noneMatch(story -> story.label().matches(".*(hoax|archive).*"));
    }

    @Test
    void aDeletedDocumentLeavesTheHeadlinesOfAClosedStory() {
        news.about(12, 5, "landslide, valley");
        Simulation pipeline = run(2);
        String id = pipeline.storyTopic.get(0).documents().get(0).id();
        pipeline.run(List.of(Document.deletion(id, day(DAYS))));
        assertThat(pipeline.queries.stories().at(day(12), 1).get(0).documents())
                .hasSize(4)
                .noneMatch(headline -> headline.id().equals(id));
    }

    @Test
    void nodesThatRoseThroughTheSameNewEdgesAreOneStoryLedByTheNodeThatGainedThem() {
        List<Event> events = new ArrayList<>();
        List.of("a", "b", "c").forEach(fan -> events.add(edge(fan, "hub", 0)));
        events.add(edge("far", "a", 0));
        for (int day = 0; day < 12; day++) {
            for (int i = 0; i < 30; i++) {
                events.add(edge("n" + i, "t" + day + "-" + i, day));
                if (day == 10) {
                    events.add(edge("hub", "new" + i, day));
                    events.add(edge("other", "else" + i, day));
                }
            }
        }
        List<Story> alerts = new Simulation(Samples.settings(3, null), 2, 1, 0).run(events).storyTopic;
        assertThat(alerts).extracting(story -> story.subjects().get(0).id()).containsExactlyInAnyOrder("hub", "other");
        assertThat(alerts)
                .extracting(story ->
                        story.subjects().stream().map(Subject::id).sorted().toList())
                .containsExactlyInAnyOrder(List.of("a", "b", "c", "far", "hub"), List.of("other"));
    }

    @Test
    void termsAndDocumentsAreLabelledAndFoundAsPeopleWriteThem() {
        news.about(12, 9, "the probes reach Mars").add(MadeUpNews.text("open", DAYS, "Two new ferries", null));
        Simulation pipeline = run(2);
        Queries queries = pipeline.queries;
        assertThat(pipeline.alertTopic)
                .containsExactlyInAnyOrderElementsOf(queries.trends().alerts(null, null, 100));
        assertThat(queries.nodes().search("MARS", 1))
                .extracting(Node::id, Node::label)
                .containsExactly(tuple("term:mar", "Mars"));
        assertThat(queries.nodes().search("ferries", 5))
                .extracting(Node::id, Node::label)
                .contains(tuple("term:ferry", "ferries"));
        assertThat(queries.nodes().node("document:open").orElseThrow().node().label())
                .isEqualTo("Two new ferries");
        assertThat(queries.trends()
                        .trends(day(12), "term", Direction.RISING, 10)
                        .trends())
                .extracting(Trend::label)
                .contains("Mars", "probes");
        assertThat(queries.trends().alerts(null, null, 100))
                .extracting(alert -> alert.trend().label())
                .contains("Mars");
    }

    @Test
    void aTermThatHasLongLeftTheGraphKeepsItsLabelInItsWindow() {
        List<Event> events =
                new MadeUpNews(1, 150, 4).about(3, 3, "the probes reach Mars").events();
        Queries queries = new Simulation(Samples.settings(1, Duration.ofDays(2)), 1, 1, 0).run(events).queries;
        assertThat(queries.trends()
                        .trends(day(3), "term", Direction.RISING, 100)
                        .trends())
                .extracting(Trend::label)
                .contains("Mars");
    }

    private Simulation run(int partitions) {
        return new Simulation(Samples.settings(partitions, null), 1, 1, 0).run(news.events());
    }
}
