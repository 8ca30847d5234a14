package io.groundswell.dashboard;

import static io.groundswell.dashboard.TestServer.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.topology.health.Warning;
import io.groundswell.topology.query.operations.Status;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatusRoutesTest {
    @RegisterExtension
    final TestServer server = new TestServer();

    @Test
    void statusHoldsTheTotalsTheSettingsAndKafkaWithoutItsPassword() throws Exception {
        assertThat(server.answer("/status")).isEqualTo(json("""
                {"state": "running", "settled": true, "restore": null, "synthetic": true, "warnings": [],
                 "nodes": 5, "edges": 4, "documents": 3, "deadLetters": 2, "lateEvents": 1,
                 "window": {"start": "2022-02-25T00:00:00Z", "end": "2022-02-26T00:00:00Z", "closed": false},
                 "kafka": {"bootstrapServers": "127.0.0.1:9092", "schemaRegistryUrl": "http://127.0.0.1:8081",
                           "name": "news"},
                 "settings": {"name": "news", "partitions": 1, "hops": 2, "precision": 10, "counters": "cover",
                              "layout": "co-mentions", "undirected": false, "direction": "out", "window": "PT24H", "retain": null,
                              "grace": null, "idle": "close",
                              "keepWindows": 9, "seed": 7, "analyses": ["reach", "neighbourhoods", "triangles"],
                              "degree": 100, "approximation": 2, "map": [], "otherNames": true,
                              "extract": "auto", "language": "auto", "stopWords": 0}}"""));
    }

    @Test
    void duringARestoreStatusShowsProgressAndLeavesTheTotalsOut() throws Exception {
        server.queries.status = new Status(Status.State.RESTORING, false, null, new Status.Restore(10, 40), List.of());

        JsonNode status = server.answer("/status");

        assertThat(status.fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("state", "settled", "restore", "warnings", "kafka", "settings", "synthetic");
        assertThat(status.get("restore")).isEqualTo(json("{\"restored\": 10, \"total\": 40}"));
    }

    @ParameterizedTest
    @CsvSource({
        "STARTING,200,503",
        "RESTORING,200,503",
        "REBALANCING,200,503",
        "RUNNING,200,200",
        "STOPPED,503,503",
        "FAILED,503,503"
    })
    void healthAndReadinessFollowTheState(Status.State state, int health, int readiness) throws Exception {
        server.queries.status = new Status(state, false, null, null, List.of());

        for (String method : List.of("GET", "HEAD")) {
            assertThat(probe(method, "/healthz")).isEqualTo(health);
            assertThat(probe(method, "/readyz")).isEqualTo(readiness);
        }
        assertThat(server.answer("/status").get("state").asText())
                .isEqualTo(state.name().toLowerCase(Locale.ROOT));
    }

    private int probe(String method, String path) throws Exception {
        return server.send(server.request(path).method(method, HttpRequest.BodyPublishers.noBody()))
                .statusCode();
    }

    @Test
    void anAbsentKafkaFailsReadinessAndAStallFailsHealth() throws Exception {
        server.queries.kafkaAway = "Kafka at secret-host does not answer";
        assertThat(TestServer.error(server.get("/readyz"), 503))
                .contains("Kafka is away")
                .doesNotContain("secret-host");
        assertThat(server.get("/healthz").statusCode()).isEqualTo(200);
        server.queries.stalled = "The pipeline has stalled";
        assertThat(TestServer.error(server.get("/healthz"), 503)).contains("no progress");
    }

    @Test
    void aShardThatCannotAnswerFailsReadinessButNotHealth() throws Exception {
        server.queries.shardsAnswer = false;

        assertThat(TestServer.error(server.get("/readyz"), 503)).contains("a shard is busy");
        assertThat(server.get("/healthz").statusCode()).isEqualTo(200);
    }

    @Test
    void warningsAreServedAsSentencesAndCountedByKind() throws Exception {
        server.queries.status = new Status(
                Status.State.REBALANCING, false, null, null, List.of(new Warning("lost-input", "Send it again.")));
        assertThat(server.answer("/status").get("warnings")).isEqualTo(TestServer.json("[\"Send it again.\"]"));
        assertThat(server.get("/metrics").body())
                .contains("groundswell_warnings 1", "groundswell_warning{kind=\"lost-input\"} 1");
    }
}
