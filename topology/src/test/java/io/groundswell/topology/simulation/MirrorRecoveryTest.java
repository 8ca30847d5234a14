package io.groundswell.topology.simulation;

import static io.groundswell.topology.Samples.edge;
import static io.groundswell.topology.Samples.reach;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.topology.Samples;
import io.groundswell.topology.store.Unavailable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** {@link ShardProtocolTest} covers restarts at any moment. These are the two cases by name. */
class MirrorRecoveryTest {

    private final Simulation pipeline = new Simulation(Samples.settings(3, null), 1, 1, 0)
            .run(IntStream.range(0, 30)
                    .mapToObj(i -> edge("n" + i, "n" + (i + 1), 1))
                    .toList());

    @Test
    void aShardThatLostItsMirrorsAnswersNothingUntilItHasThemAgain() {
        Map<String, List<Long>> before = reach(pipeline.queries);

        pipeline.shards.get(0).crash();

        assertThatThrownBy(() -> reach(pipeline.queries)).isInstanceOf(Unavailable.class);
        assertThat(pipeline.queries.status().current().settled()).isFalse();
        assertThat(reach(pipeline.run(List.of()).queries))
                .containsEntry("n0", List.of(2L, 3L, 4L))
                .isEqualTo(before);
    }

    @Test
    void mirrorsOfAClosedWindowComeFromTheJournal() {
        Map<String, List<Long>> before = reach(pipeline.queries);
        pipeline.run(List.of(edge("n0", "n1", 2)));

        pipeline.shards.get(0).crash();

        assertThat(reach(pipeline.queries)).isEqualTo(before);
    }
}
