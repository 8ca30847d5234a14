package io.groundswell.algorithms.story;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.groundswell.algorithms.graph.NodeId;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MentionScorerTest {
    private static final NodeId SUBJECT = NodeId.of("concept:s");

    @Test
    void theExpectedCountIsTheOneThatTheWholePastGives() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            int[] own = random.ints(40, 0, 4).toArray();
            int[] others = random.ints(40, 200, 900).toArray();
            double ownPast = 0;
            double othersPast = 0;
            for (int window = 0; window < own.length; window++) {
                double weight = Math.pow(0.5, (own.length - 1 - window) / 14.0);
                ownPast += weight * own[window];
                othersPast += weight * (others[window] + 10);
            }
            assertThat(risers(own, others, 30, 500).get(0).riser().expected())
                    .isCloseTo(ownPast * 510 / othersPast, within(1e-4));
        }
    }

    @Test
    void aSubjectThatOnlyKeepsItsShareOfABusyWindowDoesNotRise() {
        assertThat(risers(steady(10), steady(500), 30, 1500)).isEmpty();
        assertThat(risers(steady(10), steady(500), 30, 500)).hasSize(1);
    }

    @Test
    void itemsLateInOneWindowAddToThoseOfTheNext() {
        int[] begun = steady(0);
        begun[begun.length - 1] = 3;
        assertThat(score(begun, 4)).isGreaterThan(score(steady(0), 4));
    }

    @Test
    void aSubjectThatComesInBurstsNeedsMoreToRiseThanASteadyOne() {
        int[] weekly = IntStream.range(0, 30).map(day -> day % 7 == 3 ? 7 : 0).toArray();
        assertThat(score(weekly, 7)).isLessThan(0.7 * score(steady(1), 7));
    }

    private static double score(int[] own, int now) {
        return risers(own, steady(500), now, 500).get(0).riser().score();
    }

    private static int[] steady(int count) {
        return IntStream.generate(() -> count).limit(30).toArray();
    }

    private static List<DocumentRiser> risers(int[] own, int[] others, int ownNow, int othersNow) {
        MentionScorer scorer = MentionScorer.FRESH;
        SubjectHistory history = SubjectHistory.NONE;
        for (int window = 0; window < own.length; window++) {
            MentionTotals totals = new MentionTotals(100, own[window] + others[window], 50);
            if (own[window] > 0) {
                history = scorer.learn(count(own[window]), history, totals);
            }
            scorer = scorer.after(totals);
        }
        SubjectHistory past = history;
        return scorer.risers(
                List.of(count(ownNow)), any -> past, new MentionTotals(100, ownNow + othersNow, 50), NodeId::toString);
    }

    private static SubjectCount count(int documents) {
        return SubjectCount.of(IntStream.range(0, documents)
                        .mapToObj(i -> new DocumentMentions(
                                NodeId.of("document:" + i),
                                TextSignature.NONE,
                                List.of(new Mention(SUBJECT, null, true, true))))
                        .toList())
                .get(SUBJECT);
    }
}
