package io.groundswell.topology.kafka.streams;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CpuTimerTest {
    private static final long MILLISECOND = 1_000_000;

    private long wall;
    private long cpu;
    private int readings;
    private long total;
    private final CpuTimer timer = new CpuTimer(() -> wall, this::readCpu, nanos -> total += nanos);

    private long readCpu() {
        readings++;
        return cpu;
    }

    private void pass(long working, long waiting) {
        cpu += working;
        wall += working + waiting;
    }

    private void call(long working, long waiting) {
        timer.start();
        pass(working, waiting);
        timer.stop();
    }

    @Test
    void shortCallsCountWithoutTheWorkBetweenThemAndShareOneReadingEachMillisecond() {
        for (int record = 0; record < 1000; record++) {
            pass(7000, 0);
            call(3000, 0);
        }
        assertThat(total).isEqualTo(3 * MILLISECOND);
        assertThat(readings).isEqualTo(11);
    }

    @Test
    void aLongCallCountsNeitherItsWaitingNorTheWorkBeforeIt() {
        pass(50 * MILLISECOND, 0);
        call(20 * MILLISECOND, 30 * MILLISECOND);
        assertThat(total).isEqualTo(20 * MILLISECOND);
    }
}
