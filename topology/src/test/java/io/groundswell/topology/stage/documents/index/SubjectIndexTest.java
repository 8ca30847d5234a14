package io.groundswell.topology.stage.documents.index;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.result.NodeKind;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SubjectIndexTest {
    private static final Selection ALL = new Selection(List.of(), false, Long.MIN_VALUE, Long.MAX_VALUE);

    @Test
    void aViewStaysAsItWasWhileDocumentsComeAndGoAndTheIndexIsCopied() {
        for (int seed = 0; seed < 5; seed++) {
            Random random = new Random(seed);
            SubjectIndex index = new SubjectIndex();
            Map<String, Integer> subjects = new HashMap<>();
            Map<IndexView, Map<String, Integer>> moments = new HashMap<>();
            int copySteps = 0;
            for (int change = 1; change <= 30_000; change++) {
                String id = "d" + random.nextInt(5000);
                if (random.nextInt(4) == 0) {
                    index.remove(id);
                    subjects.remove(id);
                } else {
                    subjects.put(id, random.nextInt(3));
                    index.put(
                            id,
                            change,
                            List.of(
                                    NodeId.of("concept:" + subjects.get(id)),
                                    NodeId.of("concept:" + subjects.get(id))));
                }
                copySteps += change % 100 == 0 && index.compact() ? 1 : 0;
                if (change % 700 == 0) {
                    index.publish();
                    moments.put(index.view(), Map.copyOf(subjects));
                }
            }
            assertThat(copySteps).isGreaterThan(5);
            moments.forEach((view, then) -> {
                assertThat(view.count(ALL)).isEqualTo(then.size());
                assertThat(Arrays.stream(view.tally(ALL, 1, Set.of(NodeKind.CONCEPT))
                                        .counts())
                                .sum())
                        .isEqualTo(then.size());
                assertThat(view.newest(ALL.of("concept:1"), null, 10_000).stream()
                                .map(IndexView.Dated::id)
                                .sorted()
                                .toList())
                        .isEqualTo(then.keySet().stream()
                                .filter(id -> then.get(id) == 1)
                                .sorted()
                                .toList());
            });
        }
    }
}
