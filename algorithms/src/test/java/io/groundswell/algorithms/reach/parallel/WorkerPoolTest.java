package io.groundswell.algorithms.reach.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class WorkerPoolTest {
    private final WorkerPool pool = new WorkerPool(/* busyCores= */ false);

    @Test
    void everyPartRunsOnceAndItsWritesAreSeen() {
        int[] runs = new int[4];
        for (int job = 1; job <= 20_000; job++) {
            pool.run(runs.length, part -> runs[part]++);
            assertThat(runs).containsOnly(job);
        }
    }

    @Test
    void aFaultInAnyPartReachesTheCaller() {
        assertThatThrownBy(() -> pool.run(2, part -> {
                    if (part == 1) {
                        throw new IllegalStateException("full");
                    }
                }))
                .hasMessage("full");
    }
}
