package io.groundswell.dashboard;

import static io.groundswell.dashboard.FakeQueries.node;
import static io.groundswell.dashboard.TestServer.error;
import static io.groundswell.dashboard.TestServer.header;
import static io.groundswell.dashboard.TestServer.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.reader.CsvReader;
import io.groundswell.topology.query.nodes.Node;
import io.groundswell.topology.store.Unavailable;
import java.io.IOException;
import java.net.SocketException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportRouteTest {
    /** Enough to fill several buffers in either format. */
    private static final int MANY = 5_000;

    @RegisterExtension
    final TestServer server = new TestServer();

    @Test
    void everyNodeIsOneLineOfJson() throws Exception {
        server.queries.exporter = ExportRouteTest::many;

        HttpResponse<String> response = server.get("/api/v1/export");

        List<String> lines = response.body().lines().toList();
        assertThat(header(response, "Content-Type")).isEqualTo("application/x-ndjson");
        assertThat(lines).hasSize(MANY);
        for (int i = 0; i < MANY; i++) {
            assertThat(json(lines.get(i)).get("id").asText()).isEqualTo("n" + i);
        }
    }

    @Test
    void anEmptyGraphIsAnEmptyExport() throws Exception {
        server.queries.exporter = sink -> {};

        assertThat(server.get("/api/v1/export").body()).isEmpty();
        assertThat(server.get("/api/v1/export?format=csv").body().lines()).hasSize(1);
    }

    @Test
    void csvHasAColumnForEachHop() throws Exception {
        assertThat(csv())
                .containsExactly(
                        List.of(
                                "id",
                                "type",
                                "degree",
                                "reach1",
                                "reach2",
                                "low",
                                "high",
                                "exact",
                                "harmonic",
                                "inCover",
                                "label"),
                        List.of(
                                "concept:Zürich Süd",
                                "concept",
                                "2",
                                "3",
                                "40",
                                "39",
                                "41",
                                "false",
                                "20.5",
                                "true",
                                "Zürich Süd"));
    }

    @Test
    void csvKeepsTextFromRunningAsAFormula() throws Exception {
        server.queries.exporter =
                sink -> List.of("=1+1", "+1", "-1", "@a", "a,\"=b\"").forEach(id -> sink.accept(node(id, 3)));

        assertThat(csv()).map(row -> row.get(0)).containsExactly("id", "'=1+1", "'+1", "'-1", "'@a", "a,\"=b\"");
        assertThat(csv()).map(row -> row.get(10)).containsExactly("label", "'=1+1", "'+1", "'-1", "'@a", "a,\"=b\"");
    }

    @Test
    void aFailureBeforeAnythingIsSentIsAnOrdinaryError() throws Exception {
        server.queries.exporter = sink -> {
            sink.accept(FakeQueries.ZURICH);
            throw new Unavailable("state moved");
        };

        assertThat(error(server.get("/api/v1/export"), 503)).isEqualTo("state moved");
    }

    @ParameterizedTest
    @ValueSource(strings = {"jsonl", "csv"})
    void aFailureInMidStreamNeverLooksWhole(String format) {
        server.queries.exporter = sink -> {
            many(sink);
            throw new Unavailable("state moved");
        };
        String path = "/api/v1/export?format=" + format;

        assertThatThrownBy(() -> server.get(path)).isInstanceOf(IOException.class);
    }

    @Test
    void aClientThatClosesItsConnectionStillGetsALastChunkToGoBy() throws Exception {
        server.queries.exporter = ExportRouteTest::many;

        assertThat(server.raw("GET /api/v1/export HTTP/1.1"))
                .contains("Transfer-Encoding: chunked")
                .endsWith("\r\n0\r\n\r\n");
    }

    @Test
    void aClientWithoutChunksSeesAFailureAsAReset() {
        server.queries.exporter = sink -> {
            many(sink);
            throw new Unavailable("state moved");
        };

        assertThatThrownBy(() -> server.raw("GET /api/v1/export HTTP/1.0")).isInstanceOf(SocketException.class);
    }

    private static void many(Consumer<Node> sink) {
        IntStream.range(0, MANY).forEach(i -> sink.accept(node("n" + i, 3)));
    }

    private List<List<String>> csv() throws Exception {
        try (var reader = CsvReader.builder()
                .ofCsvRecord(server.get("/api/v1/export?format=csv").body())) {
            return reader.stream().map(row -> row.getFields()).toList();
        }
    }
}
