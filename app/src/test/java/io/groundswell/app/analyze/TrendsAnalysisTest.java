package io.groundswell.app.analyze;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.app.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrendsAnalysisTest {
    private static final List<String> BURST = List.of(
            "Blackout leaves Las Vegas in the dark",
            "Hotels in Las Vegas count the cost of the blackout",
            "What caused the Las Vegas blackout?",
            "Las Vegas airport reopens after blackout",
            "Governor orders inquiry into blackout across Las Vegas",
            "Tourists flee Las Vegas as blackout enters second night");

    @TempDir
    Path folder;

    /** Ten days of headlines in made-up words, and a burst on the last. */
    private Path headlines() throws IOException {
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("date,headline\n");
        for (int i = 0; i < 300; i++) {
            csv.append("2022-03-")
                    .append(10 + i / 30)
                    .append(',')
                    .append(random.ints(6, 0, 400)
                            .mapToObj(n -> "ba" + (char) ('a' + n % 20) + (char) ('a' + n / 20) + "o")
                            .collect(Collectors.joining(" or ")))
                    .append('\n');
        }
        BURST.forEach(headline -> csv.append("2022-03-19,").append(headline).append('\n'));
        return Files.writeString(folder.resolve("headlines.csv"), csv);
    }

    @Test
    void aBurstInTheLastWindowOfAnUntaggedTableIsItsOneAlert() throws IOException {
        JsonNode report = Cli.run("analyze", "trends", headlines(), "--window", "1d", "--format", "json")
                .json();
        assertThat(report.get("stories")).hasSize(1);
        assertThat(report.at("/stories/0/label").asText()).isEqualTo("blackout, Las Vegas");
        assertThat(report.at("/stories/0/size").asInt()).isEqualTo(BURST.size());
        assertThat(report.at("/stories/0/window/start").asText()).isEqualTo("2022-03-19T00:00:00Z");
        assertThat(report.at("/stories/0/documents").findValuesAsText("title"))
                .hasSize(5)
                .isSubsetOf(BURST);
        JsonNode reach = Cli.run("analyze", "reach", headlines(), "--limit", "all", "--format", "json")
                .json();
        assertThat(report.get("edges")).isEqualTo(reach.get("edges"));
        assertThat(reach.get("top").findValuesAsText("label")).contains("Las Vegas", BURST.get(0));
    }

    @Test
    void theOptionsOnTextApply() throws IOException {
        Path stop = Files.writeString(folder.resolve("stop.txt"), "Blackout\n");
        assertThat(Cli.run("analyze", "trends", headlines(), "--window", "1d", "--stop-words", stop)
                        .succeeded()
                        .out())
                .containsPattern("2022-03-19 +true .* 6  Las Vegas  ");
        assertThat(Cli.run("analyze", "trends", headlines(), "--extract", "never", "--format", "json")
                        .json()
                        .get("edges")
                        .asInt())
                .isZero();
    }
}
