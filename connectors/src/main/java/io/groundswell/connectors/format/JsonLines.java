package io.groundswell.connectors.format;

import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.json.EventJson;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** One document or edge on each line, as a JSON object. */
final class JsonLines implements Dialect {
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
    public EventReader open(InputStream content) {
        Lines lines = new Lines(content);
        return new EventReader() {
            @Override
            public @Nullable Event next() throws IOException {
                while (lines.advance()) {
                    if (!lines.isBlank()) {
                        return EventJson.parse(lines.bytes(), null);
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
