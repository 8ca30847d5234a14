package io.groundswell.connectors.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ContainerNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.groundswell.serdes.json.EventJson;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * The first values of a JSON file, with every long list cut short. The first value is read to its end, however large it
 * is, so the outline shows all of its lists in bounded memory. The items of a list around the whole file count as values.
 */
final class Outline {
    private static final int VALUES = 200;
    private static final int ITEMS = 2000;
    /** Sizes are estimates of the heap: a text counts its characters, and every value counts this much more. */
    private static final int VALUE_SIZE = 64;
    /** A list takes no more items once it has this size. */
    private static final int LIST_SIZE = 2 << 20;
    /** From this size on, each list keeps one item. From twice this size on, nothing more is kept. */
    private static final int SIZE = 12 << 20;

    private static final int TEXT_LENGTH = 4096;

    private final List<JsonNode> values = new ArrayList<>();
    private final NodeNames nodes = new NodeNames();
    private long size;
    private boolean oneOnEachLine = true;

    private Outline() {}

    /** Outlines as much as is well-formed. The real reading reports a fault, with its place. */
    static Outline of(InputStream content) {
        Outline outline = new Outline();
        try {
            outline.read(EventJson.IN_ARRAY.createParser(content));
        } catch (IOException | NumberFormatException fault) {
            // The values before the fault are kept, and so is the start of the value that has it.
        }
        return outline;
    }

    List<JsonNode> values() {
        return values;
    }

    /** The nodes of the first value, if it is a graph. */
    NodeNames nodes() {
        return nodes;
    }

    /** Whether each whole value has a line to itself. */
    boolean hasOneOnEachLine() {
        return oneOnEachLine;
    }

    private void read(JsonParser parser) throws IOException {
        long lastLine = 0;
        while (values.size() < VALUES && size < LIST_SIZE && parser.nextToken() != null) {
            if (parser.currentToken() == JsonToken.START_OBJECT) {
                long firstLine = parser.currentTokenLocation().getLineNr();
                boolean sharesLine = firstLine == lastLine;
                ObjectNode value = JsonNodeFactory.instance.objectNode();
                values.add(value);
                fill(value, parser, false);
                lastLine = parser.currentTokenLocation().getLineNr();
                // One odd line among JSON lines is a bad line, so only the first two values decide.
                oneOnEachLine &= values.size() > 2 || !(sharesLine || (values.size() == 1 && firstLine != lastLine));
            }
        }
    }

    /** Reads the members of the object or list that the parser has just opened. */
    private void fill(ContainerNode<?> container, JsonParser parser, boolean inList) throws IOException {
        long before = size;
        boolean listsNodes =
                container.isArray() && !inList && values.size() == 1 && NodeNames.isListKey(parser.currentName());
        for (JsonToken token = parser.nextValue(); token != null && !token.isStructEnd(); token = parser.nextValue()) {
            boolean full = size > 2L * SIZE
                    || container.size() >= ITEMS
                    || (container.isArray() && !container.isEmpty() && (size - before > LIST_SIZE || size > SIZE));
            if (full) {
                if (listsNodes) {
                    nodes.add(scalars(parser));
                } else {
                    parser.skipChildren();
                }
                continue;
            }
            JsonNode member = startOfValue(parser);
            size += VALUE_SIZE + member.asText().length();
            if (container instanceof ObjectNode object) {
                size += parser.currentName().length();
                object.set(parser.currentName(), member);
            } else {
                ((ArrayNode) container).add(member);
            }
            if (member instanceof ContainerNode<?> inner) {
                fill(inner, parser, inList || container.isArray());
            }
            if (listsNodes) {
                nodes.add(member);
            }
        }
    }

    /** Reads one value. Of an object, only the members that can name a node are kept. */
    private static JsonNode scalars(JsonParser parser) throws IOException {
        JsonNode value = startOfValue(parser);
        if (!(value instanceof ObjectNode object)) {
            parser.skipChildren();
            return value;
        }
        for (JsonToken token = parser.nextValue(); token != null && !token.isStructEnd(); token = parser.nextValue()) {
            if (NodeNames.KEYS.contains(parser.currentName())) {
                object.set(parser.currentName(), startOfValue(parser));
            }
            parser.skipChildren();
        }
        return object;
    }

    /** The current value if it is a scalar, and otherwise an empty object or list. */
    private static JsonNode startOfValue(JsonParser parser) throws IOException {
        JsonNodeFactory factory = JsonNodeFactory.instance;
        return switch (parser.currentToken()) {
            case START_OBJECT -> factory.objectNode();
            case START_ARRAY -> factory.arrayNode();
            case VALUE_STRING ->
                factory.textNode(parser.getText().substring(0, Math.min(TEXT_LENGTH, parser.getTextLength())));
            case VALUE_NUMBER_INT -> factory.numberNode(parser.getBigIntegerValue());
            case VALUE_NUMBER_FLOAT -> factory.numberNode(parser.getDecimalValue());
            case VALUE_TRUE, VALUE_FALSE -> factory.booleanNode(parser.getBooleanValue());
            default -> factory.nullNode();
        };
    }
}
