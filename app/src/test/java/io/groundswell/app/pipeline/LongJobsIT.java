package io.groundswell.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.app.fixture.LocalInstance;
import io.groundswell.app.fixture.LongTest;
import io.groundswell.app.fixture.SharedCluster;
import io.groundswell.app.fixture.TestPipeline;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.query.operations.Status;
import io.groundswell.topology.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Short transactions make a small graph count as large, so its start and its steps run beside the stream thread. */
@LongTest
@ExtendWith(SharedCluster.class)
class LongJobsIT {
    private static final int NODES = 60_000;
    private static final Map<String, Object> SHORT_TRANSACTIONS = Map.of("transaction.timeout.ms", 3000);

    @Test
    void aLongStartShowsInTheStatusAndInputWaitsForItsEnd(TestPipeline pipeline, @TempDir Path state) {
        Settings settings = pipeline.settings(1);
        Map<String, List<Long>> before;
        try (LocalInstance instance = pipeline.start(settings, SHORT_TRANSACTIONS, state)) {
            instance.send(IntStream.range(0, 2 * NODES)
                    .mapToObj(i -> Star.edge(node(i / 2), node(i / 2 + 1 + i % 2), Op.INSERT, 0)));
            instance.send(Stream.of(Star.edge("a", "b", Op.INSERT, 1)));
            before = instance.reach();
        }

        try (LocalInstance instance = pipeline.start(settings, SHORT_TRANSACTIONS, state)) {
            Status starting = instance.awaitStatus(status -> status.warnings().stream()
                    .anyMatch(warning -> warning.text().contains("updater is rebuilding its state")));
            assertThat(starting.state()).isNotEqualTo(Status.State.RUNNING);

            instance.send(Stream.of(Star.edge("b", "c", Op.INSERT, 2)));

            before.putAll(Map.of("a", List.of(2L, 3L, 3L), "b", List.of(2L, 2L, 2L), "c", List.of(1L, 1L, 1L)));
            assertThat(instance.reach()).hasSize(NODES + 3).isEqualTo(before);
        }
    }

    private static String node(int index) {
        return "https://example.org/pages/" + index % NODES;
    }
}
