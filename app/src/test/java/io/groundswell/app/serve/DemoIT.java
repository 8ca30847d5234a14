package io.groundswell.app.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.app.fixture.Api;
import io.groundswell.app.fixture.LongTest;
import io.groundswell.app.fixture.Program;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code demo} with no files, which is the first command that a new user runs. */
@LongTest
class DemoIT {
    @Test
    void itPrintsOneUrlReplaysGeneratedNewsGoesOnLiveAndLeavesNothingBehind(@TempDir Path folder) throws Exception {
        Path data = folder.resolve("data");
        try (Program demo =
                new Program(folder, "demo", "--data-dir", data, "--port", 0, "--kafka-port", 0, "--registry-port", 0)) {
            Api api = demo.api();
            api.awaitStatus(status -> status.path("documents").asInt() > 5000);
            long replayed = api.settled().get("documents").asLong();
            assertThat(api.awaitStatus(status -> status.path("documents").asLong() > replayed)
                            .get("synthetic")
                            .asBoolean())
                    .isTrue();
            assertThat(api.get("alerts").get("alerts")).isNotEmpty();

            assertThat(demo.stop()).isZero();
            assertThat(demo.out().lines()).containsExactly(api.url());
            assertThat(demo.err().lines()).hasSizeLessThan(4);
            assertThat(data).isEmptyDirectory();
        }
    }
}
