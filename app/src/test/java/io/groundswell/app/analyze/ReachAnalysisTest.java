package io.groundswell.app.analyze;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.app.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReachAnalysisTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("input.txt"), text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--exact", "--counters=cover", "--counters=all"})
    void repeatsLoopsAndDeletedEdgesDoNotCount(String option) throws IOException {
        JsonNode report = Cli.run(
                        "analyze",
                        "reach",
                        file("I 1 2\nI 1 2\nI 2 3\nI 3 4\nI 4 4\nI 4 5\nD 4 5\n"),
                        "--format",
                        "json",
                        option)
                .json();
        assertThat(List.of(report.get("nodes").asInt(), report.get("edges").asInt()))
                .containsExactly(4, 3);
        assertThat(report.get("top").findValuesAsText("id")).containsExactly("1", "2", "3", "4");
        assertThat(report.at("/top/0/reach").toString()).isEqualTo("[2,3,4]");
    }

    @Test
    void anUndirectedEdgeCountsOnce() throws IOException {
        JsonNode report = Cli.run(
                        "analyze", "reach", file("1 2\n2 1\n2 3\n"), "--undirected", "--format", "json", "--limit", 1)
                .json();
        assertThat(report.get("edges").asInt()).isEqualTo(2);
        assertThat(report.get("top")).hasSize(1);
    }

    @Test
    void aNameThatLooksLikeAFormulaStaysTextInCsv() throws IOException {
        String csv = Cli.run(
                        "analyze",
                        "reach",
                        file("{\"source\":\"=1+1\",\"target\":\"b\"}\n"),
                        "--format",
                        "csv",
                        "--hops",
                        1)
                .succeeded()
                .out();
        assertThat(csv.lines().toList().get(1)).startsWith("\"'=1+1\",\"node\",\"1\",\"2\"");
    }

    @Test
    void theTableListsAReplacedDocumentsNewEdgesOnly() throws IOException {
        String table = Cli.run(
                        "analyze",
                        "reach",
                        file("{\"id\":\"1\",\"concepts\":[\"Old\"]}\n{\"id\":\"1\",\"concepts\":[\"New\"]}\n"))
                .succeeded()
                .out();
        assertThat(table).contains("nodes  2", "concept:New").doesNotContain("Old");
    }
}
