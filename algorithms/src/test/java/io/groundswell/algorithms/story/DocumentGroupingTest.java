package io.groundswell.algorithms.story;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.algorithms.graph.NodeId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocumentGroupingTest {
    @Test
    void plantedStoriesAreFoundWhetherOrNotTheirDocumentsFitTheSamples() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            int size = seed % 2 == 0 ? 30 : 1000;
            List<DocumentRiser> risers = new ArrayList<>();
            Set<Set<String>> planted = new HashSet<>();
            for (int story = 0; story < 4; story++) {
                Set<String> names = new HashSet<>();
                for (int subject = 0; subject < 4; subject++) {
                    String name = "concept:" + story + "/" + subject;
                    names.add(name);
                    risers.add(riser(
                            name,
                            5 + random.nextDouble(),
                            IntStream.range(story * size, (story + 1) * size).filter(any -> random.nextInt(4) > 0)));
                }
                planted.add(names);
            }
            List<RiserGroup> groups = group(risers, 20 * size);
            assertThat(groups.stream()
                            .map(group -> group.members().stream()
                                    .map(member -> member.node().toString())
                                    .collect(Collectors.toSet())))
                    .containsExactlyInAnyOrderElementsOf(planted);
            assertThat(groups)
                    .allSatisfy(group -> assertThat((double) group.size()).isBetween(0.8 * size, 1.1 * size));
            Collections.shuffle(risers, random);
            assertThat(group(risers, 20 * size)).isEqualTo(groups);
        }
    }

    @Test
    void aBroadTopicDoesNotSwallowAStoryThatOverlapsItByChance() {
        assertThat(group(
                        List.of(
                                riser("term:virus", 9, IntStream.range(0, 50)),
                                riser("term:port", 8, IntStream.range(45, 55))),
                        100))
                .hasSize(2);
    }

    @Test
    void aWordAndItsPhraseAreOnePieceOfEvidence() {
        assertThat(sameDocuments("Vegas", "Las Vegas").score()).isEqualTo(10);
        assertThat(sameDocuments("Vegas", "casino").score()).isEqualTo(10 + 0.7 * 9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Vegas/casino/Las Vegas/Las          | Las Vegas, casino
            protest/protesters/Oslo             | protest, Oslo
            south wales/new south/floods/wales  | new south wales, floods
            北京/京市/地震                        | 北京市, 地震
            """)
    void aLabelNamesEachSubjectOnceAndInFull(String terms, String label) {
        assertThat(sameDocuments(terms.split("/", -1)).label()).isEqualTo(label);
    }

    @Test
    void aLabelIsNeverTooLongAndSplitsNoCharacter() {
        assertThat(StoryLabel.of(List.of("a" + "🌊".repeat(40)))).isEqualTo("a" + "🌊".repeat(29) + "…");
        assertThat(StoryLabel.of(List.of("🌊".repeat(40)))).isEqualTo("🌊".repeat(29) + "…");
        assertThat(StoryLabel.of(List.of("Floyd, G", "x".repeat(55), "Police"))).isEqualTo("Floyd, G; Police");
    }

    private static RiserGroup sameDocuments(String... terms) {
        List<RiserGroup> groups = group(
                IntStream.range(0, terms.length)
                        .mapToObj(i -> riser("term:" + terms[i], 10 - i, IntStream.range(0, 8)))
                        .toList(),
                100);
        assertThat(groups).hasSize(1);
        return groups.get(0);
    }

    private static List<RiserGroup> group(List<DocumentRiser> risers, int documents) {
        return DocumentGrouping.of(risers, new MentionTotals(documents, 0, 0));
    }

    private static DocumentRiser riser(String id, double score, IntStream documents) {
        long[] keys = documents
                .mapToLong(number -> DocumentSample.key(NodeId.of("document:" + number)) + 1)
                .sorted()
                .toArray();
        return new DocumentRiser(
                new Riser(NodeId.of(id), id.substring(id.indexOf(':') + 1), keys.length, 0, score),
                keys.length,
                true,
                new DocumentSample(Arrays.copyOf(keys, Math.min(keys.length, DocumentSample.SIZE))));
    }
}
