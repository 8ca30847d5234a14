package io.groundswell.app.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.dashboard.routes.DataExportRoute.Format;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ExportClientTest {
    private static final String EDGE = "{\"source\":\"a\",\"target\":\"b\"}\n";

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final List<String> notes = new ArrayList<>();

    @Test
    void theExportIsCopiedAndCountedAndAWarningIsPassedOn() throws IOException {
        String body = EDGE + EDGE + "{\"id\":\"d\"}\n";
        copy(Format.JSONL, out, answer("200 OK\r\nGroundswell-Warning: No edges.", Format.JSONL, body) + "0\r\n\r\n");

        assertThat(out.toString(UTF_8)).isEqualTo(body);
        assertThat(notes.get(0)).startsWith("Exported 1 document and 2 plain edges");
        assertThat(notes.get(1)).isEqualTo("Warning: No edges.");
    }

    @Test
    void aLineBreakInACellIsNoNewEdge() throws IOException {
        copy(Format.CSV, out, answer("200 OK", Format.CSV, "\"Source\"\r\n\"a\"\"\nb\"\r\n") + "0\r\n\r\n");

        assertThat(notes).singleElement().asString().startsWith("Exported 1 edge ");
    }

    @Test
    void anAnswerWithoutItsLastChunkIsAFailure() {
        assertThatThrownBy(() -> copy(Format.JSONL, out, answer("200 OK", Format.JSONL, EDGE)))
                .hasMessageContainingAll("incomplete", "broke off");
        assertThat(notes).isEmpty();
    }

    @Test
    void aFullDiskIsAFailure() {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        assertThatThrownBy(() -> copy(Format.JSONL, full, answer("200 OK", Format.JSONL, EDGE) + "0\r\n\r\n"))
                .hasMessageContainingAll("incomplete", "No space left");
    }

    @Test
    void aRefusalGivesTheServersReason() {
        assertThatThrownBy(() -> copy(
                        Format.JSONL,
                        out,
                        answer("503 No", Format.JSONL, "{\"error\":\"It is restoring\"}") + "0\r\n\r\n"))
                .hasMessageContaining("cannot export now: It is restoring");
        assertThatThrownBy(() -> copy(Format.JSONL, out, answer("200 OK", Format.CSV, "x") + "0\r\n\r\n"))
                .hasMessageContaining("not a Groundswell server");
        assertThat(out.size()).isZero();
    }

    /** An answer up to the end of its first chunk. */
    private static String answer(String status, Format format, String chunk) {
        return "HTTP/1.1 " + status + "\r\nContent-Type: " + format.mediaType()
                + "\r\nTransfer-Encoding: chunked\r\n\r\n" + Integer.toHexString(chunk.length()) + "\r\n" + chunk
                + "\r\n";
    }

    private void copy(Format format, OutputStream to, String answer) throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            CompletableFuture<Void> served = CompletableFuture.runAsync(() -> serve(server, answer));
            new ExportClient(URI.create("http://localhost:" + server.getLocalPort()), null)
                    .copy(format, to, notes::add);
            served.join();
        }
    }

    private static void serve(ServerSocket server, String answer) {
        try (Socket client = server.accept()) {
            BufferedReader request = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
            assertThat(request.lines()
                            .takeWhile(line -> !line.isEmpty())
                            .toList()
                            .get(0))
                    .startsWith("GET /api/v1/export/data");
            client.getOutputStream().write(answer.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
