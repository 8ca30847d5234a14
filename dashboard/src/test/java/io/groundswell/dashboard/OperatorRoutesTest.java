package io.groundswell.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpServer;
import io.groundswell.dashboard.webhook.Webhook;
import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.Headline;
import io.groundswell.topology.result.NotableMove;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.time.Window;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class OperatorRoutesTest {
    private static final Alert ALERT = new Alert(
            new Window(Instant.EPOCH, Instant.ofEpochSecond(60), true),
            new Trend("concept:<!channel>", "concept", 1, 9, 0.5, 12, true));

    @RegisterExtension
    final TestServer server = new TestServer();

    @Test
    void theOpenApiDescriptionListsExactlyThePublicRoutes() throws Exception {
        JsonNode paths = TestServer.json(server.get("/openapi.json").body()).get("paths");
        assertThat(paths.propertyStream()
                        .flatMap(path -> path.getValue()
                                .propertyStream()
                                .map(method -> method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey())))
                .hasSizeGreaterThan(20)
                .containsExactlyInAnyOrderElementsOf(server.routes().stream()
                        .filter(route -> route.matches("(GET|POST|PUT|DELETE) /(?!internal/|lib/).*"))
                        .toList());
    }

    @Test
    void metricsHoldRatesLagBatchTimeMemoryAndDeadLetters() throws Exception {
        server.get("/metrics");
        assertThat(server.get("/metrics").body())
                .contains(
                        "groundswell_stage_records_total{stage=\"fetch\"} 12.0",
                        "groundswell_stage_lag{stage=\"fetch\"} 3.0",
                        "groundswell_batch_seconds_sum 0.5",
                        "groundswell_task_cpu_seconds_total{partition=\"3\",stage=\"updater\"} 1.5",
                        "groundswell_longest_call_seconds 1.25",
                        "groundswell_store_heap_bytes{shard=\"0\",store=\"counters\"} 64.0",
                        "groundswell_dead_letters_total");
    }

    @Test
    void anAlertIsStreamedAsAnEvent() throws Exception {
        assertThat(streamed(ALERT, "alert"))
                .startsWith("data: {\"id\":\"concept:<!channel>\"")
                .contains("\"window\":");
    }

    @Test
    void aStoryIsStreamedAsTheApiGivesItButWithoutTrends() throws Exception {
        ObjectNode expected = (ObjectNode) server.answer("/stories").at("/stories/0");

        assertThat(TestServer.json(streamed(FakeQueries.FLOOD, "story").substring("data: ".length())))
                .isEqualTo(expected.without("trends"));
    }

    @Test
    void theWebhookRetriesUntilItIsTakenAndKeepsANameAsText() throws IOException {
        assertThat(postedUntilTaken(webhook -> webhook.accept(ALERT)))
                .hasSize(3)
                .allSatisfy(body -> {
                    assertThat(body.get("text").asText()).startsWith("concept:&lt;!channel&gt; is rising");
                    assertThat(body.get("after").asInt()).isEqualTo(9);
                });
    }

    @Test
    void theWebhookGetsAStoryWithItsHeadlinesAsTextAndALink() throws IOException {
        Story story = FakeQueries.FLOOD.withDocuments(List.of(
                new Headline("1", "<!channel> Dam\nbursts", null, "A&B", null),
                new Headline("2", null, null, null, null),
                new Headline("3", "<https://example.org|Click>", null, null, null),
                new Headline("4", "🌊".repeat(201), null, null, null),
                new Headline("5", "One too many", null, null, null)));
        URI page = URI.create("https://me:secret@news.example.org/graph/");
        String link = "https://news.example.org/graph/?at=2022-02-24T00:00:00Z&story=s+1";

        assertThat(postedUntilTaken(webhook -> webhook.accept(story, page)))
                .hasSize(3)
                .allSatisfy(body -> {
                    assertThat(body.get("text").asText().lines())
                            .containsExactly(
                                    "Breaking: Zürich Süd (12 documents in the window from 2022-02-24T00:00:00Z)",
                                    "• &lt;!channel&gt; Dam bursts (A&amp;B)",
                                    "• &lt;https://example.org|Click&gt;",
                                    "• " + "🌊".repeat(199) + "…",
                                    link);
                    assertThat(body.get("mrkdwn").asBoolean(true)).isFalse();
                    assertThat(body.get("link").asText()).isEqualTo(link);
                    assertThat(body.get("event").asText()).isEqualTo("story");
                    assertThat(body.at("/documents/0/title").asText()).isEqualTo("<!channel> Dam\nbursts");
                    assertThat(body.has("trends")).isFalse();
                });
    }

    @Test
    void theWebhookGetsAWatchedMoveWithItsLabelAsTextAndALink() throws IOException {
        var move = new NotableMove(
                "concept:R&D",
                "concept",
                "R&D",
                FakeQueries.CLOSED,
                false,
                10,
                1400,
                3.5,
                FakeQueries.FLOOD.documents());

        assertThat(postedUntilTaken(webhook -> webhook.accept(move, URI.create("http://graph-1:8080"))))
                .hasSize(3)
                .allSatisfy(body -> {
                    assertThat(body.get("text").asText().lines())
                            .containsExactly(
                                    "Watched: R&amp;D rose from a reach of 10 to 1,400 in the window from 2022-02-24T00:00:00Z",
                                    "• Flood (Wire)",
                                    "http://graph-1:8080/?view=node&id=concept%3AR%26D&at=2022-02-24T00:00:00Z");
                    assertThat(body.get("event").asText()).isEqualTo("watched");
                });
    }

    /** The data line of the event that a result causes. */
    private String streamed(Object result, String event) throws Exception {
        try (Stream<String> lines = HttpClient.newHttpClient()
                .send(server.request("/api/v1/events").build(), HttpResponse.BodyHandlers.ofLines())
                .body()) {
            server.operations.listener.accept(result);
            return lines.dropWhile(line -> !line.equals("event: " + event))
                    .skip(1)
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** The bodies that reach a receiver which takes only the third. */
    private static List<JsonNode> postedUntilTaken(Consumer<Webhook> send) throws IOException {
        List<JsonNode> bodies = new CopyOnWriteArrayList<>();
        HttpServer receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            bodies.add(TestServer.json(new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            exchange.sendResponseHeaders(bodies.size() < 3 ? 503 : 200, -1);
            exchange.close();
        });
        receiver.start();
        try {
            send.accept(new Webhook(
                    URI.create("http://127.0.0.1:" + receiver.getAddress().getPort()), Duration.ofMillis(1)));
        } finally {
            receiver.stop(0);
        }
        return bodies;
    }
}
