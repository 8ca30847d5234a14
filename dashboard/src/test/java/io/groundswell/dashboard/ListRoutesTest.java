package io.groundswell.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.topology.query.operations.Status;
import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.Detection;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ListRoutesTest {
    private static final String ZURICH = FakeQueries.ZURICH.id();

    @RegisterExtension
    final TestServer server = new TestServer();

    @Test
    void aChangeShowsAtOnceAndRepeatingItChangesNothing() throws Exception {
        change("PUT", "watched", ZURICH);
        change("PUT", "watched", ZURICH);
        HttpResponse<String> answer = change("PUT", "muted", "entity:Not here yet");

        assertThat(server.answer("/lists"))
                .isEqualTo(TestServer.json(answer.body()))
                .isEqualTo(TestServer.json("""
                {"watched": [{"id": "concept:Zürich Süd", "label": "Zürich Süd"}],
                 "muted": [{"id": "entity:Not here yet", "label": "Not here yet"}]}"""));

        change("DELETE", "watched", ZURICH);
        assertThat(change("DELETE", "watched", ZURICH).statusCode()).isEqualTo(200);
        assertThat(server.answer("/lists").get("watched")).isEmpty();
        assertThat(server.answer("/watched/moves").get("moves")).isEmpty();
    }

    @Test
    void theStoredEntriesArePinned() throws Exception {
        change("PUT", "watched", ZURICH);
        server.queries.status =
                new Status(Status.State.RUNNING, true, new Status.Totals(0, 0, 0, 0, 0, null), null, List.of());
        change("PUT", "muted", "a/b");

        assertThat(server.lists.texts)
                .isEqualTo(Map.of(
                        "watched/concept:Zürich Süd", "since=2022-02-25T00:00:00Z\nlabel=Zürich Süd",
                        "muted/a/b", "since=\nlabel=a/b"));
    }

    @Test
    void aRefusedChangeSaysWhy() throws Exception {
        assertThat(TestServer.error(change("PUT", "watched", ""), 400)).contains("id is required");
        assertThat(TestServer.error(change("PUT", "muted", "a".repeat(3000)), 400))
                .contains("3000 characters");
        assertThat(TestServer.error(server.get("/api/v1/watched/moves?limit=101"), 400))
                .contains("1 to 100");

        IntStream.range(0, 100).forEach(node -> server.lists.put("watched/" + node, "since=\nlabel=" + node));
        assertThat(TestServer.error(change("PUT", "watched", "a"), 400))
                .contains("at most 100 subjects can be watched");
        assertThat(change("PUT", "watched", "7").statusCode()).isEqualTo(200);

        server.lists.away = true;
        assertThat(TestServer.error(change("DELETE", "watched", "7"), 503)).contains("Kafka");
        assertThat(server.answer("/lists").get("watched")).hasSize(100);
    }

    @Test
    void aMutedSubjectsAlertAndTheStoryThatItLeadsAreNotStreamedButStayInTheApi() throws Exception {
        try (Stream<String> lines = HttpClient.newHttpClient()
                .send(server.request("/api/v1/events").build(), HttpResponse.BodyHandlers.ofLines())
                .body()) {
            change("PUT", "muted", ZURICH);
            Iterator<String> events = lines.filter(line -> line.matches("event: (lists|alert|story|detection)"))
                    .iterator();
            assertThat(events.next()).isEqualTo("event: lists");

            server.operations.listener.accept(new Alert(FakeQueries.CLOSED, FakeQueries.BURST));
            server.operations.listener.accept(FakeQueries.FLOOD);
            server.operations.listener.accept(new Detection(ZURICH, List.of("b"), Instant.EPOCH));
            assertThat(events.next()).isEqualTo("event: detection");
        }
        assertThat(server.answer("/alerts").get("alerts")).hasSize(1);
    }

    private HttpResponse<String> change(String method, String list, String id) throws Exception {
        return server.send(server.request("/api/v1/" + list + "?id=" + URLEncoder.encode(id, UTF_8))
                .method(method, HttpRequest.BodyPublishers.noBody()));
    }
}
