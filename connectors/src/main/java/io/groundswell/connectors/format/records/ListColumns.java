package io.groundswell.connectors.format.records;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.connectors.format.profile.TagSplitter;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.mapping.FieldPath;
import io.groundswell.serdes.mapping.FieldValues;
import io.groundswell.serdes.mapping.Mapping;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of one file whose cells can hold several items: tags, authors, and the ends of edges. */
final class ListColumns {
    private final Map<FieldPath, TagSplitter> splitters = new LinkedHashMap<>();
    private final Mapping mapping;
    private final List<JsonNode> sample;
    private final boolean table;

    /** The value of {@code --tag-separator}: a text, or {@code COLUMN=TEXT} for one column. */
    private final @Nullable String option;

    ListColumns(Mapping mapping, List<JsonNode> sample, boolean table, @Nullable String option) {
        this.mapping = mapping;
        this.sample = sample;
        this.table = table;
        this.option = option;
        List<FieldPath> tags = paths("concepts", "entities");
        boolean marks = table && tags.stream().anyMatch(path -> TagSplitter.haveMarks(cells(path)));
        for (FieldPath path : paths("concepts", "entities", "authors")) {
            splitters.put(
                    path,
                    table ? ofCells(path, marks) : TagSplitter.ofTexts(path.path(), textsOfTags(path), given(path)));
        }
        if (mapping.has("target")) {
            addEnd("source", "target");
            addEnd("target", "source");
        }
        if (namesColumn() && splitters.keySet().stream().noneMatch(this::isNamed)) {
            throw new UnreadableContent("--tag-separator " + InvalidEvent.excerpt(String.valueOf(option))
                    + " names no column of tags, authors or nodes. The columns are " + mapping.keyList());
        }
    }

    /** The tags or authors that a path finds in a record. An item of a real list is split only if the user says how. */
    Stream<JsonNode> items(FieldPath path, JsonNode record) {
        return split(path, record, TagSplitter::split);
    }

    /** The nodes at one end of a record's edges. */
    List<JsonNode> nodes(String end, JsonNode record) {
        return mapping.paths(end).stream()
                .flatMap(path -> split(path, record, TagSplitter::splitNodes))
                .map(FieldValues::name)
                .toList();
    }

    String description() {
        return splitters.entrySet().stream()
                .filter(column -> FieldValues.LISTS.contains(column.getKey().field()))
                .map(column -> column.getValue().description())
                .collect(Collectors.joining());
    }

    private Stream<JsonNode> split(
            FieldPath path, JsonNode record, BiFunction<TagSplitter, String, Stream<JsonNode>> how) {
        List<JsonNode> values = path.values(record);
        TagSplitter splitter = splitters.get(path);
        if (splitter == null
                || values.isEmpty()
                || (given(path) == null && !path.whole(record).isTextual())) {
            return values.stream();
        }
        return values.stream()
                .flatMap(value ->
                        value.isTextual() ? how.apply(splitter, value.asText().strip()) : Stream.of(value));
    }

    private TagSplitter ofCells(FieldPath path, boolean marks) {
        return path.field().equals("authors")
                ? TagSplitter.ofPeople(path.path(), cells(path), given(path))
                : TagSplitter.ofTags(path.path(), cells(path), marks, given(path));
    }

    /** A byline such as "Ann Lee | Wire" in JSON is one author, so its marks are no evidence. */
    private List<String> textsOfTags(FieldPath path) {
        return path.field().equals("authors") ? List.of() : cells(path);
    }

    private void addEnd(String end, String other) {
        List<String> otherCells =
                paths(other).stream().flatMap(path -> cells(path).stream()).toList();
        for (FieldPath path : paths(end)) {
            if (table || !path.path().equals(end) || isNamed(path)) {
                splitters.put(path, TagSplitter.ofEnd(path.path(), cells(path), otherCells, given(path)));
            }
        }
    }

    /** The separator that the user gave for this column. One for all columns never splits nodes, nor authors at commas. */
    private @Nullable String given(FieldPath path) {
        if (option == null || namesColumn()) {
            return option != null && isNamed(path)
                    ? option.substring(path.path().length() + 1)
                    : null;
        }
        return switch (path.field()) {
            case "concepts", "entities" -> option;
            case "authors" -> option.isEmpty() || option.equals(",") ? null : option;
            default -> null;
        };
    }

    private boolean namesColumn() {
        return option != null && option.matches("(?s)[^=]*[\\p{L}\\d][^=]*=.*");
    }

    private boolean isNamed(FieldPath path) {
        return option != null
                && option.regionMatches(
                        true, 0, path.path() + "=", 0, path.path().length() + 1);
    }

    private List<FieldPath> paths(String... fields) {
        return Stream.of(fields).flatMap(field -> mapping.paths(field).stream()).toList();
    }

    private List<String> cells(FieldPath path) {
        return sample.stream()
                .map(path::whole)
                .filter(JsonNode::isTextual)
                .map(text -> text.asText().strip())
                .filter(text -> !text.isEmpty())
                .toList();
    }
}
