package io.groundswell.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import io.groundswell.algorithms.neighbourhood.Method;
import io.groundswell.algorithms.neighbourhood.Search;
import io.groundswell.app.fixture.LocalInstance;
import io.groundswell.app.fixture.LongTest;
import io.groundswell.app.fixture.Program;
import io.groundswell.app.fixture.SharedCluster;
import io.groundswell.app.fixture.TestPipeline;
import io.groundswell.connectors.kafka.ProgressWatch;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.wire.Progress;
import io.groundswell.topology.result.Detection;
import io.groundswell.topology.settings.Analyses;
import io.groundswell.topology.settings.Analysis;
import io.groundswell.topology.settings.Settings;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** A plain restart changes the analyses, with no new input. */
@LongTest
@ExtendWith(SharedCluster.class)
class ChangedAnalysesIT {
    private static Analyses analyses(int degree, Analysis... enabled) {
        return new Analyses(Set.of(enabled), new Search(Method.RESERVOIR, degree, 1), false, 1000, false);
    }

    private static Stream<Edge> star(String hub, int leaves) {
        Instant time = Instant.parse("2022-01-01T12:00:00Z");
        return IntStream.range(0, leaves).mapToObj(i -> new Edge(hub, hub + i, Op.INSERT, time, null));
    }

    /** Waits until each task has reported how many tasks there are now, and then as {@code ingest --wait} does. */
    private static void awaitProgress(TestPipeline pipeline, int tasks) {
        Awaitility.await()
                .atMost(Program.PATIENCE)
                .untilAsserted(() -> assertThat(pipeline.cluster().client().read(pipeline.topic("progress")).stream()
                                .map(record -> Progress.parse(record.value()))
                                .collect(Collectors.toMap(Progress::shard, Progress::shards, (older, newer) -> newer)))
                        .containsAllEntriesOf(IntStream.range(0, tasks)
                                .boxed()
                                .collect(Collectors.toMap(task -> task, task -> tasks))));
        try (ProgressWatch watch = new ProgressWatch(pipeline.cluster().client().config(), pipeline.name())) {
            assertTimeoutPreemptively(Program.PATIENCE, () -> watch.await((reached, target) -> {}));
        }
    }

    @Test
    void anotherDegreeAndAddedComponentsAreDerivedFromTheStoredGraph(TestPipeline pipeline, @TempDir Path state) {
        Settings first = pipeline.settings(2).with(analyses(30, Analysis.REACH, Analysis.NEIGHBOURHOODS));
        try (LocalInstance instance = pipeline.start(first, Map.of(), state)) {
            instance.send(Stream.concat(star("large", 2500), star("small", 12)));
            assertThat(instance.queries().graph().neighbourhoods(9))
                    .extracting(Detection::node)
                    .containsExactly("large");
        }

        Settings changed = first.with(analyses(10, Analysis.REACH, Analysis.NEIGHBOURHOODS, Analysis.COMPONENTS));
        try (LocalInstance instance = pipeline.start(changed, Map.of(), state)) {
            instance.settled();
            assertThat(instance.queries().graph().figures()).containsEntry("components", 2);
            assertThat(instance.queries().graph().neighbourhoods(9))
                    .extracting(Detection::node)
                    .containsExactlyInAnyOrder("large", "small");
            awaitProgress(pipeline, 3);
        }

        try (LocalInstance instance = pipeline.start(first, Map.of(), state)) {
            instance.settled();
            assertThat(instance.queries().graph().figures()).doesNotContainKey("components");
            awaitProgress(pipeline, 2);
        }
    }
}
