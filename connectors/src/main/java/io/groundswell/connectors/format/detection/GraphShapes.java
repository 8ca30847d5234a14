package io.groundswell.connectors.format.detection;

import io.groundswell.connectors.format.cells.Cells;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.Separator;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Recognises the graph formats that have no signature, by checking what must hold between their lines. */
final class GraphShapes {
    private static final Pattern INTEGER = Pattern.compile("\\d{1,18}");
    private static final Pattern METIS_HEADER =
            Pattern.compile("(\\d{1,9})\\s++(\\d{1,12})(?:\\s++([01]{1,3})(?:\\s++(\\d{1,3}))?)?");

    /** An edge list has at most an op, two ends, a weight and a time. */
    private static final int WIDEST_EDGE = 5;

    private GraphShapes() {}

    /**
     * METIS starts with the numbers of nodes and edges, and then lists the neighbours of node i on line i. Every edge is listed at both of its ends, which the lines of an edge list do not imitate by chance.
     */
    static boolean isMetis(FileStart start) {
        List<FileStart.Line> lines =
                start.lines().stream().dropWhile(GraphShapes::isComment).toList();
        Matcher header =
                METIS_HEADER.matcher(lines.isEmpty() ? "" : lines.get(0).text().strip());
        if (!header.matches()) {
            return false;
        }
        long nodes = Long.parseLong(header.group(1));
        // The three digits of the format say whether there are sizes of nodes, weights of nodes and weights of edges.
        int format = header.group(3) == null ? 0 : Integer.parseInt(header.group(3), 2);
        int nodeWeights = header.group(4) == null ? 1 : Integer.parseInt(header.group(4));
        int first = (format >> 2) + ((format & 2) == 0 ? 0 : nodeWeights);
        Set<List<Long>> arcs = new HashSet<>();
        Set<Integer> widths = new HashSet<>(
                Set.of(Separator.SPACES.splitOrEmpty(header.group()).size()));
        long comments = 0;
        long node = 0;
        for (FileStart.Line line : lines.subList(1, lines.size())) {
            if (isComment(line)) {
                comments++;
                continue;
            }
            // A blank line is a node without neighbours, so the line's number tells the node.
            node = line.number() - lines.get(0).number() - comments;
            List<String> cells = Separator.SPACES.splitOrEmpty(line.text());
            widths.add(cells.size());
            for (int i = first; i < cells.size(); i += 1 + (format & 1)) {
                long neighbour = INTEGER.matcher(cells.get(i)).matches() ? Long.parseLong(cells.get(i)) : 0;
                if (neighbour < 1 || neighbour > nodes || node > nodes || neighbour == node) {
                    return false;
                }
                arcs.add(List.of(node, neighbour));
            }
        }
        long last = node;
        List<List<Long>> checkable =
                arcs.stream().filter(arc -> arc.get(1) <= last).toList();
        boolean symmetric = checkable.stream().allMatch(arc -> arcs.contains(List.of(arc.get(1), arc.get(0))));
        if (!start.hasAllLines()) {
            return symmetric && (checkable.size() >= 20 || widths.size() > WIDEST_EDGE);
        }
        boolean counted = arcs.size() == 2 * Long.parseLong(header.group(2));
        // Lines of one width are a good edge list too. Below four nodes they could fit by chance.
        return symmetric
                && !arcs.isEmpty()
                && checkable.size() == arcs.size()
                && (widths.size() == 1 ? counted && nodes >= 4 : counted || last == nodes);
    }

    /** A square of numbers, bare or with the same names along its top and its side. */
    static boolean isAdjacencyMatrix(FileStart start) {
        return Stream.of(Separator.values()).anyMatch(separator -> {
            List<String> top =
                    dataLines(start).findFirst().map(separator::splitOrEmpty).orElse(List.of());
            if (top.size() < 3 || start.lines().size() > top.size() + FileStart.TITLE_LINES) {
                return false;
            }
            List<List<String>> rows =
                    dataLines(start).map(separator::splitOrEmpty).toList();
            return isBareMatrix(rows, start.hasAllLines()) || isNamedMatrix(rows, start.hasAllLines());
        });
    }

    private static boolean isBareMatrix(List<List<String>> rows, boolean whole) {
        int size = rows.get(0).size();
        if (whole ? rows.size() != size : size < 100) {
            return false;
        }
        if (rows.size() > size
                || !rows.stream()
                        .allMatch(row -> row.size() == size && row.stream().allMatch(Cells::isNumber))) {
            return false;
        }
        boolean zeroDiagonal = IntStream.range(0, rows.size())
                .allMatch(i -> Double.parseDouble(rows.get(i).get(i)) == 0);
        boolean binary = rows.stream()
                .flatMap(List::stream)
                .mapToDouble(Double::parseDouble)
                .allMatch(value -> value == 0 || value == 1);
        return size > WIDEST_EDGE || (size == 3 ? zeroDiagonal && binary : zeroDiagonal || binary);
    }

    private static boolean isNamedMatrix(List<List<String>> rows, boolean whole) {
        List<String> top = rows.get(0);
        List<List<String>> body = rows.subList(1, rows.size());
        // R leaves out the cell in the corner.
        int size = body.isEmpty() ? 0 : body.get(0).size() - 1;
        if (size < (top.get(0).isEmpty() ? 2 : 3)
                || size > top.size()
                || top.size() > size + 1
                || body.size() > size
                || (whole && body.size() < size)) {
            return false;
        }
        List<String> names = top.subList(top.size() - size, top.size());
        return Set.copyOf(names).size() == size
                && IntStream.range(0, body.size())
                        .allMatch(i -> Cells.at(body.get(i), 0).equals(names.get(i))
                                && body.get(i).stream()
                                        .skip(1)
                                        .allMatch(cell -> cell.isEmpty() || Cells.isNumber(cell)));
    }

    /** Lines of many widths, each of which starts with another node and goes on with nodes that have lines too. */
    static boolean isAdjacencyList(FileStart start) {
        // NetworkX starts its adjacency lists, and not its edge lists, with the command line and the time.
        if (start.firstLine().startsWith("#")
                && start.lines().size() > 1
                && start.lines().get(1).text().matches("# GMT \\w{3} \\w{3} .*")) {
            return true;
        }
        return Stream.of(Separator.SPACES, Separator.COMMAS, Separator.SEMICOLONS)
                .anyMatch(separator -> {
                    List<List<String>> rows = dataLines(start)
                            .map(separator::splitOrEmpty)
                            .filter(row -> !row.isEmpty())
                            .toList();
                    Map<Integer, Long> widths =
                            rows.stream().collect(Collectors.groupingBy(List::size, Collectors.counting()));
                    if (widths.size() < 3 || 3 * Collections.max(widths.values()) > 2L * rows.size()) {
                        return false;
                    }
                    Set<String> heads = rows.stream()
                            .map(row -> row.get(0).replaceFirst(":$", ""))
                            .collect(Collectors.toSet());
                    List<String> neighbours =
                            rows.stream().flatMap(row -> row.stream().skip(1)).toList();
                    return heads.size() == rows.size()
                            && (5 * neighbours.stream().filter(heads::contains).count() >= 4L * neighbours.size()
                                    || (widths.size() > WIDEST_EDGE
                                            && neighbours.stream().allMatch(INTEGER.asMatchPredicate())));
                });
    }

    /**
     * LGL has a line such as "# ann" for each node, and below it one line for each neighbour, perhaps with a weight.
     * Unlike comments in an edge list, some of these headings are also neighbours, and none is its own.
     */
    static boolean isLgl(FileStart start) {
        Set<String> headings = new HashSet<>();
        Set<String> neighbours = new HashSet<>();
        String heading = "";
        for (FileStart.Line line : start.lines()) {
            List<String> cells = List.of(line.text().strip().split("\\s++", 3));
            if (cells.size() == 2 && cells.get(0).equals("#")) {
                heading = cells.get(1);
                headings.add(heading);
            } else if (heading.isEmpty()
                    || cells.size() > 2
                    || cells.get(0).equals(heading)
                    || (cells.size() == 2 && !Cells.isNumber(cells.get(1)))) {
                return false;
            } else {
                neighbours.add(cells.get(0));
            }
        }
        return headings.size() > 2
                && 3 * headings.stream().filter(neighbours::contains).count() >= headings.size();
    }

    /** In graph6, a line's first character gives the number of nodes, and so the length of the line. */
    static boolean isGraph6(FileStart start) {
        return !start.lines().isEmpty()
                && start.lines().stream().map(line -> line.text().strip()).allMatch(line -> {
                    if (!line.matches("[?-~]{2,}+")) {
                        return line.matches(":[?-~]{2,}+");
                    }
                    int nodes = line.charAt(0) - '?';
                    return line.charAt(0) == '~' || line.length() == 1 + (nodes * (nodes - 1) / 2 + 5) / 6;
                });
    }

    /** The lines that are not comments, trimmed at their ends. */
    static Stream<String> dataLines(FileStart start) {
        return start.lines().stream()
                .filter(line -> !isComment(line))
                .map(line -> line.text().stripTrailing());
    }

    private static boolean isComment(FileStart.Line line) {
        return line.text().startsWith("%") || line.text().startsWith("#");
    }
}
