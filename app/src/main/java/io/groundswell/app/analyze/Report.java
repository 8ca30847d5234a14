package io.groundswell.app.analyze;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What an analysis found: named figures, and at most one table. */
final class Report {
    final Map<String, @Nullable Object> figures = new LinkedHashMap<>();

    @Nullable
    Table table;

    /**
     * A list in the report.
     *
     * @param field its name in JSON
     * @param json the items as JSON shows them
     * @param rows the same items, cell by cell
     */
    record Table(String field, List<?> json, List<String> columns, Iterable<List<Object>> rows) {}

    Report figure(String name, @Nullable Object value) {
        figures.put(name, value);
        return this;
    }

    <T> Report table(String field, List<T> items, List<String> columns, Function<T, List<Object>> cells) {
        table = new Table(field, items, columns, () -> items.stream().map(cells).iterator());
        return this;
    }

    /** A table whose items JSON shows in another form. */
    <T> Report table(
            String field,
            List<T> items,
            Function<T, Object> json,
            List<String> columns,
            Function<T, List<Object>> cells) {
        table = new Table(
                field,
                items.stream().map(json).toList(),
                columns,
                () -> items.stream().map(cells).iterator());
        return this;
    }
}
