package io.groundswell.connectors.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the fuzz targets on the inputs that Jazzer starts from, and on each input with which it has found a fault. */
class FuzzInputsTest {

    private static final Path FOLDER = Path.of("src/test/fuzz");

    static List<Path> seeds() throws IOException {
        return files("seeds");
    }

    static List<Path> findings() throws IOException {
        return files("findings");
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everySeedGivesEvents(Path seed) throws IOException {
        assertThat(FileFuzzer.read(Files.readAllBytes(seed), false)).isPositive();
    }

    @ParameterizedTest
    @MethodSource("findings")
    void whatOnceBrokeAReaderIsReadOrRefused(Path finding) throws IOException {
        byte[] bytes = Files.readAllBytes(finding);

        assertThatCode(() -> {
                    FileFuzzer.read(bytes, false);
                    FileFuzzer.read(bytes, true);
                    RecordFuzzer.fuzzerTestOneInput(bytes);
                })
                .doesNotThrowAnyException();
    }

    private static List<Path> files(String name) throws IOException {
        try (Stream<Path> files = Files.list(FOLDER.resolve(name))) {
            return files.sorted().toList();
        }
    }
}
