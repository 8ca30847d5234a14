package io.groundswell.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.groundswell.app.fixture.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The release archive, unpacked outside the checkout. */
class ReleaseIT {
    @TempDir
    Path folder;

    private String run(String script) throws Exception {
        ProcessBuilder builder = new ProcessBuilder("bash", "-ec", script)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    @Test
    void itsCommandAndItsLibraryRunOnTheirOwn() throws Exception {
        Optional<Path> archive;
        try (Stream<Path> built = Files.list(Path.of("target").toAbsolutePath())) {
            archive = built.filter(file -> file.toString().endsWith(".tar.gz")).findAny();
        }
        assumeTrue(archive.isPresent(), "a quick build makes no archive");
        run("tar xzf '" + archive.orElseThrow() + "' --strip-components 1");
        assertThat(run("bin/groundswell --version")).containsPattern("groundswell \\d+\\.\\d+");
        assertThat(run("bin/groundswell completion")).contains("--partitions");
        assertThat(run("echo 'a b' | bin/groundswell analyze reach - --format json"))
                .contains("\"edges\":1");
        await().atMost(Program.PATIENCE).until(() -> !Files.exists(folder.resolve("cache/analyze.work")));
        String logged =
                "echo 'a b' | JAVA_OPTS=-Xlog:class+load bin/groundswell analyze reach - | grep -e 'app.Main ' -e ^nodes";
        assertThat(run("mkdir plugins; cp lib/picocli* plugins; export GROUNDSWELL_PLUGINS=plugins; " + logged))
                .contains("Main source: shared objects file", "nodes  2");
        assertThat(
                        run(
                                "\"$JAVA_HOME/bin/java\" -cp $(ls lib/{groundswell-algorithms,fastutil,hash4j}* | tr '\\n' :) docs/examples/Library.java"))
                .isEqualTo("ann [2, 3, 3]\nbob [2, 2, 2]\n");
    }
}
