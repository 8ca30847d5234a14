package io.groundswell.connectors.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.groundswell.connectors.format.records.RecordFormat;
import io.groundswell.connectors.format.text.SizeLimitedStream;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Limits;
import io.groundswell.serdes.json.EventJson;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Streams the records at a path out of any number of JSON values. Only one record is in memory at a time. */
final class PathCursor implements RecordFormat.Cursor {
    /** An object or list that the parser is inside, reached after {@code steps} steps of the path. */
    private static final class Open {
        final int steps;
        final boolean isList;
        /** The id that an object has beside the record that it wraps, as a search hit does. */
        @Nullable
        String id;

        Open(int steps, boolean isList) {
            this.steps = steps;
            this.isList = isList;
        }
    }

    private final RecordPath path;
    private final boolean oneValueOnly;
    private final SizeLimitedStream input;
    private final JsonParser parser;
    private final Deque<Open> open = new ArrayDeque<>();
    private long line;
    private long values;
    /** Whether the current value has the path. */
    private boolean found;
    /** Whether the current value has no key but "meta", as the empty last page of a search has. */
    private boolean onlyMeta;

    /** With {@code oneValueOnly}, a second value is refused, because what was learnt from the first does not hold for it. */
    PathCursor(InputStream content, RecordPath path, boolean oneValueOnly) throws IOException {
        this.path = path;
        this.oneValueOnly = oneValueOnly;
        this.input = new SizeLimitedStream(content, Long.MAX_VALUE, "a record");
        this.parser = EventJson.IN_ARRAY.createParser(input);
    }

    @Override
    public @Nullable JsonNode next() throws IOException {
        try {
            for (JsonToken token = parser.nextValue(); token != null; token = parser.nextValue()) {
                if (token.isStructEnd()) {
                    leave();
                    continue;
                }
                JsonNode record = enter(token);
                if (record != null) {
                    return record;
                }
            }
            return null;
        } catch (JsonProcessingException e) {
            throw UnreadableContent.notJson(e, parser.currentLocation().getLineNr());
        }
    }

    @Override
    public long line() {
        return line;
    }

    /** Takes the value that starts at the token. Returns it if it is a record. */
    private @Nullable JsonNode enter(JsonToken token) throws IOException {
        Open parent = open.peek();
        int steps = parent == null ? 0 : parent.steps;
        boolean isMember = parent != null && !parent.isList;
        if (parent != null && isMember) {
            if (!follows(parent, token)) {
                parser.skipChildren();
                return null;
            }
            steps++;
        }
        boolean arrived = steps == path.steps().size();
        found |= arrived || (steps > 0 && token == JsonToken.START_ARRAY);
        if (token == JsonToken.START_ARRAY) {
            open.push(new Open(steps, true));
        } else if (token == JsonToken.START_OBJECT && !arrived) {
            if (steps == 0) {
                startValue();
            }
            open.push(new Open(steps, false));
        } else if (!isMember || (arrived && token != JsonToken.VALUE_NULL)) {
            return record(parent != null && isMember ? parent.id : null);
        }
        return null;
    }

    /** Whether the current member of an object is the path's next step. */
    private boolean follows(Open object, JsonToken token) throws IOException {
        String key = parser.currentName();
        String step = path.steps().get(object.steps);
        onlyMeta &= object.steps > 0 || key.equals("meta");
        if (step.equals(RecordPath.ANY_KEY)) {
            object.id = key;
            return true;
        }
        if ((key.equals("_id") || key.equals("id")) && (token == JsonToken.VALUE_STRING || token.isNumeric())) {
            object.id = parser.getText();
        }
        return step.equals(key);
    }

    private void startValue() {
        line = parser.currentTokenLocation().getLineNr();
        found = false;
        onlyMeta = true;
        if (++values > 1 && oneValueOnly) {
            throw new UnreadableContent(
                    line, "a second graph follows one whose links name nodes by position: give each its own file");
        }
    }

    private JsonNode record(@Nullable String outerId) throws IOException {
        line = parser.currentTokenLocation().getLineNr();
        input.restart(Limits.FILE_RECORD_BYTES);
        JsonNode record = JsonTrees.read(parser);
        input.restart(Long.MAX_VALUE);
        if (outerId != null && record instanceof ObjectNode object && !Likeness.hasId(object)) {
            object.put("id", outerId);
        }
        return record;
    }

    private void leave() {
        Open left = open.pop();
        if (left.steps == 0 && !left.isList && !found && !onlyMeta) {
            throw new InvalidEvent("this JSON value has no records at " + path + ", as the others have");
        }
    }
}
