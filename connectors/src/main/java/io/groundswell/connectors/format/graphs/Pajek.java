package io.groundswell.connectors.format.graphs;

import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.cells.Cells;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.Lines;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.InvalidEvent;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Pajek's networks. Arcs and matrices are directed, and edges are not. A project file may hold one network. */
public final class Pajek {
    public static final FileFormat FORMAT = FileFormat.text(
            "pajek",
            Pajek::recognises,
            (start, hints, dates) -> GraphSurvey.dialect("Pajek", start, Parser::new, dates));

    private static final Pattern VERTICES = Pattern.compile("\\*vertices\\s++\\d.*", Pattern.CASE_INSENSITIVE);
    private static final Pattern FIELD = Pattern.compile("\"([^\"]*+)\"|\\S++");
    private static final Pattern VERTEX_NUMBER = Pattern.compile("\\d{1,18}");

    private Pajek() {}

    private static boolean recognises(FileStart start) {
        return start.lines().stream()
                .map(line -> line.text().strip())
                .filter(line -> !line.startsWith("%")
                        && !line.regionMatches(true, 0, "*network", 0, 8)
                        && !line.regionMatches(true, 0, "*description", 0, 12))
                .limit(1)
                .anyMatch(VERTICES.asMatchPredicate());
    }

    private enum Section {
        NONE,
        VERTICES,
        PAIRS,
        LISTS,
        MATRIX,
        IGNORED
    }

    private static final class Parser implements GraphParser {
        private final Lines lines;
        private final Listener listener;
        private Section section = Section.NONE;
        private Direction direction = Direction.DIRECTED;
        private long vertices;

        /** In a two-mode network, the number of vertices of the first mode, which are a matrix's rows. Otherwise 0. */
        private long firstMode;

        /** The cells of the matrix that have been read. A row may be wrapped over several lines. */
        private long cells;

        Parser(InputStream content, Listener listener) {
            this.lines = new Lines(content);
            this.listener = listener;
        }

        @Override
        public boolean advance() throws IOException {
            if (!lines.advance()) {
                endSection();
                return false;
            }
            if (lines.startsWithAny("%")) {
                return true;
            }
            List<String> fields = FIELD.matcher(lines.text())
                    .results()
                    .map(field -> field.group(field.group(1) == null ? 0 : 1))
                    .toList();
            if (fields.isEmpty()) {
                return true;
            }
            if (lines.startsWithAny("*")) {
                endSection();
                heading(fields);
                return true;
            }
            switch (section) {
                case NONE ->
                    throw new UnreadableContent(
                            line(), "expected Pajek's *Vertices, found " + InvalidEvent.excerpt(lines.text()));
                case VERTICES -> vertex(fields);
                case PAIRS -> pair(fields);
                case LISTS -> list(fields);
                case MATRIX -> fields.forEach(this::cell);
                case IGNORED -> {}
            }
            return true;
        }

        @Override
        public long line() {
            return lines.number();
        }

        private void heading(List<String> fields) {
            String name = fields.get(0).toLowerCase(Locale.ROOT).replaceFirst(":.*", "");
            direction = Direction.of(!name.startsWith("*edges"));
            section = switch (name) {
                case "*network", "*description" -> Section.NONE;
                // A partition or a vector has a *Vertices line of its own.
                case "*vertices" -> section == Section.IGNORED ? Section.IGNORED : startVertices(fields);
                case "*arcs", "*edges" -> Section.PAIRS;
                case "*arcslist", "*edgeslist" -> Section.LISTS;
                case "*matrix" -> Section.MATRIX;
                case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy" -> {
                    listener.ignoredAttribute(name.substring(1));
                    yield Section.IGNORED;
                }
                default ->
                    throw new UnreadableContent(
                            line(),
                            "Pajek's section " + InvalidEvent.excerpt(fields.get(0))
                                    + " is not supported: save the network with *Arcs or *Edges");
            };
            if (Cells.at(fields, 1).startsWith(":")) {
                listener.ignored("the names of relations");
            }
            cells = 0;
        }

        private Section startVertices(List<String> fields) {
            if (!VERTEX_NUMBER.matcher(Cells.at(fields, 1)).matches()) {
                throw new UnreadableContent(line(), "the number of vertices must follow *Vertices");
            }
            listener.graph(line());
            vertices = Long.parseLong(fields.get(1));
            firstMode = VERTEX_NUMBER.matcher(Cells.at(fields, 2)).matches() ? Long.parseLong(fields.get(2)) : 0;
            listener.nodeCount(vertices);
            return Section.VERTICES;
        }

        private void endSection() {
            if (section == Section.MATRIX && columns() > 0 && (cells / columns() != rows() || cells % columns() != 0)) {
                throw wrongMatrix();
            }
        }

        private void vertex(List<String> fields) {
            listener.node(id(fields.get(0)), Cells.at(fields, 1).strip());
            ignoreFrom(2, fields);
        }

        private void pair(List<String> written) {
            List<String> fields = written;
            if (fields.get(0).endsWith(":")) {
                listener.ignored("the names of relations");
                fields = fields.subList(1, fields.size());
            }
            // What follows the ends is a weight, unless it is the name of a parameter or a time in brackets.
            String third = Cells.at(fields, 2);
            boolean weighted = !third.isEmpty() && !Character.isLetter(third.charAt(0)) && third.charAt(0) != '[';
            edge(id(Cells.at(fields, 0)), id(Cells.at(fields, 1)), weighted ? third : "");
            ignoreFrom(weighted ? 3 : 2, fields);
        }

        private void list(List<String> fields) {
            List<String> ids = fields.stream()
                    .map(field -> id(field.startsWith("-") ? field.substring(1) : field))
                    .toList();
            ids.stream().skip(1).forEach(target -> edge(ids.get(0), target, ""));
        }

        private void cell(String value) {
            if (columns() <= 0 || cells / columns() >= rows() || !Cells.isNumber(value)) {
                throw wrongMatrix();
            }
            if (Double.parseDouble(value) != 0) {
                edge(Long.toString(cells / columns() + 1), Long.toString(firstMode + cells % columns() + 1), value);
            }
            cells++;
        }

        private long rows() {
            return firstMode > 0 ? firstMode : vertices;
        }

        private long columns() {
            return vertices - firstMode;
        }

        private UnreadableContent wrongMatrix() {
            return new UnreadableContent(
                    line(),
                    "the matrix must have " + rows() + " rows of " + columns()
                            + " numbers: correct it, or the line *Vertices");
        }

        private void edge(String source, String target, String weight) {
            listener.edge(new WrittenEdge(source, target, direction, weight, "", line()));
        }

        private void ignoreFrom(int first, List<String> fields) {
            if (fields.size() > first) {
                listener.ignored(fields.get(fields.size() - 1).endsWith("]") ? "time steps" : "drawing parameters");
            }
        }

        private String id(String field) {
            if (!VERTEX_NUMBER.matcher(field).matches() || Long.parseLong(field) > vertices) {
                throw new InvalidEvent("expected the number of one of the " + vertices + " vertices, found "
                        + InvalidEvent.excerpt(field));
            }
            return Long.toString(Long.parseLong(field));
        }
    }
}
