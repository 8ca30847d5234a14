package io.groundswell.topology.simulation;

import static io.groundswell.topology.Samples.day;
import static io.groundswell.topology.Samples.document;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.groundswell.algorithms.reach.ReachOptions;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.Samples;
import io.groundswell.topology.query.subjects.DocumentPages;
import io.groundswell.topology.query.subjects.NewConnection;
import io.groundswell.topology.query.subjects.RankedRows;
import io.groundswell.topology.query.subjects.SubjectMap;
import io.groundswell.topology.query.subjects.SubjectQueries;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.Related;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.settings.Analyses;
import io.groundswell.topology.settings.Analysis;
import io.groundswell.topology.settings.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Questions about periods, beside plain counting over the documents. */
class SubjectsTest {
    private final List<Event> events = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void answersEqualCountingUnderReplacementsDeletesExpiryAndCrashes(int seed) {
        Random random = new Random(seed);
        Map<String, Document> live = new HashMap<>();
        for (int i = 0; i < 900; i++) {
            String id = "d" + random.nextInt(500);
            int day = i / 100;
            Document document = random.nextInt(6) == 0
                    ? Document.deletion(id, day(day))
                    : document(
                            id,
                            day,
                            random.doubles(3)
                                    .mapToObj(draw -> "c" + (int) Math.pow(15, draw))
                                    .distinct()
                                    .toArray(String[]::new));
            events.add(document);
            live.compute(id, (any, old) -> document.op() == Op.DELETE ? null : document);
        }
        Duration retain = seed % 2 == 0 ? Duration.ofDays(5) : null;
        Simulation pipeline = new Simulation(Samples.settings(seed, retain), 2, seed, 0.002).run(events);
        if (seed > 2) {
            pipeline.crashAll();
        }
        SubjectQueries subjects = pipeline.queries.subjects();
        List<Document> within = live.values().stream()
                .filter(document -> !document.time().isBefore(day(retain == null ? 2 : 3))
                        && document.time().isBefore(day(7)))
                .toList();
        List<Document> its = within.stream()
                .filter(document -> document.concepts().contains("c2"))
                .toList();
        SubjectQueries.Scope scope = new SubjectQueries.Scope(List.of("concept:c2"), false, day(2.5), day(6.5));

        assertThat(subjects.leaders(day(2.5), day(6.5), null, 100).rows().stream()
                        .collect(Collectors.toMap(leader -> leader.node().id(), SubjectQueries.Leader::documents)))
                .isEqualTo(counts(within));
        Map<String, Long> together = counts(its);
        together.remove("concept:c2");
        assertThat(subjects.related(scope, null, SubjectQueries.RelatedBy.COUNT, 100).rows().stream()
                        .collect(Collectors.toMap(Related::id, Related::shared)))
                .isEqualTo(together);
        assertThat(subjects.mentions(scope).get("concept:c2").stream()
                        .collect(Collectors.toMap(count -> count.window().start(), count -> (long) count.documents())))
                .isEqualTo(its.stream().collect(Collectors.groupingBy(Document::time, Collectors.counting())));
        assertThat(pages(
                        subjects,
                        new SubjectQueries.Scope(List.of("concept:c2", "concept:c1"), false, day(2.5), day(6.5))))
                .isNotEmpty()
                .isEqualTo(newestFirst(
                        its.stream().filter(document -> document.concepts().contains("c1"))));
        assertThat(pages(
                        subjects,
                        new SubjectQueries.Scope(List.of("concept:c2", "concept:c9"), true, day(2.5), day(6.5))))
                .isEqualTo(newestFirst(within.stream()
                        .filter(document -> !Collections.disjoint(document.concepts(), List.of("c2", "c9")))));
    }

    @Test
    void aSubjectThatIsEverywhereDoesNotTopTheRelatedOnes() {
        add(0, 160, "USA", "Other");
        add(0, 30, "Rail", "USA");
        add(0, 10, "Rail", "Strike");
        SubjectQueries subjects = run(2);
        SubjectQueries.Scope rail = new SubjectQueries.Scope(List.of("concept:Rail"), false, null, null);
        assertThat(subjects.related(rail, null, SubjectQueries.RelatedBy.COUNT, 1)
                        .rows())
                .extracting(Related::label)
                .containsExactly("USA");
        assertThat(subjects.related(rail, null, SubjectQueries.RelatedBy.SIGNIFICANCE, 5)
                        .rows())
                .extracting(Related::label, Related::shared, Related::expected)
                .containsExactly(tuple("Strike", 10L, 2.0));
    }

    @Test
    void twoSubjectsThatStartToMeetAreANewConnectionAndAnOldPairThatGrowsIsNot() {
        for (int day = 0; day < 10; day++) {
            add(day, day < 9 ? 8 : 2, "Grain");
            add(day, day < 9 ? 8 : 2, "Navy");
            add(day, day < 9 ? 3 : 20, "Salt", "Pepper");
            add(day, 30, "Other");
        }
        add(9, 6, "Grain", "Navy");
        SubjectQueries subjects = run(3);
        assertThat(subjects.connections(day(9), 10).rows().rows())
                .extracting(NewConnection::labels, NewConnection::shared)
                .containsExactly(tuple(List.of("Grain", "Navy"), 6));
        assertThat(subjects.connections(day(8), 10).rows().rows()).isEmpty();
        assertThat(subjects.related(
                                new SubjectQueries.Scope(List.of("concept:Grain"), false, day(9), null),
                                null,
                                SubjectQueries.RelatedBy.RISING,
                                5)
                        .rows())
                .extracting(Related::label)
                .containsExactly("Navy");
    }

    @Test
    void aSlowClimberLeadsItsPeriodAndAFadingSubjectItsFalls() {
        for (int day = 0; day < 30; day++) {
            add(day, 20, "Steady");
            add(day, 2 + Math.max(0, day - 20) / 2, "Climber");
            add(day, day < 20 ? 4 : 1, "Fading");
        }
        SubjectQueries subjects = run(2);
        assertThat(subjects.trends(day(20), day(30), null, Direction.RISING, 1)
                        .rows()
                        .rows())
                .extracting(Trend::label, Trend::before, Trend::after)
                .containsExactly(tuple("Climber", 40L, 80L));
        assertThat(subjects.trends(day(20), day(30), null, Direction.FALLING, 1)
                        .rows()
                        .rows())
                .extracting(Trend::label)
                .containsExactly("Fading");
    }

    @Test
    void theMapShowsCommunitiesAndWhatRose() {
        for (int day = 0; day < 6; day++) {
            add(day, 6, "Oil", "Gas", "Coal");
            add(day, 5, "Vote", "Poll");
            add(day, 1, "Oil", "Vote");
        }
        add(5, 12, "Flood", "Rain");
        SubjectMap map = run(3).map(day(5), null, null, 60);
        assertThat(map.nodes().stream()
                        .collect(Collectors.groupingBy(
                                SubjectMap.MapNode::community,
                                Collectors.mapping(SubjectMap.MapNode::label, Collectors.toSet())))
                        .values())
                .containsExactlyInAnyOrder(
                        Set.of("Oil", "Gas", "Coal"), Set.of("Vote", "Poll"), Set.of("Flood", "Rain"));
        assertThat(map.nodes())
                .filteredOn(node -> node.score() > 7)
                .extracting(SubjectMap.MapNode::label, SubjectMap.MapNode::size)
                .containsExactlyInAnyOrder(tuple("Flood", 12L), tuple("Rain", 12L));
        assertThat(map.links()).extracting(SubjectMap.MapLink::shared).containsExactlyInAnyOrder(12L, 6L, 6L, 6L, 5L);
    }

    @Test
    void beyondTheSampleCountsStayExactAndTheSameForAnyPartitions() {
        for (int i = 0; i < 33_000; i++) {
            events.add(document("d" + i, 0, "c" + Integer.numberOfTrailingZeros(i + 1)));
        }
        Settings cheap = Samples.settings(1, null)
                .with(Analyses.DEFAULT.only(Analysis.REACH))
                .with(ReachOptions.of(1, 4));
        for (int partitions : new int[] {1, 2}) {
            RankedRows<SubjectQueries.Leader> top = new Simulation(cheap.with("test", partitions), 1, 1, 0)
                    .run(events)
                    .queries
                    .subjects()
                    .leaders(day(0), null, null, 3);
            assertThat(top.sampled()).isTrue();
            assertThat(top.rows()).extracting(SubjectQueries.Leader::documents).containsExactly(16_500L, 8250L, 4125L);
        }
    }

    @Test
    void aNameIsListedOnceAndNotAlsoByItsWords() {
        events.addAll(
                new MadeUpNews(1, 2, 20).about(1, 9, "blackout in Las Vegas").events());
        SubjectQueries subjects = run(2);
        assertThat(subjects.leaders(day(1), day(2), null, 2).rows())
                .extracting(leader -> leader.node().label())
                .containsExactly("blackout", "Las Vegas");
        assertThat(subjects.related(
                                new SubjectQueries.Scope(List.of("term:las vegas"), false, null, null),
                                null,
                                SubjectQueries.RelatedBy.SIGNIFICANCE,
                                100)
                        .rows())
                .extracting(Related::label)
                .startsWith("blackout")
                .doesNotContain("Vegas", "Las");
    }

    @Test
    void aWrongCursorIsRefusedByName() {
        add(0, 1, "a");
        assertThatThrownBy(
                        () -> run(1).documents(new SubjectQueries.Scope(List.of(), false, null, null), "nonsense", 1))
                .hasMessageStartingWith("cursor must be");
    }

    private void add(int day, int documents, String... concepts) {
        IntStream.range(0, documents).forEach(any -> events.add(document("d" + events.size(), day, concepts)));
    }

    private SubjectQueries run(int partitions) {
        return new Simulation(Samples.settings(partitions, null), 1, 1, 0)
                .run(events)
                .queries
                .subjects();
    }

    private static Map<String, Long> counts(List<Document> documents) {
        return documents.stream()
                .flatMap(document -> document.concepts().stream())
                .collect(Collectors.groupingBy(concept -> "concept:" + concept, HashMap::new, Collectors.counting()));
    }

    private static List<String> newestFirst(Stream<Document> documents) {
        return documents
                .sorted(Comparator.comparing(Document::time).reversed().thenComparing(Document::id))
                .map(Document::id)
                .toList();
    }

    private static List<String> pages(SubjectQueries subjects, SubjectQueries.Scope scope) {
        List<String> ids = new ArrayList<>();
        DocumentPages.Page page = null;
        while (page == null || page.next() != null) {
            page = subjects.documents(scope, page == null ? null : page.next(), 7);
            page.documents().forEach(headline -> ids.add(headline.id()));
        }
        assertThat(ids).hasSize(page.total());
        return ids;
    }
}
