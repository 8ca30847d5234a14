package io.groundswell.serdes.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.groundswell.serdes.event.DocumentState;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Converts the values that a {@link Mapping} finds to the types of an event's fields.
 *
 * @param dates reads a time that is text
 * @param weights reads a weight that is text
 * @param items gives the items that one value of a list field holds; its first argument is the field
 */
public record FieldValues(
        Dates dates, ToDoubleFunction<String> weights, BiFunction<String, JsonNode, Stream<JsonNode>> items) {
    /** The fields that hold a list. */
    public static final List<String> LISTS = List.of("authors", "concepts", "entities");

    private static final List<String> NAME_KEYS = List.of("name", "label", "term", "title", "text");
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** A new object with the record's fields under their own names. */
    public ObjectNode of(JsonNode record, Mapping mapping) {
        ObjectNode event = NODES.objectNode();
        for (String field : FieldPath.FIELDS) {
            List<JsonNode> values = field.equals("text") ? List.of() : mapping.values(record, field);
            if (!values.isEmpty()) {
                event.set(field, LISTS.contains(field) ? list(field, values) : scalar(field, values.get(0)));
            }
        }
        mapping.text(record).ifPresent(text -> event.put("text", text));
        if (record.hasNonNull(DocumentState.FIELD)) {
            event.set(DocumentState.FIELD, record.path(DocumentState.FIELD));
        }
        return event;
    }

    private JsonNode scalar(String field, JsonNode value) {
        return switch (field) {
            case "time" ->
                value.isTextual() || dates.readsAsDate(value.asText())
                        ? NODES.textNode(dates.parse(value.asText()).toString())
                        : value;
            case "weight" ->
                value.isTextual()
                        ? NODES.numberNode(weights.applyAsDouble(value.asText().strip()))
                        : value;
            default -> name(value);
        };
    }

    private ArrayNode list(String field, List<JsonNode> values) {
        ArrayNode list = NODES.arrayNode();
        values.stream()
                .flatMap(value -> items.apply(field, value))
                .forEach(item -> list.add(field.equals("entities") && item.has("name") ? item : name(item)));
        return list;
    }

    /** Returns an object's name, from the first of the usual keys that it has. Any other value is returned as it is. */
    public static JsonNode name(JsonNode value) {
        return NAME_KEYS.stream()
                .filter(value::hasNonNull)
                .findFirst()
                .map(value::path)
                .orElse(value);
    }
}
