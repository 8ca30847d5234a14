package io.groundswell.topology.query.trends;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.store.Unavailable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProvisionalCacheTest {
    private static final TrendFilter FILTER = filter(5, 10);

    private final Deque<Runnable> background = new ArrayDeque<>();
    private long nowMillis = 1000;
    private final ProvisionalCache<Trend> cache =
            new ProvisionalCache<>(() -> TimeUnit.MILLISECONDS.toNanos(nowMillis), background::add);

    private long costMillis = 15;
    private long visible;
    private boolean settled;
    private long computations;

    @Test
    void aCheapAnswerIsComputedEveryTime() {
        costMillis = 14;
        assertThat(List.of(answer(FILTER), answer(FILTER))).containsExactly(1L, 2L);
    }

    @Test
    void aCostlyAnswerIsGivenAgainWhileInputArrives() {
        answer(FILTER);
        visible++;
        assertThat(answer(FILTER)).isEqualTo(1);
        assertThat(answer(filter(5, 11))).as("another filter").isEqualTo(2);
        assertThat(answer(FILTER)).isEqualTo(1);
    }

    @Test
    void onceAllInputIsVisibleTheAnswerIsCurrentAndIsNotComputedAgain() {
        answer(FILTER);
        visible++;
        settled = true;
        assertThat(answer(FILTER)).isEqualTo(2);
        nowMillis += 60_000;
        assertThat(answer(FILTER)).isEqualTo(2);
        assertThat(background).isEmpty();
    }

    @Test
    void afterTenTimesItsCostAnAnswerIsRenewedInTheBackgroundOneAtATime() {
        for (long kept = 1; kept <= 2; kept++) {
            assertThat(answer(FILTER)).isEqualTo(kept);
            nowMillis += 10 * costMillis;
            answer(FILTER);
            assertThat(background).isEmpty();

            nowMillis++;
            assertThat(List.of(answer(FILTER), answer(FILTER))).containsOnly(kept);
            assertThat(background).hasSize(1);
            background.remove().run();
        }
    }

    @Test
    void aRenewalThatFailsDoesNotStopLaterOnes() {
        answer(FILTER);
        nowMillis += 60_000;
        cache.get(FILTER, visible, () -> false, () -> {
            throw new Unavailable("The shard is moving");
        });
        background.remove().run();

        assertThat(answer(FILTER)).isEqualTo(1);
        background.remove().run();
        assertThat(answer(FILTER)).isEqualTo(2);
    }

    @Test
    void anAnswerThatHasBecomeCheapIsNoLongerKept() {
        answer(FILTER);
        nowMillis += 60_000;
        costMillis = 1;
        answer(FILTER);
        background.remove().run();
        assertThat(answer(FILTER)).isEqualTo(3);
    }

    @Test
    void aNewWindowDropsTheAnswersOfTheOldOne() {
        answer(FILTER);
        answer(filter(6, 10));
        assertThat(answer(FILTER)).isEqualTo(3);
    }

    @Test
    void aClosedWindowHasNoAnswer() {
        assertThat(cache.get(FILTER, visible, () -> false, Optional::empty)).isEmpty();
    }

    @Test
    void onlyAFewDozenAnswersAreKept() {
        IntStream.rangeClosed(1, 100).forEach(limit -> answer(filter(5, limit)));
        long kept = IntStream.rangeClosed(1, 100)
                .filter(limit -> cache.get(filter(5, limit), visible, () -> false, Optional::empty)
                        .isPresent())
                .count();
        assertThat(kept).isBetween(30L, 33L);
    }

    private static TrendFilter filter(long window, int limit) {
        return new TrendFilter(window, null, Direction.RISING, limit);
    }

    /** Asks the cache, and tells which computation its answer came from, counting from 1. */
    private long answer(TrendFilter filter) {
        return cache.get(filter, visible, () -> settled, () -> {
                    nowMillis += costMillis;
                    return Optional.of(List.of(new Trend("a", "node", 0, ++computations, 0, 0, false)));
                })
                .orElseThrow()
                .get(0)
                .after();
    }
}
