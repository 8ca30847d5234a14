package io.groundswell.algorithms.story;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.groundswell.algorithms.graph.NodeId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SubjectCountTest {
    private static final NodeId PORT = NodeId.of("term:port");

    @Test
    void countsEqualThoseOfSetsInAnyOrder() {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            long[] items = random.longs(1 + random.nextInt(60)).toArray();
            List<DocumentMentions> documents = new ArrayList<>();
            Map<NodeId, List<Long>> wanted = new HashMap<>();
            for (int i = 0; i < 400; i++) {
                long item = items[random.nextInt(items.length)];
                List<Mention> mentions = random.ints(3, 0, 20)
                        .distinct()
                        .mapToObj(n -> new Mention(NodeId.of("concept:" + n), null, true, true))
                        .toList();
                mentions.forEach(mention -> wanted.computeIfAbsent(mention.subject(), any -> new ArrayList<>())
                        .add(item));
                documents.add(new DocumentMentions(
                        NodeId.of("document:" + i), new TextSignature(item, TextSignature.ABSENT), mentions));
            }
            Map<NodeId, SubjectCount> counts = SubjectCount.of(documents);
            Collections.shuffle(documents, random);
            Map<NodeId, SubjectCount> shuffled = SubjectCount.of(documents);
            assertThat(counts.keySet()).isEqualTo(wanted.keySet());
            wanted.forEach((subject, its) -> {
                assertThat(counts.get(subject).documents()).isEqualTo(its.size());
                assertThat(counts.get(subject).items())
                        .isEqualTo(Set.copyOf(its).size());
                assertThat(counts.get(subject).sample().entries())
                        .isSorted()
                        .isEqualTo(shuffled.get(subject).sample().entries());
            });
        }
    }

    @Test
    void beyondTheSampleTheItemsAreEstimated() {
        Random random = new Random(1);
        List<DocumentMentions> documents = IntStream.range(0, 6000)
                .mapToObj(i -> document(i, i < 2000 ? 77 : random.nextLong(), "port", true))
                .toList();
        SubjectCount count = SubjectCount.of(documents).get(PORT);
        assertThat(count.sample().size()).isEqualTo(DocumentSample.SIZE);
        // Three standard errors of a share of 2/3 among 192 documents.
        assertThat(count.items()).isCloseTo(4001, within(620));
    }

    @Test
    void aFormFromRunningTextOutweighsSeveralFromTitleCase() {
        List<DocumentMentions> documents = IntStream.range(0, 4)
                .mapToObj(i -> document(i, TextSignature.ABSENT, i == 0 ? "ports" : "Port", i == 0))
                .toList();
        SubjectCount count = SubjectCount.of(documents).get(PORT);
        assertThat(count.spelling().label()).isEqualTo("ports");
        assertThat(count.isName()).isFalse();
    }

    private static DocumentMentions document(int number, long item, String label, boolean cased) {
        return new DocumentMentions(
                NodeId.of("document:" + number),
                new TextSignature(item, TextSignature.ABSENT),
                List.of(new Mention(PORT, label, cased, true)));
    }
}
