package io.groundswell.connectors.format.records;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.connectors.format.text.Lines;
import io.groundswell.serdes.event.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The records of a format that has one on each line. Blank lines are skipped, and a bad line does not affect the others. */
public final class LineCursor implements RecordFormat.Cursor {
    private final Lines lines;
    private final long skipped;
    private final Function<Lines, JsonNode> parser;

    /** Skips this many lines at the start. The parser reads the current line. */
    public LineCursor(InputStream content, long skipped, Function<Lines, JsonNode> parser) {
        this.lines = new Lines(content, Limits.FILE_RECORD_BYTES);
        this.skipped = skipped;
        this.parser = parser;
    }

    @Override
    public @Nullable JsonNode next() throws IOException {
        while (lines.advance()) {
            if (!lines.isBlank() && lines.number() > skipped) {
                return parser.apply(lines);
            }
        }
        return null;
    }

    @Override
    public long line() {
        return lines.number();
    }
}
