package io.groundswell.connectors.news;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Events;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NewsGeneratorTest {
    private static final Instant NOW = Instant.parse("2024-05-15T13:30:00Z");
    private static final Instant LAST_CLOSED = Instant.parse("2024-05-15T06:00:00Z");

    @Test
    void theSeedDecidesTheNews() {
        assertThat(new NewsGenerator(1).history(NOW))
                .isEqualTo(new NewsGenerator(1).history(NOW))
                .isNotEqualTo(new NewsGenerator(2).history(NOW));
    }

    @Test
    void theHistoryIsThreeWeeksOfValidDocumentsInOrder() {
        List<Document> history = new NewsGenerator(1).history(NOW);
        assertThat(history).hasSizeBetween(7500, 9000).isSortedAccordingTo(Comparator.comparing(Document::time));
        assertThat(history).extracting(Document::id).doesNotHaveDuplicates();
        assertThat(history).allSatisfy(document -> {
            assertThat(Events.checked(document)).isEqualTo(document);
            assertThat(document.time()).isBetween(NOW.minus(Duration.ofDays(22)), NOW);
            assertThat(document.title()).doesNotContain("{");
            assertThat(document.url()).isNull();
        });
    }

    @Test
    void afternoonsAreBusierThanNights() {
        Map<Integer, Long> byHour = new NewsGenerator(1)
                .history(NOW).stream()
                        .collect(Collectors.groupingBy(
                                document ->
                                        document.time().atOffset(ZoneOffset.UTC).getHour(),
                                Collectors.counting()));
        assertThat(byHour.get(14)).isGreaterThan(2 * byHour.get(2));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void severalNewConceptsRiseTogetherInTheLastClosedWindow(long seed) {
        List<Document> history = new NewsGenerator(seed).history(NOW);
        Map<String, Long> risen = concepts(
                history.stream().filter(document -> document.time().isBefore(LAST_CLOSED.plus(NewsGenerator.WINDOW))));
        risen.keySet()
                .removeAll(concepts(history.stream()
                                .filter(document -> document.time().isBefore(LAST_CLOSED)))
                        .keySet());
        assertThat(risen)
                .hasSize(3)
                .allSatisfy((concept, count) -> assertThat(count).isGreaterThan(10));
    }

    @Test
    void liveNewsBreaksANewStory() {
        NewsGenerator generator = new NewsGenerator(1);
        Set<String> known = concepts(generator.history(NOW).stream()).keySet();
        Map<String, Long> live = concepts(IntStream.range(0, 200).mapToObj(i -> generator.next(NOW.plusSeconds(i))));
        live.keySet().removeAll(known);
        assertThat(live)
                .hasSize(3)
                .allSatisfy((concept, count) -> assertThat(count).isGreaterThan(10));
        assertThat(generator.pause()).isBetween(Duration.ofSeconds(1), Duration.ofSeconds(2));
    }

    @Test
    void everyStoryHasFifteenHeadlinesThatAreNoReprintsOfEachOther() {
        for (StoryTemplate story : World.load().templates()) {
            // A place of two words makes the headlines that name it most alike.
            String entity = story.entity().replace("{p}", "Port Avenmoor");
            assertThat(originals(
                            story.headlines().stream().map(headline -> headline.fill(entity, "", "Port Avenmoor"))))
                    .as(entity)
                    .isGreaterThanOrEqualTo(15);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theLastStoryHasFifteenOriginalsAndNoOtherConceptIsMostlyReprints(long seed) {
        List<Document> history = new NewsGenerator(seed).history(NOW);
        Set<String> old = concepts(
                        history.stream().filter(document -> document.time().isBefore(LAST_CLOSED)))
                .keySet();
        Map<String, List<String>> titles = history.stream()
                .filter(document -> !document.time().isBefore(LAST_CLOSED))
                .collect(Collectors.groupingBy(
                        document -> document.concepts().get(0),
                        Collectors.mapping(Document::title, Collectors.toList())));
        assertThat(titles)
                .allSatisfy((concept, ofConcept) -> assertThat(originals(ofConcept.stream()))
                        .isGreaterThanOrEqualTo(old.contains(concept) ? ofConcept.size() / 2 : 15));
    }

    /** Counts the titles that have no more than 60% of their words and an earlier title's in common. */
    private static int originals(Stream<String> titles) {
        List<Set<String>> kept = new ArrayList<>();
        titles.map(title -> Set.copyOf(List.of(title.toLowerCase(Locale.ROOT).split("\\W+", -1))))
                .forEach(words -> {
                    if (kept.stream()
                            .noneMatch(other ->
                                    words.stream().filter(other::contains).count()
                                            > 0.6 * Math.max(words.size(), other.size()))) {
                        kept.add(words);
                    }
                });
        return kept.size();
    }

    private static Map<String, Long> concepts(Stream<Document> documents) {
        return documents
                .flatMap(document -> document.concepts().stream())
                .collect(Collectors.groupingBy(concept -> concept, HashMap::new, Collectors.counting()));
    }
}
