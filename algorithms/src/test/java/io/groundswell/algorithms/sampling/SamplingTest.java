package io.groundswell.algorithms.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingTest {
    @Test
    void aReservoirHoldsEachItemEquallyOften() {
        long[] counts = new long[100];
        for (int seed = 0; seed < 5000; seed++) {
            Reservoir reservoir = new Reservoir(seed);
            IntStream.range(0, counts.length).forEach(item -> reservoir.offer(item, 7, evicted -> {}));
            Arrays.stream(reservoir.members()).forEach(item -> counts[item]++);
        }
        Trials.assertUniform(counts);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 10})
    void anL0SampleIsUniformOverWhatTheDeletesLeave(int wanted) {
        long[] counts = new long[60];
        int failures = 0;
        for (int seed = 0; seed < 3000; seed++) {
            L0Sampler sampler = new L0Sampler(wanted, seed);
            IntStream.range(0, 3000).forEach(key -> sampler.add(key, 1));
            IntStream.range(counts.length, 3000).forEach(key -> sampler.add(key, -1));
            int[] sample = sampler.sample();
            failures += sample.length == wanted ? 0 : 1;
            Arrays.stream(sample).forEach(key -> counts[key]++);
        }
        assertThat(failures).isLessThan(15);
        Trials.assertUniform(counts);
    }

    @Test
    void anL0SamplerStopsGrowingWithItsSetAndSurvivesACopy() {
        L0Sampler sampler = new L0Sampler(50, 1);
        IntStream.range(0, 1_000_000).forEach(key -> sampler.add(key, 1));
        assertThat(sampler.bytes()).isLessThan(100_000);
        assertThat(Trials.copy(sampler, new L0Sampler(50, 1)).sample())
                .hasSize(50)
                .doesNotHaveDuplicates()
                .isEqualTo(sampler.sample());
    }

    @Test
    void sparseRecoveryGivesBackASetWithinItsCapacityAndNeverAStranger() {
        int complete = 0;
        for (int seed = 0; seed < 500; seed++) {
            Random random = new Random(seed);
            SparseRecovery sketch = new SparseRecovery(40, seed);
            Set<Long> there = random.longs(seed % 2 == 0 ? 40 : 90).boxed().collect(Collectors.toSet());
            there.forEach(key -> sketch.add(key, 1));
            Set<Long> found = new HashSet<>();
            if (sketch.recover(found::add)) {
                assertThat(found).isEqualTo(there);
                complete++;
            }
            assertThat(found).isSubsetOf(there);
        }
        assertThat(complete).isBetween(245, 255);
    }

    @Test
    void anUncleanStreamCannotForgeAKey() {
        // Without a fingerprint, 3 + 5 - 4 would read as one key, 4.
        long[] cell = new long[OneSparse.LONGS];
        OneSparse.add(cell, 0, 3, OneSparse.fingerprint(3, 1), 1);
        assertThat(OneSparse.sign(cell, 0, 1)).isOne();
        OneSparse.add(cell, 0, 5, OneSparse.fingerprint(5, 1), 1);
        OneSparse.add(cell, 0, 4, OneSparse.fingerprint(4, 1), -1);
        assertThat(OneSparse.sign(cell, 0, 1)).isZero();
    }
}
