package io.groundswell.dashboard;

import static io.groundswell.dashboard.TestServer.error;
import static io.groundswell.dashboard.TestServer.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.dashboard.routes.Routes;
import io.groundswell.topology.query.nodes.Measure;
import java.net.URLEncoder;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NodeRoutesTest {
    @RegisterExtension
    final TestServer server = new TestServer();

    @Test
    void topCanBeOfThePastOrOfSubjectsOnly() throws Exception {
        assertThat(server.answer("/top?at=2022-02-24&subjects=true")
                        .get("reconstructed")
                        .asBoolean())
                .isTrue();
        assertThat(server.queries.asked).containsExactly(FakeQueries.CLOSED.start(), null, true, 20);

        assertThat(server.answer("/top?subjects=true&by=degree").get("nodes")).hasSize(1);
        assertThat(server.queries.asked).containsExactly(Measure.DEGREE, null, 20);
    }

    @Test
    void anExactAnswerSaysWhetherItIsVerifiedAndIfNotWhy() throws Exception {
        assertThat(server.answer("/top?exact=true&by=harmonic&subjects=true").toString())
                .endsWith("\"verified\":true}");
        assertThat(server.queries.asked).containsExactly(Measure.HARMONIC, null, null, true, 20);
        assertThat(server.answer("/top?exact=true&limit=9").toString())
                .endsWith("\"verified\":false,\"note\":\"Too many.\"}");
        String node = "/node?id=" + URLEncoder.encode(FakeQueries.ZURICH.id(), UTF_8);
        assertThat(server.answer(node + "&exact=true").toString())
                .contains("\"reach\":[3,41]", "\"note\":\"Too large.\"");
        assertThat(server.answer(node).toString()).contains("\"reach\":[3,40]").doesNotContain("note");
    }

    @Test
    void theDistancesComeByWindow() throws Exception {
        assertThat(server.answer("/distances").at("/history/0/pairsWithin")).isEqualTo(json("[9, 11]"));
    }

    @Test
    void labelsAreFoundByAnySpellingOfTheIds() throws Exception {
        assertThat(server.answer("/labels?id=+document:d1&id=document:d1"))
                .isEqualTo(json("{\"labels\": {\"document:d1\": \"Flood\"}}"));
        assertThat(server.queries.asked).containsExactly(List.of("document:d1"));
    }

    @Test
    void aDetectionSaysWhatItMeans() throws Exception {
        assertThat(server.answer("/neighbourhoods")).isEqualTo(json("""
                {"detections": [{"node": "a", "neighbours": ["b"], "time": "1970-01-01T00:00:00Z", "label": "A", "degree": 7,
                  "gainedLately": null, "examples": [{"id": "b", "label": "B"}]}]}"""));
    }

    @Test
    void aBadRequestIsToldWhatIsWrong() throws Exception {
        String tooMany = IntStream.range(0, 201).mapToObj(i -> "id=" + i).collect(Collectors.joining("&"));
        for (List<String> bad : List.of(
                List.of("/labels", "id is required"),
                List.of("/labels?" + tooMany, "at most 200"),
                List.of("/top?exact=true&from=2022-02-24", "only the present graph"),
                List.of("/top?subjects=yes", "one of false, true"),
                List.of("/top?at=2022-02-24&by=degree", "leave out by and hops"))) {
            assertThat(error(server.get(Routes.API + bad.get(0)), 400)).contains(bad.get(1));
        }
    }
}
