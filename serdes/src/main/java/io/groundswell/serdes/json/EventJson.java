package io.groundswell.serdes.json;

import com.fasterxml.jackson.core.ErrorReportConfiguration;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Events;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.event.Limits;
import io.groundswell.serdes.event.Utf8;
import java.io.IOException;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads and writes the JSON form. Every event read is checked, and every fault is an {@link InvalidEvent}. */
public final class EventJson {
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final int REASON_LENGTH = 120;
    private static final ObjectReader ONE = reader(Limits.NESTING);

    /** Parses by the rules of one event, and allows one more level of nesting for an array around the events. */
    public static final ObjectReader IN_ARRAY = reader(Limits.NESTING + 1);

    private EventJson() {}

    /** Reads exactly one object. Without a kind, its fields decide. */
    public static Event parse(byte[] utf8, @Nullable Kind kind) {
        return read(tree(utf8), kind);
    }

    /** Reads exactly one value, within the limits of an event. */
    public static JsonNode tree(byte[] utf8) {
        Limits.checkSize(utf8.length);
        return treeOfAnySize(utf8);
    }

    /** Reads exactly one value, whose size the caller has limited. */
    public static JsonNode treeOfAnySize(byte[] utf8) {
        try (JsonParser parser = ONE.createParser(text(utf8))) {
            if (parser.nextToken() == null) {
                throw new InvalidEvent("not JSON: it is empty");
            }
            JsonNode tree = ONE.readTree(parser);
            refuseMore(parser, "event");
            return tree;
        } catch (IOException | NumberFormatException e) {
            throw notJson(e);
        }
    }

    /** Reads a parsed object. Without a kind, its fields decide. */
    public static Event read(JsonNode object, @Nullable Kind kind) {
        return Events.checked(EventFields.read(object, kind));
    }

    /** Reads one object, an array of them, or JSON lines. An error names the event, counting from 1, and its line. */
    public static <T> List<T> parseMany(byte[] body, Function<JsonNode, T> read) {
        String text = text(body);
        if (text.isBlank()) {
            throw new InvalidEvent("the body is empty: send one JSON object, an array or JSON lines");
        }
        boolean array = text.stripLeading().startsWith("[");
        ObjectReader reader = array ? IN_ARRAY : ONE;
        List<T> events = new ArrayList<>();
        try (JsonParser parser = reader.createParser(text)) {
            if (array) {
                parser.nextToken();
            }
            for (T event; (event = next(reader, parser, text, read, events.size() + 1)) != null; ) {
                events.add(event);
            }
            refuseMore(parser, "array");
        } catch (IOException e) {
            throw notJson(e);
        }
        return events;
    }

    /** Writes one line, without the fields that the event lacks. */
    public static String write(Event event) {
        return EventFields.write(event).toString();
    }

    private static <T> @Nullable T next(
            ObjectReader reader, JsonParser parser, String text, Function<JsonNode, T> read, int number) {
        JsonLocation start = null;
        try {
            JsonToken first = parser.nextToken();
            if (first == null || first == JsonToken.END_ARRAY) {
                return null;
            }
            start = parser.currentTokenLocation();
            JsonNode tree = reader.readTree(parser);
            int end = (int) Math.min(text.length(), parser.currentLocation().getCharOffset());
            Limits.checkSize(Utf8.length(CharBuffer.wrap(text, (int) start.getCharOffset(), end)));
            return read.apply(tree);
        } catch (IOException | NumberFormatException | InvalidEvent e) {
            int line = (start == null ? parser.currentLocation() : start).getLineNr();
            InvalidEvent fault = e instanceof InvalidEvent invalid ? invalid : notJson(e);
            throw fault.at("event " + number + " (line " + line + ")");
        }
    }

    private static void refuseMore(JsonParser parser, String what) throws IOException {
        String trailing = "not JSON: more text follows the " + what;
        try {
            if (parser.nextToken() != null) {
                throw new InvalidEvent(trailing);
            }
        } catch (JsonProcessingException e) {
            throw new InvalidEvent(trailing, e);
        }
    }

    private static String text(byte[] utf8) {
        String text = Utf8.decode(utf8, 0, utf8.length);
        return !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
    }

    private static InvalidEvent notJson(Exception fault) {
        if (fault instanceof JsonEOFException) {
            return new InvalidEvent("not JSON: it ends too early");
        }
        if (!(fault instanceof JsonProcessingException json)) {
            return new InvalidEvent("not JSON: a number is out of range");
        }
        // Keep only the first clause of Jackson's message. The rest is about Jackson's settings, which users cannot
        // change.
        String reason = String.valueOf(json.getOriginalMessage()).split(": |, from `| for `| \\(start marker", 2)[0];
        if (json instanceof StreamConstraintsException && reason.contains("nesting")) {
            return new InvalidEvent("nesting is deeper than the limit of " + Limits.NESTING + " levels");
        }
        JsonLocation location = json.getLocation();
        return new InvalidEvent("not JSON" + (location == null ? "" : " near column " + location.getColumnNr()) + ": "
                + InvalidEvent.printable(reason, REASON_LENGTH));
    }

    private static ObjectReader reader(int nesting) {
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(
                        StreamReadConstraints.builder().maxNestingDepth(nesting).build())
                .errorReportConfiguration(ErrorReportConfiguration.builder()
                        .maxErrorTokenLength(40)
                        .build())
                .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                .build();
        // Decimals stay as written: as ids, 1.10 and 1.1 are different nodes.
        return JsonMapper.builder(factory)
                .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
                .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                .build()
                .readerFor(JsonNode.class);
    }
}
