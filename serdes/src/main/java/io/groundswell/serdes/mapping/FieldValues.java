package io.groundswell.serdes.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.groundswell.serdes.event.DocumentState;
import java.time.Instant;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Converts the values that a {@link Mapping} finds to the types of an event's fields.
 *
 * @param dates reads a time that is text
 * @param weights reads a weight that is text
 * @param items gives the items that one path of a list field finds in a record
 */
public record FieldValues(
        Dates dates, ToDoubleFunction<String> weights, BiFunction<FieldPath, JsonNode, Stream<JsonNode>> items) {
    /** The fields that hold a list. */
    public static final List<String> LISTS = List.of("authors", "concepts", "entities");

    private static final List<String> NAME_KEYS = List.of(
            "name",
            "label",
            "term",
            "title",
            "text",
            "display_name",
            "webTitle",
            "tag",
            "main",
            "value",
            "screen_name",
            "username");

    /** In {@code {"name": "subject", "value": "Storms"}}, the name is only the kind of tag. */
    private static final Pattern KIND_OF_TAG =
            Pattern.compile("(?i)(subject|g?location|person|organi[sz]ation|creative_work|title|keyword|topic|tag)s?");

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** A new object with the record's fields under their own names. */
    public ObjectNode of(JsonNode record, Mapping mapping) {
        ObjectNode event = NODES.objectNode();
        for (String field : FieldPath.FIELDS) {
            List<JsonNode> values = field.equals("text") ? List.of() : mapping.values(record, field);
            if (!values.isEmpty()) {
                event.set(field, LISTS.contains(field) ? list(mapping.paths(field), record) : scalar(field, values));
            }
        }
        mapping.text(record).ifPresent(text -> event.put("text", text));
        if (record.hasNonNull(DocumentState.FIELD)) {
            event.set(DocumentState.FIELD, record.path(DocumentState.FIELD));
        }
        return event;
    }

    private JsonNode scalar(String field, List<JsonNode> values) {
        JsonNode value = values.get(0);
        return switch (field) {
            case "time" ->
                values.size() > 1 && Dates.isTimeOfDay(values.get(1).asText())
                        ? time(NODES.textNode(
                                value.asText() + " " + values.get(1).asText()))
                        : time(value);
            case "weight" ->
                value.isTextual()
                        ? NODES.numberNode(weights.applyAsDouble(value.asText().strip()))
                        : value;
            default -> name(value);
        };
    }

    private JsonNode time(JsonNode value) {
        // Crossref and CSL write a date as [[year, month, day]], and may leave out the day or both.
        JsonNode parts = value.path("date-parts").path(0);
        if (parts.isArray()) {
            return parts.path(0).isNull()
                    ? NODES.nullNode()
                    : time(NODES.textNode(parts.path(0).asText() + "-"
                            + parts.path(1).asText("1") + "-" + parts.path(2).asText("1")));
        }
        if (!value.isTextual() && (!value.isNumber() || dates.isUnix(value.doubleValue()))) {
            return value;
        }
        Instant time = dates.parseIfPresent(value.asText());
        return time == null ? NODES.nullNode() : NODES.textNode(time.toString());
    }

    private ArrayNode list(List<FieldPath> paths, JsonNode record) {
        ArrayNode list = NODES.arrayNode();
        for (FieldPath path : paths) {
            boolean entities = path.field().equals("entities");
            items.apply(path, record)
                    .forEach(item -> list.add(entities && item.has("name") && !namesKind(item) ? item : name(item)));
        }
        return list;
    }

    /** Returns an object's name, from the first of the usual keys that it has. Any other value is returned as it is. */
    public static JsonNode name(JsonNode value) {
        if (!value.isObject()) {
            return value;
        }
        if (namesKind(value)) {
            return value.path("value");
        }
        return NAME_KEYS.stream()
                .filter(value::hasNonNull)
                .findFirst()
                .map(value::path)
                .orElseGet(() -> value.hasNonNull("family")
                        ? NODES.textNode((value.path("given").asText("") + " "
                                        + value.path("family").asText())
                                .strip())
                        : value);
    }

    private static boolean namesKind(JsonNode tag) {
        return tag.path("value").isTextual()
                && KIND_OF_TAG.matcher(tag.path("name").asText()).matches();
    }
}
