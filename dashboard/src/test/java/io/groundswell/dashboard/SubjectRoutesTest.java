package io.groundswell.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.topology.query.subjects.SubjectQueries;
import io.groundswell.topology.result.Direction;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SubjectRoutesTest {
    private static final Instant FROM = FakeQueries.CLOSED.start();

    @RegisterExtension
    final TestServer server = new TestServer();

    @Test
    void aPeriodsLeadersAreNodesWithTheirDocuments() throws Exception {
        JsonNode answer = server.answer("/top?from=2022-02-24&type=concept");
        assertThat(server.queries.asked).containsExactly(FROM, null, "concept", 20);
        assertThat(answer.at("/nodes/0/label").asText()).isEqualTo("Zürich Süd");
        assertThat(answer.at("/nodes/0/documents").asInt()).isEqualTo(7);
        assertThat(answer.at("/nodes/0").has("gained")).isFalse();
        assertThat(answer.get("sampled").asBoolean()).isTrue();
    }

    @Test
    void aPeriodsTrendsHaveTheFieldsOfAWindows() throws Exception {
        JsonNode answer = server.answer("/trends?to=2022-02-24&direction=falling&limit=3");
        assertThat(server.queries.asked).containsExactly(null, FROM, null, Direction.FALLING, 3);
        assertThat(answer.get("trends")).isEqualTo(server.answer("/trends").get("trends"));
    }

    @Test
    void relatedAndDocumentsTakeSeveralSubjectsInAnySpelling() throws Exception {
        assertThat(server.answer("/related?id=+a++b&id=c&any=true&by=count&from=2022-02-24")
                        .at("/related/0/shared")
                        .asInt())
                .isEqualTo(3);
        assertThat(server.queries.asked)
                .containsExactly(
                        new SubjectQueries.Scope(List.of("a b", "c"), true, FROM, null),
                        null,
                        SubjectQueries.RelatedBy.COUNT,
                        20);
        assertThat(server.answer("/documents?id=a&cursor=x").get("next").asText())
                .isEqualTo("more");
        assertThat(server.queries.asked)
                .containsExactly(new SubjectQueries.Scope(List.of("a"), false, null, null), "x", 20);
    }

    @Test
    void connectionsAndTheMapHaveTheirOwnDefaults() throws Exception {
        assertThat(server.answer("/connections").at("/connections/0/labels/1").asText())
                .isEqualTo("B");
        assertThat(server.queries.asked).containsExactly(null, 20);
        assertThat(server.answer("/map?id=a").at("/nodes/0/size").asInt()).isEqualTo(3);
        assertThat(server.queries.asked).containsExactly(null, null, "a", 60);
    }
}
