package io.groundswell.connectors.format.profile;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.serdes.mapping.FieldPath;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns of a file's first records. A nested value is a column too, with a name such as {@code headline.main}. */
public final class Profile {
    private static final int DEPTH = 3;

    /** Bounds the work on records whose keys are data, such as a map from ids to values. */
    private static final int NESTED_COLUMNS = 2000;

    private static final int NESTED_NAME_LENGTH = 200;

    private final List<ColumnProfile> columns;
    private final List<ColumnProfile> nested;
    private final Map<String, ColumnProfile> byPlainName = new LinkedHashMap<>();

    private Profile(List<ColumnProfile> columns, List<ColumnProfile> nested) {
        this.columns = columns;
        this.nested = nested;
        Stream.concat(columns.stream(), nested.stream())
                .forEach(column -> byPlainName.putIfAbsent(column.plainName(), column));
    }

    /** Profiles the rows of a table, with one column for each heading. */
    public static Profile ofRows(List<String> header, List<List<String>> rows) {
        List<List<String>> cells =
                header.stream().<List<String>>map(heading -> new ArrayList<>()).toList();
        for (List<String> row : rows) {
            for (int i = 0; i < Math.min(row.size(), header.size()); i++) {
                cells.get(i).add(row.get(i));
            }
        }
        return new Profile(
                IntStream.range(0, header.size())
                        .mapToObj(i -> new ColumnProfile(header.get(i), cells.get(i).stream()))
                        .toList(),
                List.of());
    }

    public static Profile ofRecords(List<JsonNode> records) {
        Map<String, List<String>> top = new LinkedHashMap<>();
        Map<String, List<String>> nested = new LinkedHashMap<>();
        for (JsonNode record : records) {
            record.forEachEntry((key, value) -> {
                top.computeIfAbsent(key, any -> new ArrayList<>()).add(value.asText(""));
                addNested(key, value, 1, nested);
            });
        }
        return new Profile(profiles(top), profiles(nested));
    }

    private static void addNested(String name, JsonNode value, int depth, Map<String, List<String>> nested) {
        if (depth == DEPTH || name.length() > NESTED_NAME_LENGTH) {
            return;
        }
        for (JsonNode object : value.isArray() ? value : List.of(value)) {
            object.forEachEntry((key, inner) -> {
                String path = name + "." + key;
                if (nested.size() < NESTED_COLUMNS || nested.containsKey(path)) {
                    // The items of a list have no one value for the record, so only their names are kept.
                    nested.computeIfAbsent(path, any -> new ArrayList<>()).add(value.isArray() ? "" : inner.asText(""));
                    addNested(path, inner, depth + 1, nested);
                }
            });
        }
    }

    private static List<ColumnProfile> profiles(Map<String, List<String>> cells) {
        return cells.entrySet().stream()
                .map(column -> new ColumnProfile(column.getKey(), column.getValue().stream()))
                .toList();
    }

    /** The headings or the top-level keys, in the file's order. */
    public List<String> keys() {
        return columns.stream().map(ColumnProfile::name).toList();
    }

    /** The columns that are not nested, in the file's order. */
    List<ColumnProfile> columns() {
        return columns;
    }

    List<ColumnProfile> nested() {
        return nested;
    }

    /** The column with this name, whatever its case and punctuation. A name between two stars may be part of a heading. */
    Optional<ColumnProfile> named(String name) {
        String plain = FieldPath.plain(name);
        if (plain.length() > 2 && plain.startsWith("*") && plain.endsWith("*")) {
            String part = plain.substring(1, plain.length() - 1);
            return columns.stream()
                    .filter(column -> column.plainName().contains(part))
                    .findFirst();
        }
        return Optional.ofNullable(byPlainName.get(plain));
    }

    /** The cells of the column with this name that are not blank. */
    public List<String> cells(String name) {
        return named(name).map(ColumnProfile::cells).orElse(List.of());
    }
}
