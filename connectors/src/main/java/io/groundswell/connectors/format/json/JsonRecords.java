package io.groundswell.connectors.format.json;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.connectors.format.records.LineCursor;
import io.groundswell.connectors.format.records.RecordFormat;
import io.groundswell.serdes.records.ConnectJson;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * The records of a JSON file, taken out of whatever wraps them.
 *
 * @param byLine whether each line is parsed by itself, so that a bad line does not affect the others
 * @param connect whether the records are in Kafka Connect's schema envelopes
 */
record JsonRecords(
        RecordFinder.Choice choice,
        boolean byLine,
        boolean connect,
        @Nullable NodeLink graph) implements RecordFormat {
    @Override
    public String description() {
        return (byLine ? "JSON lines" : "JSON")
                + (choice.path().isRoot() ? "" : ", records at " + choice.path())
                + (choice.unread().isEmpty()
                        ? ""
                        : " (other lists are not read as records: see " + RecordFinder.options(choice.unread()) + ")")
                + (connect ? " in Kafka Connect's envelopes" : "")
                + (graph == null ? "" : graph.description());
    }

    @Override
    public Cursor open(InputStream content) throws IOException {
        Cursor values = byLine
                ? new LineCursor(content, 0, lines -> JsonTrees.ofLine(lines.checkedBytes()))
                : new PathCursor(
                        content, choice.path(), graph != null && !graph.names().isEmpty());
        if (!connect && graph == null) {
            return values;
        }
        return new Cursor() {
            @Override
            public @Nullable JsonNode next() throws IOException {
                for (JsonNode value = values.next(); value != null; value = values.next()) {
                    JsonNode record = graph == null ? ConnectJson.unwrap(value) : graph.edge(value);
                    if (record != null) {
                        return record;
                    }
                }
                return null;
            }

            @Override
            public long line() {
                return values.line();
            }
        };
    }
}
