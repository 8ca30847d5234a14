package io.groundswell.connectors.format.profile;

import io.groundswell.connectors.format.cells.Cells;
import io.groundswell.connectors.format.cells.Column;
import io.groundswell.connectors.format.cells.Columns;
import io.groundswell.connectors.format.cells.EdgeType;
import io.groundswell.connectors.format.text.Majority;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.mapping.Dates;
import io.groundswell.serdes.mapping.DigitTimes;
import io.groundswell.serdes.mapping.FieldPath;
import io.groundswell.serdes.mapping.Mapping;
import io.groundswell.serdes.mapping.Placeholders;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gives an edge list's columns their roles: from its header as {@link FieldChoice} does, or else by their places and
 * values. If they could be read in two ways, it throws {@link IllegalArgumentException}, whose message names the option
 * that settles it.
 */
public final class EdgeColumns {
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*|\\d{8}T\\d.*");
    private static final String ADVICE =
            "; name the columns, as in --columns source,target,weight,time (- ignores one)";

    /** SocioPatterns' sensors record contacts every 20 seconds. */
    private static final Pattern SENSOR_STEP = Pattern.compile("\\d*[02468]0|0");

    private EdgeColumns() {}

    public static boolean isTime(String cell) {
        return Cells.isNumber(cell)
                ? !Cells.isSmallNumber(cell)
                : DATE.matcher(cell).matches();
    }

    /** For a file with a header. */
    public static Columns of(List<String> header, List<List<String>> rows) {
        Profile profile = Profile.ofRows(header, rows);
        List<Column> columns =
                new ArrayList<>(header.stream().map(Column::headed).toList());
        List<FieldPath> ends = new ArrayList<>();
        if (Column.namesBothEnds(header)) {
            Stream.of(Column.SOURCE, Column.TARGET)
                    .forEach(end -> ends.add(new FieldPath(end.toString(), header.get(columns.indexOf(end)))));
        } else {
            columns.replaceAll(column -> column == Column.SOURCE || column == Column.TARGET ? Column.IGNORED : column);
        }
        Mapping mapping = FieldChoice.of(profile, ends).mapping();
        if (!mapping.has("target")) {
            if (header.size() > 2) {
                throw new IllegalArgumentException("the header names no source and target" + ADVICE);
            }
            return new Columns(List.of(Column.SOURCE, Column.TARGET));
        }
        for (Column column : List.of(Column.SOURCE, Column.TARGET, Column.WEIGHT, Column.TIME)) {
            int index = mapping.has(column.toString())
                    ? header.indexOf(mapping.paths(column.toString()).get(0).path())
                    : -1;
            // A usual name in records, such as "published", is the time of an edge only if it stands above times.
            if (index >= 0
                    && !columns.contains(column)
                    && (column != Column.TIME || mayBeTimes(profile.columns().get(index)))) {
                columns.set(index, column);
            }
        }
        int type = columns.indexOf(Column.TYPE);
        if (type >= 0 && !EdgeType.isColumn(cells(rows, type))) {
            columns.set(type, Column.IGNORED);
        }
        int weight = columns.indexOf(Column.WEIGHT);
        if (Majority.passes(cells(rows, weight), cell -> !Cells.isWeight(cell) && !Placeholders.contains(cell))) {
            columns.set(weight, Column.IGNORED);
            throw new IllegalArgumentException(place(weight, cells(rows, weight))
                    + " is not a weight such as 1234.5: write it so, or ignore it with --columns " + checked(columns));
        }
        int time = columns.indexOf(Column.TIME);
        if (Majority.passes(cells(rows, time), DigitTimes::isStep)) {
            throw new IllegalArgumentException(place(time, cells(rows, time))
                    + " is very small for a Unix time: write dates as 2022-02-24, or say that it is one with --columns "
                    + checked(columns));
        }
        return checked(columns);
    }

    private static boolean mayBeTimes(ColumnProfile column) {
        return column.areTimes() || column.areNumbers();
    }

    /** For a file without a header. */
    public static Columns of(List<List<String>> rows) {
        List<Column> columns = new ArrayList<>();
        int width = usualWidth(rows);
        boolean timeFirst = width > 2 && startsWithTime(rows, width);
        if (timeFirst) {
            columns.add(Column.TIME);
        } else if (Majority.passes(rows, row -> row.size() > 2 && Cells.isOp(row.get(0)))
                && !Majority.passes(rows, row -> row.size() == 3 && isWeightedPairOfNames(row))) {
            columns.add(Column.OP);
        }
        columns.addAll(List.of(Column.SOURCE, Column.TARGET));
        while (columns.size() < width) {
            List<String> cells = cells(rows, columns.size());
            // After "t i j", SocioPatterns gives the groups of the two people.
            boolean group = timeFirst && width == 5 && !Majority.passes(cells, Cells::isWeight);
            columns.add(group ? Column.IGNORED : byValues(columns.size(), cells));
        }
        return checked(columns);
    }

    /** Whether the rows are like {@code t i j}. Large numbers could also be ids, so the two ends must then look alike. */
    private static boolean startsWithTime(List<List<String>> rows, int width) {
        List<ColumnProfile> columns =
                Profile.ofRows(Collections.nCopies(width, ""), rows).columns();
        ColumnProfile first = columns.get(0);
        ColumnProfile second = columns.get(1);
        ColumnProfile third = columns.get(2);
        boolean dates = first.areDates() && !first.areNumbers();
        boolean unix = first.areTimes() && first.all(EdgeColumns::isTimeOrDay);
        boolean steps = first.all(SENSOR_STEP.asMatchPredicate())
                && !second.most(SENSOR_STEP.asMatchPredicate())
                && Set.copyOf(first.cells()).size() > 1;
        if (!(dates || unix || steps) || columns.stream().skip(1).anyMatch(ColumnProfile::areTimes)) {
            return false;
        }
        if (dates && second.most(Dates::isTimeOfDay)) {
            throw new IllegalArgumentException(
                    place(1, second.cells())
                            + " is a time of day: join it to its date with a T, or ignore it with --columns time,-,source,target");
        }
        boolean sameNodes = !Collections.disjoint(Set.copyOf(second.cells()), third.cells());
        if (dates || (unix && (sameNodes || (!third.areNumbers() && !third.most(Cells::isOp))))) {
            return true;
        }
        if (unix || sameNodes) {
            throw new IllegalArgumentException(
                    place(0, first.cells())
                            + " could be a time or a node: give --columns time,source,target or --columns source,target,weight");
        }
        return false;
    }

    private static boolean isTimeOrDay(String cell) {
        return isTime(cell) || DigitTimes.isDay(cell);
    }

    private static Columns checked(List<Column> columns) {
        try {
            return new Columns(columns);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(e.getMessage() + ADVICE, e);
        }
    }

    /** Whether the row is like {@code d e 2.5}, where the first letter is a node's name and not the op "delete". */
    private static boolean isWeightedPairOfNames(List<String> row) {
        return Character.isLowerCase(row.get(0).charAt(0))
                && row.get(0).length() == 1
                && !Cells.isNumber(row.get(1))
                && Cells.isNumber(row.get(2));
    }

    /** The most common number of fields in a row. A tie goes to the number that was seen first. */
    public static int usualWidth(List<List<String>> rows) {
        Map<Integer, Integer> counts = new LinkedHashMap<>();
        rows.stream().filter(row -> row.size() > 1).forEach(row -> counts.merge(row.size(), 1, Integer::sum));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    /** The cells of one column that are not empty. */
    public static List<String> cells(List<List<String>> rows, int index) {
        return rows.stream()
                .map(row -> Cells.at(row, index))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    private static Column byValues(int index, List<String> cells) {
        if (cells.isEmpty()) {
            return Column.WEIGHT;
        }
        List<String> numbers = cells.stream().filter(Cells::isNumber).toList();
        long dates = cells.stream()
                .filter(DATE.asMatchPredicate().or(Dates::isSpelt))
                .count();
        if (numbers.size() < cells.size() && cells.stream().allMatch(Cells::isWeight)) {
            return Column.WEIGHT;
        }
        if (2 * (numbers.size() + dates) < cells.size()) {
            if (Majority.passes(cells, Cells::isOp)) {
                return Column.OP;
            }
            throw doubt(index, cells, "is neither a weight nor a time");
        }
        if (cells.stream().allMatch(DigitTimes::isDay)) {
            throw doubt(index, cells, "could be a weight or a date");
        }
        if (cells.contains("+1") && Set.of("+1", "-1").containsAll(cells)) {
            throw doubt(index, cells, "could be a weight or an op");
        }
        Map<Boolean, List<String>> small = numbers.stream().collect(Collectors.partitioningBy(Cells::isSmallNumber));
        List<String> weights = small.getOrDefault(true, List.of());
        List<String> times = small.getOrDefault(false, List.of());
        if (weights.isEmpty() || dates > numbers.size()) {
            return Column.TIME;
        }
        if (!times.isEmpty()) {
            throw doubt(
                    index,
                    weights,
                    "looks like a weight, but " + InvalidEvent.excerpt(times.get(0)) + " in it like a time");
        }
        return Column.WEIGHT;
    }

    private static IllegalArgumentException doubt(int index, List<String> cells, String why) {
        return new IllegalArgumentException(place(index, cells) + " " + why + ADVICE);
    }

    private static String place(int index, List<String> cells) {
        return "column " + (index + 1) + " (" + InvalidEvent.excerpt(cells.get(0)) + ")";
    }
}
