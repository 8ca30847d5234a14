package io.groundswell.topology.kafka.streams;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.topology.stage.shard.SendPolicy;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class RefreshScheduleTest {

    private final RefreshSchedule schedule = new RefreshSchedule(4, 0);

    private static long millis(long millis) {
        return TimeUnit.MILLISECONDS.toNanos(millis);
    }

    /** Edges at a rate in bytes a second, from one time to another. */
    private void edges(int bytesPerSecond, int fromMillis, int toMillis) {
        for (int now = fromMillis; now <= toMillis; now += 100) {
            schedule.recordCame(bytesPerSecond / 10, millis(now));
        }
    }

    @Test
    void steadyTrafficSendsWhatIsFinalAndSilenceOrAMinuteSendsTheRest() {
        edges(20_000, 0, 40_000);
        assertThat(schedule.policy(millis(40_000))).isEqualTo(SendPolicy.FEW_OR_FINAL);
        assertThat(schedule.policy(millis(44_000))).isEqualTo(SendPolicy.ALL);

        edges(20_000, 40_100, 60_000);
        assertThat(schedule.policy(millis(60_000))).isEqualTo(SendPolicy.ALL);
    }

    @Test
    void aBulkLoadHoldsCountersBackUntilItEndsOrHasLastedLong() {
        edges(1_000_000, 100_000, 110_000);
        assertThat(schedule.policy(millis(110_000))).isEqualTo(SendPolicy.ONLY_FEW);
        assertThat(schedule.policy(millis(111_500))).isEqualTo(SendPolicy.FEW_OR_FINAL);

        edges(1_000_000, 110_100, 135_000);
        assertThat(schedule.policy(millis(135_000))).isEqualTo(SendPolicy.FEW_OR_FINAL);
        schedule.refreshed(millis(135_000), millis(135_100), true);
        assertThat(schedule.policy(millis(135_100))).isEqualTo(SendPolicy.ONLY_FEW);
    }

    @Test
    void aCostlyRefreshIsRepeatedOnlyAfterALullOrSixTimesItsCost() {
        schedule.refreshed(0, millis(1000), true);
        edges(1000, 1000, 6000);

        assertThat(schedule.isDue(false, millis(6100))).isFalse();
        assertThat(schedule.isDue(true, millis(6400))).isFalse();
        assertThat(schedule.isDue(false, millis(6400))).isTrue();
        assertThat(schedule.isDue(true, millis(7000))).isTrue();
    }

    @Test
    void aLoneShardUnderSteadyTrafficWaitsOnlyAsLongAsItsLastRefreshTook() {
        RefreshSchedule lone = new RefreshSchedule(1, 0);
        lone.refreshed(0, millis(1000), true);
        lone.recordCame(1000, millis(1900));

        assertThat(lone.isDue(false, millis(1950))).isFalse();
        assertThat(lone.isDue(false, millis(2000))).isTrue();
        lone.recordCame(1 << 20, millis(2000));
        assertThat(lone.isDue(false, millis(2100))).as("under a bulk load").isFalse();
    }
}
