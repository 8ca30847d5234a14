package io.groundswell.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.dashboard.http.Access;
import io.groundswell.serdes.event.Event;
import io.groundswell.topology.watch.SubjectLists;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccessGuardTest {
    private static final String EDGE = "{\"source\":\"a\",\"target\":\"b\"}";

    private final List<Event> sent = new CopyOnWriteArrayList<>();
    private Dashboard dashboard;

    private void start(Access access) {
        Dashboard.Options usual = TestServer.options(0);
        dashboard = Dashboard.start(
                new Dashboard.Options(usual.host(), 0, usual.settings(), usual.kafka(), false, access),
                new Backend(
                        new FakeQueries().asQueries(),
                        new FakeOperations(),
                        new SubjectLists(new MemoryLists(), new FakeQueries().asQueries()),
                        sent::addAll,
                        remark -> {},
                        (query, partition, body) -> "[]".getBytes(UTF_8),
                        registry -> {}));
    }

    @AfterEach
    void stop() {
        dashboard.close();
    }

    private int status(String request, String... headers) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), dashboard.port())) {
            String message = request + " HTTP/1.1\r\n" + String.join("\r\n", headers)
                    + "\r\nConnection: close\r\nContent-Length: " + EDGE.length() + "\r\n\r\n" + EDGE;
            socket.getOutputStream().write(message.getBytes(UTF_8));
            return Integer.parseInt(new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "GET /",
                "GET /scripts/main.js",
                "GET /api/v1/status",
                "POST /api/v1/edges",
                "PUT /api/v1/watched?id=a",
                "DELETE /api/v1/muted?id=a",
                "POST /internal/v1/routing.Partitions$Totals/0"
            })
    void aTokenGuardsTheApiThePageAndCallsBetweenInstances(String request) throws IOException {
        start(new Access("s3cret", Set.of()));
        String host = "Host: graph.example";
        assertThat(status(request, host)).isEqualTo(401);
        assertThat(status(request, host, "Authorization: Bearer s3cre")).isEqualTo(401);
        assertThat(status(request, host, "Authorization: Basic ???")).isEqualTo(401);
        assertThat(sent).isEmpty();
        assertThat(status(request, host, "Authorization: Bearer s3cret")).isIn(200, 202);
        assertThat(status(
                        request,
                        host,
                        "Authorization: Basic " + Base64.getEncoder().encodeToString("me:s3cret".getBytes(UTF_8))))
                .isIn(200, 202);
    }

    @Test
    void healthChecksNeedNoToken() throws IOException {
        start(new Access("s3cret", Set.of()));
        assertThat(status("GET /healthz", "Host: 10.0.0.7:8080")).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:8080,200",
        "[::1]:8080,200",
        "Graph.Example,200",
        "other.example,403",
        "localhost.other.example:8080,403"
    })
    void withoutATokenOnlyTheInstancesOwnNamesAreAnswered(String host, int status) throws IOException {
        start(new Access(null, Set.of("graph.example")));
        assertThat(status("GET /api/v1/status", "Host: " + host)).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({
        "Origin: http://localhost:8080,202",
        "Origin: http://other.example,403",
        "Origin: http://localhost:3000,403",
        "Origin: null,403",
        "Sec-Fetch-Site: same-origin,202",
        "Sec-Fetch-Site: same-site,403",
        "Sec-Fetch-Site: cross-site,403"
    })
    void anotherSitesPageCannotPost(String header, int status) throws IOException {
        start(Access.LOOPBACK);
        assertThat(status("POST /api/v1/edges", "Host: localhost:8080", header)).isEqualTo(status);
        assertThat(sent).hasSize(status == 202 ? 1 : 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"PUT /api/v1/muted?id=a", "DELETE /api/v1/watched?id=a"})
    void anotherSitesPageCannotChangeAList(String request) throws IOException {
        start(Access.LOOPBACK);

        assertThat(status(request, "Host: localhost:8080", "Sec-Fetch-Site: cross-site"))
                .isEqualTo(403);
        assertThat(status(request, "Host: localhost:8080", "Sec-Fetch-Site: same-origin"))
                .isEqualTo(200);
    }
}
