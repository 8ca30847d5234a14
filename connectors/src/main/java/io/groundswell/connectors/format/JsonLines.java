package io.groundswell.connectors.format;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.serdes.json.EventJson;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** One JSON object on each line. A bad line spoils only itself. */
final class JsonLines implements RecordFormat {
    static boolean recognises(Head head) {
        // Half is enough: an edge list has no such lines at all.
        return head.firstLine().startsWith("{")
                || (!head.lines().isEmpty()
                        && !Head.most(head.lines(), line -> !line.text().strip().startsWith("{")));
    }

    @Override
    public String description() {
        return "JSON lines";
    }

    @Override
    public Cursor open(InputStream content) {
        Lines lines = new Lines(content);
        return new Cursor() {
            @Override
            public @Nullable JsonNode next() throws IOException {
                while (lines.advance()) {
                    if (!lines.isBlank()) {
                        return EventJson.tree(lines.checkedBytes());
                    }
                }
                return null;
            }

            @Override
            public long line() {
                return lines.number();
            }
        };
    }
}
