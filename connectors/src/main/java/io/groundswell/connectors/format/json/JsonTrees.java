package io.groundswell.connectors.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.json.EventJson;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads a JSON value into memory, unless it has so many parts that it would fill the heap. */
public final class JsonTrees {
    /** An empty object takes three bytes in a file and about eighty on the heap, so a limit on bytes is not enough. */
    private static final int MOST_TOKENS = 2_000_000;

    private JsonTrees() {}

    /** Reads the value at the parser's current token, or at its first. */
    public static JsonNode read(JsonParser parser) throws IOException {
        try {
            JsonNode tree = EventJson.IN_ARRAY.readTree(new JsonParserDelegate(parser) {
                private int tokens;

                @Override
                public @Nullable JsonToken nextToken() throws IOException {
                    if (++tokens > MOST_TOKENS) {
                        throw new UnreadableContent(
                                parser.currentLocation().getLineNr(),
                                "one JSON value has more than " + MOST_TOKENS
                                        + " parts: if it holds the records, say where with --records PATH");
                    }
                    return super.nextToken();
                }
            });
            return tree == null ? JsonNodeFactory.instance.missingNode() : tree;
        } catch (NumberFormatException e) {
            throw new UnreadableContent(parser.currentLocation().getLineNr(), "not JSON: a number is out of range");
        }
    }

    /** Parses a line that holds one value. A syntax error is an {@link InvalidEvent}. */
    static JsonNode ofLine(byte[] line) {
        if (line.length > MOST_TOKENS) {
            try (JsonParser parser = EventJson.IN_ARRAY.createParser(line)) {
                for (int tokens = 0; parser.nextToken() != null; tokens++) {
                    if (tokens > MOST_TOKENS) {
                        throw new InvalidEvent("the line has more than " + MOST_TOKENS + " parts");
                    }
                }
            } catch (IOException fault) {
                // Parsing the line meets the same fault, and describes it.
            }
        }
        return EventJson.treeOfAnySize(line);
    }
}
