package io.groundswell.connectors.format.graphs;

import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Limits;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** GraphML. The nodes and edges of nested graphs, which are yEd's groups, belong to the one graph. */
public final class GraphMl {
    public static final FileFormat FORMAT = FileFormat.xml(
            "graphml",
            start -> XmlCursor.hasRoot(start, "graphml"),
            (start, hints, dates) -> GraphSurvey.dialect(
                    "GraphML",
                    start,
                    (content, listener) -> new Parser(new XmlCursor(content, hints.encoding()), listener),
                    dates));

    private GraphMl() {}

    /** A node or an edge whose end tag has not come yet. A node's id is its source. */
    private record Open(
            boolean edge,
            String source,
            String target,
            GraphParser.Direction direction,
            long line,
            int depth,
            Attributes attributes) {}

    private static final class Parser implements GraphParser {
        private static final int MOST_KEYS = 10_000;

        private final XmlCursor xml;
        private final Listener listener;
        private final Map<String, String> keyNames = new HashMap<>();
        private final Attributes edgeDefaults;
        private final Deque<Direction> graphs = new ArrayDeque<>();
        private final Deque<Open> open = new ArrayDeque<>();

        /** The name of the key that is being declared, if edges can have it. */
        private String edgeKey = "";

        Parser(XmlCursor xml, Listener listener) {
            this.xml = xml;
            this.listener = listener;
            this.edgeDefaults = new Attributes(listener);
        }

        @Override
        public boolean advance() throws IOException {
            if (!xml.advance()) {
                return false;
            }
            if (xml.atStart()) {
                start();
            } else if (xml.name().equals("graph")) {
                graphs.pop();
            } else if (!open.isEmpty() && open.element().depth() > xml.depth()) {
                report(open.pop());
            }
            return true;
        }

        @Override
        public long line() {
            return xml.line();
        }

        private void start() throws IOException {
            if (xml.depth() == 1 && !xml.name().equals("graphml")) {
                throw new UnreadableContent(line(), "this XML is not GraphML: leave out --input-format");
            }
            switch (xml.name()) {
                case "graphml" -> {}
                case "key" -> key();
                case "default" -> {
                    String text = xml.text();
                    if (!edgeKey.isEmpty()) {
                        edgeDefaults.ofEdge(edgeKey, text);
                    }
                }
                case "graph" -> graph();
                case "node" ->
                    open.push(new Open(
                            false, id("id"), "", Direction.DIRECTED, line(), xml.depth(), new Attributes(listener)));
                case "edge" ->
                    open.push(new Open(
                            true,
                            id("source"),
                            id("target"),
                            direction(),
                            line(),
                            xml.depth(),
                            edgeDefaults.copyForEdge()));
                case "data" -> data();
                case "hyperedge", "port", "locator" -> {
                    listener.ignored(xml.name() + "s");
                    xml.skip();
                }
                default -> xml.skip();
            }
        }

        /** An id that is too long is cut to a length that is still refused, so that open elements take little memory. */
        private String id(String attribute) {
            String id = xml.attribute(attribute);
            return id.substring(0, Math.min(id.length(), 8 * Limits.ID_LENGTH));
        }

        private void key() {
            String id = xml.attribute("id");
            String name = Stream.of(xml.attribute("attr.name"), xml.attribute("yfiles.type"), id)
                    .filter(text -> !text.isEmpty())
                    .findFirst()
                    .orElse("");
            if (keyNames.size() == MOST_KEYS || id.length() > Limits.ID_LENGTH) {
                throw new UnreadableContent(
                        line(),
                        "there are more than " + MOST_KEYS
                                + " keys, or this one's id is too long: export the graph without attributes");
            }
            keyNames.put(id, InvalidEvent.printable(name, 80));
            edgeKey = Set.of("edge", "all", "").contains(xml.attribute("for")) ? name : "";
        }

        private void graph() {
            if (graphs.isEmpty()) {
                listener.graph(line());
            } else {
                listener.ignored("the nesting of groups");
            }
            String declared = xml.attribute("edgedefault");
            graphs.push(declared.isEmpty() ? inherited() : known(declared, "directed", "undirected"));
        }

        private Direction direction() {
            String own = xml.attribute("directed");
            return own.isEmpty() ? inherited() : known(own, "true", "false");
        }

        private Direction inherited() {
            return graphs.isEmpty() ? Direction.DIRECTED : graphs.element();
        }

        private Direction known(String word, String directed, String undirected) {
            if (word.equalsIgnoreCase(directed) || word.equals("1")) {
                return Direction.DIRECTED;
            }
            if (word.equalsIgnoreCase(undirected) || word.equals("0")) {
                return Direction.UNDIRECTED;
            }
            throw new UnreadableContent(
                    line(),
                    "the direction " + InvalidEvent.excerpt(word) + " must be " + directed + " or " + undirected);
        }

        private void data() throws IOException {
            String name = keyNames.getOrDefault(xml.attribute("key"), xml.attribute("key"));
            Open owner = open.peek();
            if (owner == null || owner.depth() != xml.depth() - 1) {
                xml.skip();
            } else if (owner.edge()) {
                owner.attributes().ofEdge(name, xml.text());
            } else if (name.equals("nodegraphics")) {
                drawnLabel(owner.attributes());
            } else {
                owner.attributes().ofNode(name, xml.text());
            }
        }

        /** yEd keeps a node's label inside its drawing. A group has two, and the first is that of the open group. */
        private void drawnLabel(Attributes attributes) throws IOException {
            String label = "";
            int inside = xml.depth();
            while (xml.depth() >= inside && xml.advance()) {
                if (label.isBlank() && xml.atStart() && xml.name().equals("NodeLabel")) {
                    label = xml.text();
                }
            }
            if (!label.isBlank()) {
                attributes.ofNode("label", label);
            }
        }

        private static void report(Open element) {
            if (element.edge()) {
                element.attributes()
                        .reportEdge(element.source(), element.target(), element.direction(), element.line());
            } else {
                element.attributes().reportNode(element.source());
            }
        }
    }
}
