package io.groundswell.connectors.format.records;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.SizeLimitedStream;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.Limits;
import io.groundswell.serdes.json.EventJson;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A JSON array of objects, or objects spread over lines, read one at a time. */
public final class JsonValues implements RecordFormat {
    public static final FileFormat FORMAT = FileFormat.text(
            "json", JsonValues::recognises, (start, hints, dates) -> Records.of(new JsonValues(), start, hints, dates));

    private static final Pattern ARRAY = Pattern.compile("\\[\\s*(\\{.*|]|)", Pattern.DOTALL);

    private JsonValues() {}

    private static boolean recognises(FileStart start) {
        return start.firstLine().equals("{") || ARRAY.matcher(start.firstLine()).matches();
    }

    @Override
    public String description() {
        return "JSON";
    }

    @Override
    public Cursor open(InputStream content) throws IOException {
        SizeLimitedStream input = new SizeLimitedStream(content, Limits.FILE_RECORD_BYTES, "a record");
        JsonParser parser = EventJson.IN_ARRAY.createParser(input);
        return new Cursor() {
            private long line;

            @Override
            public @Nullable JsonNode next() throws IOException {
                input.restart();
                try {
                    JsonToken token = parser.nextToken();
                    while (token == JsonToken.END_ARRAY
                            || (token == JsonToken.START_ARRAY
                                    && parser.getParsingContext().getNestingDepth() == 1)) {
                        token = parser.nextToken();
                    }
                    line = parser.currentTokenLocation().getLineNr();
                    return token == null ? null : EventJson.IN_ARRAY.readTree(parser);
                } catch (JsonProcessingException e) {
                    throw UnreadableContent.notJson(e);
                }
            }

            @Override
            public long line() {
                return line;
            }
        };
    }
}
