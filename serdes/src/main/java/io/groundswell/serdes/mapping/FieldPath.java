package io.groundswell.serdes.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.serdes.event.InvalidEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Where an event's field is in a record: a key or a column, or keys joined by dots. If the path passes through a list,
 * it takes every item, unless a number picks one, as in {@code sources.0.name} or {@code sources[0].name}.
 */
public record FieldPath(String field, String path) {
    public static final List<String> FIELDS = List.of(
            "id",
            "op",
            "time",
            "title",
            "url",
            "location",
            "source",
            "authors",
            "concepts",
            "entities",
            "text",
            "target",
            "weight");

    private static final Pattern PUNCTUATION = Pattern.compile("[\\s_-]");

    /** Reads {@code FIELD=PATH}. */
    public static FieldPath parse(String pair) {
        String[] parts = pair.split("=", 2);
        String field = parts[0].strip().toLowerCase(Locale.ROOT);
        if (parts.length < 2 || parts[1].isBlank() || !FIELDS.contains(field)) {
            throw new IllegalArgumentException(
                    InvalidEvent.excerpt(pair) + " is not FIELD=COLUMN, with a FIELD of " + String.join(", ", FIELDS));
        }
        return new FieldPath(field, parts[1].strip());
    }

    /** Whether the path is a dash, by which the user says that no column holds the field. */
    public boolean isNone() {
        return path.equals("-");
    }

    /** Whether the path is this key, or leads into its value. */
    public boolean startsWith(String key) {
        return path.regionMatches(true, 0, key, 0, key.length())
                && (path.length() == key.length() || ".[".indexOf(path.charAt(key.length())) >= 0);
    }

    /** What is at the path, if it passes through no list. Otherwise a missing node. */
    public JsonNode whole(JsonNode record) {
        JsonNode node = child(record, path);
        if (node.isMissingNode() && path.contains(".")) {
            node = record;
            for (String step : steps()) {
                node = child(node, step);
            }
        }
        return node;
    }

    /** A name without its case, spaces and punctuation. */
    public static String plain(String name) {
        return PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** Whether the record has the path's first key, with or without a value. */
    public boolean startsIn(JsonNode record) {
        return !child(record, path).isMissingNode()
                || !child(record, steps().get(0)).isMissingNode();
    }

    /** The values that are neither null nor blank, with lists flattened. */
    public List<JsonNode> values(JsonNode record) {
        List<JsonNode> values = new ArrayList<>(1);
        JsonNode direct = record.get(path);
        if (direct != null) {
            collect(direct, List.of(), values);
        } else if (!child(record, path).isMissingNode()) {
            collect(child(record, path), List.of(), values);
        } else if (path.contains(".") || path.contains("[")) {
            collect(record, steps(), values);
        }
        return values;
    }

    @Override
    public String toString() {
        return field + "=" + InvalidEvent.printable(path, 60);
    }

    private List<String> steps() {
        return List.of(
                path.replaceAll("\\[\\*?]", "").replaceAll("\\[(\\d+)]", ".$1").split("\\.", -1));
    }

    private static void collect(JsonNode node, List<String> steps, List<JsonNode> values) {
        if (node.isArray() && !steps.isEmpty() && steps.get(0).matches("\\d{1,6}")) {
            collect(node.path(Integer.parseInt(steps.get(0))), steps.subList(1, steps.size()), values);
        } else if (node.isArray()) {
            node.forEach(item -> collect(item, steps, values));
        } else if (!steps.isEmpty() && node.isObject()) {
            collect(child(node, steps.get(0)), steps.subList(1, steps.size()), values);
        } else if (steps.isEmpty()
                && !node.isMissingNode()
                && !node.isNull()
                && !(node.isTextual() && node.asText().isBlank())) {
            values.add(node);
        }
    }

    private static JsonNode child(JsonNode object, String key) {
        if (object.has(key)) {
            return object.path(key);
        }
        return object.properties().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(key))
                .findFirst()
                .map(Map.Entry::getValue)
                .orElse(object.path(key));
    }
}
