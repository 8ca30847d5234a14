package io.groundswell.connectors.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groundswell.connectors.format.Hints;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** What the tests of archives, workbooks and Parquet share: they give bytes on standard input, and keep the notes. */
abstract class PackedInputs {
    final List<String> notes = new ArrayList<>();
    List<String> sheets = List.of();

    List<Event> read(byte[] bytes) {
        return read("-", bytes);
    }

    List<Event> read(String source, byte[] standardInput) {
        ReadOptions options = new ReadOptions(
                Hints.NONE, false, Clock.systemUTC(), new ByteArrayInputStream(standardInput), notes::add, sheets);
        List<Event> events = new ArrayList<>();
        try (Input input = Input.open(List.of(source), options)) {
            input.forEach((event, place) -> events.add(event));
        }
        return events;
    }

    static List<String> edges(List<Event> events) {
        return events.stream()
                .map(Edge.class::cast)
                .map(edge -> edge.source() + ">" + edge.target())
                .toList();
    }

    void assertRefused(byte[] bytes, String... parts) {
        assertThatThrownBy(() -> read(bytes)).isInstanceOf(BadInput.class).hasMessageContainingAll(parts);
    }

    /** Takes names and contents in turn. A content is text or bytes. */
    static byte[] zip(Object... entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < entries.length; i += 2) {
                zip.putNextEntry(new ZipEntry((String) entries[i]));
                zip.write(bytes(entries[i + 1]));
            }
        }
        return bytes.toByteArray();
    }

    static byte[] bytes(Object content) {
        return content instanceof String text ? text.getBytes(UTF_8) : (byte[]) content;
    }
}
