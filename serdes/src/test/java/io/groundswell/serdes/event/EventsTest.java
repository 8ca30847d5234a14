package io.groundswell.serdes.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventsTest {
    @Test
    void namesAreNormalisedAndBlankOrRepeatedTagsDropped() {
        Document given = new Document(
                " d  1",
                Op.INSERT,
                Instant.ofEpochSecond(1, 2_999_999),
                " ",
                " u ",
                "\t",
                "BBC\nNews",
                List.of("A", " A"),
                List.of("", "b", "B"),
                List.of(new Entity("E ", null), new Entity("E", null)));
        assertThat(Events.checked(given))
                .isEqualTo(new Document(
                        "d 1",
                        Op.INSERT,
                        Instant.ofEpochMilli(1002),
                        null,
                        "u",
                        null,
                        "BBC News",
                        List.of("A"),
                        List.of("b", "B"),
                        List.of(new Entity("E", null))));
    }

    @Test
    void anIdMayReachItsLimitButNotPassIt() {
        String longest = "x".repeat(Limits.ID_LENGTH);
        assertThat(Events.checked(Document.deletion(longest, null)).id()).isEqualTo(longest);
        assertRefused(new Edge("a", longest + "x", Op.INSERT, null, null), "target: .* over the limit of 1024");
    }

    @Test
    void tagsAreCountedTogether() {
        assertThat(Events.checked(tagged("s", 1000, 1000)).concepts()).hasSize(1000);
        assertRefused(tagged("s", 1000, 1001), ".* 2001 tags, over the limit of 2000");
    }

    @Test
    void aSourceCountsInTheNodeIdOfEachAuthor() {
        assertThat(Events.checked(tagged("東".repeat(1000), 100, 0)).authors()).hasSize(100);
        assertRefused(tagged("東".repeat(1000), 140, 0), ".* node ids take \\d+ bytes, over the limit of 400000");
    }

    @Test
    void blankIdsEndlessWeightsAndImpossibleTimesAreRefused() {
        assertRefused(new Edge(" ", "b", Op.INSERT, null, null), "source: must not be blank");
        assertRefused(new Edge("a", "b", Op.INSERT, null, Double.NaN), "weight: .*");
        assertRefused(Document.deletion("d", Instant.MAX), "time: .* outside the years 1 to 9999");
    }

    @Test
    void anHourAheadIsTheMostThatPasses() {
        Instant hour = Instant.ofEpochSecond(3600);
        Events.refuseFuture(hour, Instant.EPOCH);
        assertThatThrownBy(() -> Events.refuseFuture(hour.plusMillis(1), Instant.EPOCH))
                .isInstanceOf(InvalidEvent.class);
    }

    private static Document tagged(String source, int authors, int concepts) {
        return new Document("d", Op.INSERT, null, null, null, null, source, names(authors), names(concepts), List.of());
    }

    private static List<String> names(int count) {
        return IntStream.range(0, count).mapToObj(Integer::toString).toList();
    }

    private static void assertRefused(Event event, String pattern) {
        assertThatThrownBy(() -> Events.checked(event))
                .isInstanceOf(InvalidEvent.class)
                .hasMessageMatching(pattern);
    }
}
