package io.groundswell.app.ingest;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A client of a running Groundswell's status route, which is all that {@code ingest} needs of the server. */
final class Server {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);

    /** A server that has accepted the connection is there, and may only be busy. */
    private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(60);

    /**
     * What the server says of its pipeline.
     *
     * @param state such as {@code running}
     * @param graph the open window and the graph's size, in words; empty while the server cannot tell
     */
    record PipelineStatus(String state, String graph, List<String> warnings) {}

    /**
     * The earliest window that still takes events. The server has already allowed for {@code --grace}.
     *
     * @param start null before the pipeline's first event
     * @param settled whether the pipeline has read all its input. If not, it may be about to close this window.
     */
    record OpenWindow(@Nullable Instant start, boolean settled) {}

    /** The server gave no status. */
    static final class Unreachable extends RuntimeException {
        Unreachable(String message) {
            super(message);
        }
    }

    private final URI url;
    private final HttpRequest request;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_TIMEOUT)
            .build();

    Server(URI url, @Nullable String token) {
        this.url = url;
        HttpRequest.Builder status = HttpRequest.newBuilder(
                        URI.create(url.toString().replaceAll("/+$", "") + "/api/v1/status"))
                .timeout(ANSWER_TIMEOUT);
        if (token != null && !token.isBlank()) {
            if (!token.strip().chars().allMatch(c -> c >= ' ' && c <= '~')) {
                // The HTTP client's own message would print the token.
                throw new IllegalArgumentException("the token must be printable ASCII");
            }
            status.header("Authorization", "Bearer " + token.strip());
        }
        this.request = status.build();
    }

    PipelineStatus pipeline() {
        JsonNode status = status();
        List<String> warnings = new ArrayList<>();
        status.path("warnings").forEach(warning -> warnings.add(warning.asText()));
        JsonNode window = status.at("/window/start");
        String graph = window.isTextual()
                ? String.format(
                        Locale.ROOT,
                        "it is at the window of %s, with %,d nodes and %,d edges",
                        window.asText(),
                        status.path("nodes").asLong(),
                        status.path("edges").asLong())
                : "";
        return new PipelineStatus(status.path("state").asText().toLowerCase(Locale.ROOT), graph, warnings);
    }

    /** Empty while the server cannot tell, as during a restore. */
    Optional<OpenWindow> openWindow() {
        JsonNode status = status();
        if (!status.has("window")) {
            return Optional.empty();
        }
        JsonNode start = status.at("/window/start");
        return Optional.of(new OpenWindow(
                start.isTextual() ? Instant.parse(start.asText()) : null,
                status.path("settled").asBoolean()));
    }

    /** Where the server's Kafka is. */
    Destination destination() {
        JsonNode status = status();
        JsonNode kafka = status.path("kafka");
        return new Destination(
                text(kafka, "bootstrapServers"),
                URI.create(text(kafka, "schemaRegistryUrl")),
                text(kafka, "name"),
                status.at("/settings/undirected").asBoolean());
    }

    private String text(JsonNode kafka, String field) {
        if (!kafka.path(field).isTextual()) {
            throw new Unreachable(url + " does not say where Kafka is: check --url");
        }
        return kafka.path(field).asText();
    }

    private JsonNode status() {
        try {
            HttpResponse<byte[]> response = http.send(request, HttpResponse.BodyHandlers.ofByteArray());
            int code = response.statusCode();
            if (code == 401 || code == 403) {
                throw new Unreachable(url + " refused access: give its token with --token or GROUNDSWELL_TOKEN");
            }
            if (code != 200) {
                throw new Unreachable(url + " answered HTTP " + code + " when asked for its status: check --url");
            }
            return new ObjectMapper().readTree(response.body());
        } catch (JsonProcessingException e) {
            throw new Unreachable(url + " is not a Groundswell server: check --url");
        } catch (IOException e) {
            throw new Unreachable("no server answers at " + url
                    + (e.getMessage() == null ? "" : " (" + e.getMessage() + ")")
                    + ": start one with `groundswell serve`, or give --url");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while asking " + url, e);
        }
    }

    @Override
    public String toString() {
        return url.toString();
    }
}
