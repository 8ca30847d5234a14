package io.groundswell.app.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.groundswell.connectors.input.Input;
import io.groundswell.connectors.input.ReadOptions;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Op;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LatenessNotesTest {
    private static final String DAY_TWO = "2022-02-02T00:00:00Z";

    private final List<String> notes = new ArrayList<>();
    private HttpServer http;
    private volatile String status = "{}";
    private Instant now = Instant.EPOCH;

    @TempDir
    Path folder;

    @BeforeEach
    void serveAStatus() throws IOException {
        http = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        http.createContext("/api/v1/status", exchange -> {
            byte[] body = status.getBytes(UTF_8);
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        http.start();
    }

    @AfterEach
    void stop() {
        http.stop(0);
    }

    @Test
    void onlyEventsBeforeTheOpenWindowAreCounted() throws IOException {
        openAt(DAY_TWO, true);
        check(withServer());
        assertThat(String.join(" ", notes))
                .startsWith("1 of 4 events will be late")
                .contains("2022-02-01T23:59:59Z", DAY_TWO, "groundswell rebuild");
    }

    @Test
    void anEventWithoutATimeIsNeverLateAndABusyServerGivesALowerBound() throws IOException {
        openAt("2023-01-01T00:00:00Z", false);
        check(withServer());
        assertThat(notes.get(0)).startsWith("At least 3 of 4 events will be late");
    }

    @Test
    void nothingIsSaidWhenNothingIsLate() throws IOException {
        openAt("2022-02-01T00:00:00Z", true);
        check(withServer());
        status = "{\"window\": null, \"settled\": true}";
        check(withServer());
        assertThat(notes).isEmpty();
    }

    @Test
    void whatCannotBeCheckedIsSaid() throws IOException {
        check(withServer());
        check(new LatenessNotes(null, notes::add, () -> now));
        assertThat(notes)
                .satisfiesExactly(
                        note -> assertThat(note).contains("groundswell rebuild", "cannot tell"),
                        note -> assertThat(note).contains("groundswell rebuild", "--url"));
    }

    @Test
    void aLiveSourceIsToldOfOnceWhenTheWindowHasMovedPastIt() {
        Edge edge = new Edge("a", "b", Op.INSERT, Instant.parse(DAY_TWO), null);
        LatenessNotes lateness = withServer();
        openAt(DAY_TWO, true);
        lateness.beforeSending(edge);
        assertThat(notes).isEmpty();

        openAt("2022-02-03T00:00:00Z", true);
        now = now.plusSeconds(60);
        lateness.beforeSending(edge);
        lateness.beforeSending(edge);
        assertThat(notes).filteredOn(note -> note.contains("will be late")).hasSize(1);
    }

    private void openAt(String start, boolean settled) {
        status = "{\"window\": {\"start\": \"" + start + "\"}, \"settled\": " + settled + "}";
    }

    private LatenessNotes withServer() {
        URI url = URI.create("http://localhost:" + http.getAddress().getPort());
        return new LatenessNotes(new Server(url, null), notes::add, () -> now);
    }

    private void check(LatenessNotes lateness) throws IOException {
        Path file = Files.writeString(folder.resolve("edges.jsonl"), """
                {"source": "a", "target": "b", "time": "2022-02-02T00:00:00Z"}
                {"source": "a", "target": "c", "time": "2022-02-01T23:59:59Z"}
                {"source": "a", "target": "d"}
                {"source": "a", "target": "e", "time": "2022-02-05T00:00:00Z"}
                """);
        try (Input input = Input.open(List.of(file.toString()), ReadOptions.defaults())) {
            lateness.beforeSending(input);
        }
    }
}
