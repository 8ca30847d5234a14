package io.groundswell.connectors.format.json;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.mapping.FieldPath;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where the records are in each JSON value of a file: keys joined by dots. A path leads through every item of a list,
 * and the step {@code *} leads through every value of an object.
 */
record RecordPath(List<String> steps) {
    /** The file's values are the records themselves. It is written as a dot. */
    static final RecordPath ROOT = new RecordPath(List.of());

    static final String ANY_KEY = "*";

    /** Also takes the spellings of jq and JSONPath, such as {@code .data[]} and {@code $.data[*]}. */
    static RecordPath parse(String text) {
        return new RecordPath(Stream.of(
                        text.strip().replaceAll("^\\$(?=[.\\[]|$)|\\[\\*?]", "").split("(?<!\\\\)\\.", -1))
                .filter(step -> !step.isEmpty())
                .map(step -> step.replace("\\.", "."))
                .toList());
    }

    RecordPath then(String key) {
        return new RecordPath(Stream.concat(steps.stream(), Stream.of(key)).toList());
    }

    /** The path of the first {@code length} steps. */
    RecordPath start(int length) {
        return new RecordPath(steps.subList(0, length));
    }

    boolean isRoot() {
        return steps.isEmpty();
    }

    String lastKey() {
        return isRoot() ? "" : steps.get(steps.size() - 1);
    }

    /** The values at this path, with lists left whole. */
    List<JsonNode> values(List<JsonNode> roots) {
        List<JsonNode> values = roots;
        for (String step : steps) {
            values = objects(values).stream()
                    .flatMap(
                            object -> step.equals(ANY_KEY) ? object.valueStream() : Stream.ofNullable(object.get(step)))
                    .toList();
        }
        return values;
    }

    /** The objects at this path. */
    List<JsonNode> records(List<JsonNode> roots) {
        return objects(values(roots));
    }

    /** The objects among the values and in their lists. */
    static List<JsonNode> objects(List<JsonNode> values) {
        return values.stream()
                .flatMap(value -> value.isArray() ? objects(value.valueStream().toList()).stream() : Stream.of(value))
                .filter(JsonNode::isObject)
                .toList();
    }

    /** The rest of a {@code --map} that leads through this path. It is empty if the map leads elsewhere, or picks one item. */
    Optional<FieldPath> rest(FieldPath map) {
        List<String> all = parse(map.path()).steps;
        return all.size() > steps.size()
                        && all.subList(0, steps.size()).equals(steps)
                        && !all.get(steps.size()).matches("\\d+")
                ? Optional.of(new FieldPath(map.field(), String.join(".", all.subList(steps.size(), all.size()))))
                : Optional.empty();
    }

    /** The option that names this path, quoted for a shell where that is needed. */
    String option() {
        String path = toString();
        return "--records " + (path.matches("[\\w.@:-]+") ? path : "'" + path.replace("'", "'\\''") + "'");
    }

    @Override
    public String toString() {
        return isRoot()
                ? "."
                : InvalidEvent.printable(
                        steps.stream().map(step -> step.replace(".", "\\.")).collect(Collectors.joining(".")), 200);
    }
}
