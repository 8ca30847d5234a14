package io.groundswell.app.export;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.connectors.input.Input;
import io.groundswell.connectors.input.ReadOptions;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.DocumentState;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Entity;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.json.EventJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an export writes, {@code ingest} reads as it is: it guesses at no field, splits no tag and converts no id. */
class ReadingAnExportTest {
    private static final DocumentState NO_TERMS = new DocumentState(List.of(), 0, 0, List.of());
    private static final List<Event> EVENTS = List.of(
            new Edge("007", "1.10", Op.INSERT, Instant.parse("1970-01-01T00:33:40Z"), null),
            new Edge("'=1", "a, b", Op.INSERT, Instant.parse("0001-01-01T00:00:00Z"), null),
            document("1e3", 2, null, List.of(), NO_TERMS),
            document("2022", -5, "{\"version\": \"https://jsonfeed.org/version/1\"}\n\u2028Ã©", List.of(), NO_TERMS),
            document("tags", 1, null, List.of("a, b", "[\"c\", \"d\"]", "['e']", "f;g|h", "\"i\""), NO_TERMS),
            document(
                    "terms",
                    0,
                    null,
                    List.of(),
                    new DocumentState(
                            List.of(new DocumentState.StoredTerm("1", "One", true, true)), -1, 2, List.of(3L))));

    @TempDir
    Path folder;

    @Test
    void aMixedExportIsReadBackInTimeOrder() throws IOException {
        assertThat(readBack(EVENTS))
                .isEqualTo(EVENTS.stream()
                        .sorted(Comparator.comparing(Event::time))
                        .toList());
    }

    @Test
    void soIsAnExportOfOneLine() throws IOException {
        for (Event event : EVENTS) {
            assertThat(readBack(List.of(event))).containsExactly(event);
        }
    }

    @Test
    void soIsAnEmptyExport() throws IOException {
        assertThat(readBack(List.of())).isEmpty();
    }

    @Test
    void theKindThatComesAfterTheSampleIsReadToo() throws IOException {
        for (List<Event> kinds :
                List.of(List.of(EVENTS.get(0), EVENTS.get(4)), List.of(EVENTS.get(2), EVENTS.get(0)))) {
            List<Event> events = new ArrayList<>(Collections.nCopies(2100, kinds.get(0)));
            events.add(kinds.get(1));
            assertThat(Set.copyOf(readBack(events))).isEqualTo(Set.copyOf(kinds));
        }
    }

    private static Document document(String id, long millis, String title, List<String> tags, DocumentState state) {
        return new Document(
                id,
                Op.INSERT,
                Instant.ofEpochMilli(millis),
                title,
                null,
                null,
                "17",
                tags,
                tags,
                tags.stream().map(tag -> new Entity(tag, null)).toList(),
                null,
                state);
    }

    private List<Event> readBack(List<Event> events) throws IOException {
        Path file = Files.write(
                folder.resolve("backup.jsonl"),
                events.stream().map(EventJson::write).toList());
        List<Event> read = new ArrayList<>();
        try (Input input = Input.open(List.of(file.toString()), ReadOptions.defaults())) {
            input.forEach((event, place) -> read.add(event));
        }
        return read;
    }
}
