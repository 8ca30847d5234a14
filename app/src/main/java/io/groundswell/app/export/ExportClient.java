package io.groundswell.app.export;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.groundswell.dashboard.http.Json;
import io.groundswell.dashboard.routes.DataExportRoute;
import io.groundswell.dashboard.routes.DataExportRoute.Format;
import io.groundswell.dashboard.routes.Routes;
import io.groundswell.serdes.event.InvalidEvent;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Copies an export from a server. It returns only if the whole export was written. It uses {@link HttpURLConnection},
 * because the newer client cannot time out in the middle of a body.
 */
final class ExportClient {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);

    /** The server is silent while it copies and sorts its stores. */
    private static final Duration LONGEST_SILENCE = Duration.ofMinutes(15);

    private static final int BUFFER_BYTES = 1 << 16;
    private static final int MESSAGE_LENGTH = 500;

    private final URI url;
    private final String token;

    ExportClient(URI url, @Nullable String token) {
        this.url = url;
        this.token = token == null ? "" : token.strip();
        if (!this.token.matches("[ -~]*")) {
            // The HTTP client's own message would print the token.
            throw new IllegalArgumentException("the token must be printable ASCII");
        }
    }

    /** {@code notes} hears the server's warning, if it has one, and at the end what was exported. */
    void copy(Format format, OutputStream out, Consumer<String> notes) {
        HttpURLConnection answer = request(format);
        ExportCounts counts = new ExportCounts(format);
        byte[] buffer = new byte[BUFFER_BYTES];
        try (InputStream in = answer.getInputStream()) {
            for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
                write(out, buffer, length);
                counts.add(buffer, length);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "the export is incomplete: " + url + " broke off after " + counts + " (" + e.getMessage()
                            + "). The server stopped or rebalanced, or the output was read too slowly. See the"
                            + " server's log, and export again",
                    e);
        } finally {
            answer.disconnect();
        }
        notes.accept("Exported " + counts + " from " + url);
        String warning = answer.getHeaderField(DataExportRoute.WARNING_HEADER);
        if (warning != null) {
            notes.accept("Warning: " + InvalidEvent.printable(warning, MESSAGE_LENGTH));
        }
    }

    private static void write(OutputStream out, byte[] buffer, int length) {
        try {
            out.write(buffer, 0, length);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "the export is incomplete: cannot write to standard output (" + e.getMessage() + ")", e);
        }
    }

    private HttpURLConnection request(Format format) {
        String route = url.toString().replaceAll("/+$", "") + Routes.API + "/export/data?format=" + Json.word(format);
        try {
            HttpURLConnection answer =
                    (HttpURLConnection) URI.create(route).toURL().openConnection();
            answer.setConnectTimeout((int) CONNECT_TIMEOUT.toMillis());
            answer.setReadTimeout((int) LONGEST_SILENCE.toMillis());
            answer.setInstanceFollowRedirects(false);
            answer.setRequestProperty("Accept", "*/*");
            if (!token.isEmpty()) {
                answer.setRequestProperty("Authorization", "Bearer " + token);
            }
            if (answer.getResponseCode() != HttpURLConnection.HTTP_OK) {
                throw new IllegalStateException(url + refusal(answer));
            }
            if (!String.valueOf(answer.getContentType()).startsWith(format.mediaType())) {
                throw new IllegalStateException(url + " is not a Groundswell server: check --url");
            }
            return answer;
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "no server answers at " + url + " (" + e.getMessage() + "): export needs a running one. Start it"
                            + " with `groundswell serve`, or give --url",
                    e);
        }
    }

    private static String refusal(HttpURLConnection answer) throws IOException {
        int status = answer.getResponseCode();
        return switch (status) {
            case HttpURLConnection.HTTP_UNAUTHORIZED ->
                " refused access: give its token with --token or GROUNDSWELL_TOKEN";
            case HttpURLConnection.HTTP_NOT_FOUND -> " has no export: check --url, or upgrade that server";
            case HttpURLConnection.HTTP_UNAVAILABLE -> " cannot export now: " + reason(answer) + ". Try again";
            default -> " answered HTTP " + status + ": " + reason(answer);
        };
    }

    private static String reason(HttpURLConnection answer) {
        String none = "it gave no reason";
        try (InputStream body = answer.getErrorStream()) {
            return body == null
                    ? none
                    : InvalidEvent.printable(
                            new ObjectMapper()
                                    .readTree(body.readNBytes(BUFFER_BYTES))
                                    .path("error")
                                    .asText(none),
                            MESSAGE_LENGTH);
        } catch (IOException notJson) {
            return none;
        }
    }
}
