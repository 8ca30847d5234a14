package io.groundswell.topology.query.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class RecentAnswersTest {
    private long nowMillis;
    private int computed;
    private final RecentAnswers answers = new RecentAnswers(() -> TimeUnit.MILLISECONDS.toNanos(nowMillis));

    @Test
    void whileInputArrivesACostlyAnswerIsKeptForAHundredTimesItsCost() {
        assertThat(ask(1, false, 20)).isEqualTo(1);
        nowMillis += 1900;
        assertThat(ask(2, false, 20)).isEqualTo(1);
        nowMillis += 200;
        assertThat(ask(3, false, 20)).isEqualTo(2);
    }

    @Test
    void onceAllInputShowsTheAnswerIsCurrentAndThenKept() {
        ask(1, false, 20);
        assertThat(ask(2, true, 20)).isEqualTo(2);
        nowMillis += 100_000;
        assertThat(ask(2, true, 20)).isEqualTo(2);
    }

    @Test
    void aCheapAnswerIsNotKept() {
        ask(1, false, 1);
        assertThat(ask(1, false, 1)).isEqualTo(2);
    }

    private int ask(long visible, boolean settled, int costMillis) {
        return answers.get(List.of("question"), visible, settled, () -> {
            nowMillis += costMillis;
            return ++computed;
        });
    }
}
