package io.groundswell.connectors.format.cells;

import io.groundswell.serdes.event.InvalidEvent;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The columns of an edge list, from left to right. They include a source and a target, and only ignored columns can
 * occur twice.
 */
public final class Columns {
    private final List<Column> columns;

    public Columns(List<Column> columns) {
        if (!columns.contains(Column.SOURCE) || !columns.contains(Column.TARGET)) {
            throw new IllegalArgumentException("the columns must include source and target");
        }
        for (Column column : columns) {
            if (column != Column.IGNORED && Collections.frequency(columns, column) > 1) {
                throw new IllegalArgumentException("more than one column is the " + column);
            }
        }
        this.columns = List.copyOf(columns);
    }

    /** Reads a list such as {@code source,target,-,time}, where a dash ignores a column. */
    public static Columns parse(String list) {
        return new Columns(Arrays.stream(list.split(",", -1))
                .map(name -> named(name.strip()))
                .toList());
    }

    private static Column named(String name) {
        Column column = Column.headed(name);
        if (column == Column.IGNORED && !List.of("-", "_", "").contains(name)) {
            throw new IllegalArgumentException(
                    InvalidEvent.excerpt(name) + " is not one of source, target, weight, time, op and - (ignore)");
        }
        return column;
    }

    public int size() {
        return columns.size();
    }

    /** The column at a position. Those beyond the last are ignored. */
    public Column at(int index) {
        return index < columns.size() ? columns.get(index) : Column.IGNORED;
    }

    /** The column's position, or -1. */
    public int indexOf(Column column) {
        return columns.indexOf(column);
    }

    @Override
    public String toString() {
        return columns.stream().map(Column::toString).collect(Collectors.joining(","));
    }
}
