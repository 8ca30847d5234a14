package io.groundswell.app.analyze;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.app.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingAnalysesTest {
    private static final String CHURN = "I 1 2\nI 1 3\nI 2 3\nI 2 1\nI 1 4\nI 1 5\nD 1 2\nD 1 5\n";

    @TempDir
    Path folder;

    private Cli analyze(String what, String text, Object... options) throws IOException {
        Path file = Files.writeString(folder.resolve("edges.txt"), text);
        return Cli.run(Stream.concat(Stream.of("analyze", what, file, "--format", "json"), Stream.of(options))
                .toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"naive", "vertex-sampling", "edge-sampling"})
    void theNeighboursAreThoseThatTheDeletesLeave(String algorithm) throws IOException {
        JsonNode report = analyze("neighbourhood", CHURN, "--algorithm", algorithm, "--degree", 4)
                .json();
        assertThat(report.get("node").asText()).isEqualTo("1");
        assertThat(report.get("neighbours")).extracting(JsonNode::asText).containsExactlyInAnyOrder("3", "4");
    }

    @Test
    void findingNothingIsAPlainAnswer() throws IOException {
        assertThat(analyze("neighbourhood", "1 2\n").json().toString())
                .contains("\"found\":false,\"node\":null", "\"neighbours\":[]");
    }

    @ParameterizedTest
    @CsvSource({
        "neighbourhood,reservoir,'edges.txt, line 7',vertex-sampling",
        "triangles,base,'edges.txt, line 8',thinkd",
        "triangles,impr,'edges.txt, line 8',thinkd"
    })
    void aMethodForInsertsNamesTheFirstDeleteAndWhatToUse(String what, String algorithm, String place, String advice)
            throws IOException {
        Cli result = analyze(what, CHURN, "--algorithm", algorithm);
        assertThat(result.status()).isOne();
        assertThat(result.err()).contains(place, advice);
    }

    @Test
    void aPairStaysUntilBothDirectionsAreGoneUnlessTheGraphIsUndirected() throws IOException {
        assertThat(analyze("triangles", CHURN).json().toString())
                .startsWith("{\"nodes\":4,\"edges\":4,\"triangles\":1,\"exact\":true,\"transitivity\":0.6,");
        assertThat(analyze("triangles", CHURN, "--undirected")
                        .json()
                        .get("triangles")
                        .asInt())
                .isZero();
    }

    @Test
    void degreesAreListedFromAThresholdAndSimpleInputHasNoSize() throws IOException {
        assertThat(analyze("degree", "1 2\n1 3\n2 3\n", "--degree", 2, "--assume-simple")
                        .json()
                        .toString())
                .isEqualTo("{\"top\":[{\"id\":\"1\",\"degree\":2}]}");
    }
}
