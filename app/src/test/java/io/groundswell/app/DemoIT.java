package io.groundswell.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.app.fixture.Api;
import io.groundswell.app.fixture.Program;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoIT {
    @Test
    void itPrintsOneUrlReplaysGeneratedNewsGoesOnLiveAndLeavesNothingBehind(@TempDir Path folder) throws Exception {
        Path data = folder.resolve("data");
        try (Program demo =
                new Program(folder, "demo", "--data-dir", data, "--port", 0, "--kafka-port", 0, "--registry-port", 0)) {
            Api api = new Api(demo.firstLine());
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
