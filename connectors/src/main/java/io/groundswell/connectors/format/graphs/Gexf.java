package io.groundswell.connectors.format.graphs;

import io.groundswell.connectors.format.FileFormat;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** GEXF, which is Gephi's own format. An edge of a dynamic graph is inserted at the start of each of its spells. */
public final class Gexf {
    public static final FileFormat FORMAT = FileFormat.xml(
            "gexf",
            start -> XmlCursor.hasRoot(start, "gexf"),
            (start, hints, dates) -> GraphSurvey.dialect(
                    "GEXF",
                    start,
                    (content, listener) -> new Parser(new XmlCursor(content, hints.encoding()), listener),
                    dates));

    private Gexf() {}

    private static final class Parser implements GraphParser {
        private static final int MOST_TITLES = 10_000;
        private static final int MOST_SPELLS = 100_000;

        /** No spelling of a time is as long, so a text that is cut here is not mistaken for one. */
        private static final int KEPT_LENGTH = 100;

        private final XmlCursor xml;
        private final Listener listener;
        private final Map<String, String> nodeTitles = new HashMap<>();
        private final Map<String, String> edgeTitles = new HashMap<>();
        private final Attributes edgeDefaults;
        private boolean declaringForEdges;
        private String title = "";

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
            }
            return true;
        }

        @Override
        public long line() {
            return xml.line();
        }

        private void start() throws IOException {
            if (xml.depth() == 1 && !xml.name().equals("gexf")) {
                throw new UnreadableContent(line(), "this XML is not GEXF: leave out --input-format");
            }
            switch (xml.name()) {
                case "graph" -> {
                    listener.graph(line());
                    listener.direction(direction(xml.attribute("defaultedgetype")) == Direction.DIRECTED);
                    // A file that is one slice of a dynamic graph gives its time once.
                    edgeDefaults.ofEdge("time", xml.attribute("timestamp"));
                }
                case "attributes" -> declaringForEdges = xml.attribute("class").equals("edge");
                case "attribute" -> declare();
                case "default" -> {
                    if (declaringForEdges) {
                        edgeDefaults.ofEdge(title, xml.text());
                    }
                }
                case "node" -> {
                    listener.node(xml.attribute("id"), xml.attribute("label").strip());
                    if (!since().isEmpty() || hasEnd()) {
                        listener.ignored("the times of nodes");
                    }
                }
                case "spell" -> listener.ignored("the times of nodes");
                case "attvalue" -> listener.ignoredAttribute(titleIn(nodeTitles));
                case "color", "position", "size" -> listener.ignoredAttribute(xml.name());
                case "edge" -> edge();
                default -> {}
            }
        }

        private void declare() {
            Map<String, String> titles = declaringForEdges ? edgeTitles : nodeTitles;
            title = InvalidEvent.printable(xml.attribute("title"), KEPT_LENGTH);
            if (titles.size() == MOST_TITLES || xml.attribute("id").length() > Limits.ID_LENGTH) {
                throw new UnreadableContent(
                        line(),
                        "there are more than " + MOST_TITLES
                                + " attributes, or this one's id is too long: export the graph without them");
            }
            titles.put(xml.attribute("id"), title);
        }

        private void edge() throws IOException {
            long line = line();
            String source = xml.attribute("source");
            String target = xml.attribute("target");
            Direction direction = direction(xml.attribute("type"));
            Attributes attributes = edgeDefaults.copyForEdge();
            for (String name : List.of("weight", "label", "kind")) {
                if (!xml.attribute(name).isEmpty()) {
                    attributes.ofEdge(name, xml.attribute(name));
                }
            }
            String start = spell();
            if (!start.isEmpty()) {
                attributes.ofEdge("time", start);
            }
            List<String> spells = children(attributes);
            if (spells.isEmpty()) {
                attributes.reportEdge(source, target, direction, line);
            }
            for (String spell : spells) {
                attributes.ofEdge("time", spell);
                attributes.reportEdge(source, target, direction, line);
            }
        }

        /** Reads to the end of an edge, and returns the starts of its spells. */
        private List<String> children(Attributes attributes) throws IOException {
            List<String> spells = new ArrayList<>();
            int inside = xml.depth();
            while (xml.depth() >= inside && xml.advance()) {
                switch (xml.atStart() ? xml.name() : "") {
                    case "spell", "slice" -> spells.add(spell());
                    case "attvalue" -> {
                        if (!since().isEmpty() || hasEnd()) {
                            listener.ignored("all but the last of the values that change over time");
                        }
                        attributes.ofEdge(titleIn(edgeTitles), xml.attribute("value"));
                    }
                    default -> {}
                }
                if (spells.size() > MOST_SPELLS) {
                    throw new UnreadableContent(
                            line(),
                            "an edge has more than " + MOST_SPELLS
                                    + " spells: export the graph as an edge list with times");
                }
            }
            return spells;
        }

        private String spell() {
            if (hasEnd()) {
                listener.ignored("the times at which edges end");
            }
            for (String list : List.of("timestamps", "intervals")) {
                if (!xml.attribute(list).isEmpty()) {
                    listener.ignoredAttribute(list);
                }
            }
            return InvalidEvent.printable(since(), KEPT_LENGTH);
        }

        private String since() {
            return firstOf("start", "startopen", "timestamp");
        }

        private boolean hasEnd() {
            return !firstOf("end", "endopen").isEmpty();
        }

        /** GEXF 1.0 names the attribute of a value with "id", and later versions with "for". */
        private String titleIn(Map<String, String> titles) {
            String id = firstOf("for", "id");
            return titles.getOrDefault(id, id);
        }

        private String firstOf(String... attributes) {
            return Stream.of(attributes)
                    .map(xml::attribute)
                    .filter(value -> !value.isEmpty())
                    .findFirst()
                    .orElse("");
        }

        private Direction direction(String type) {
            return switch (type.toLowerCase(Locale.ROOT)) {
                case "" -> Direction.AS_THE_FILE;
                case "directed" -> Direction.DIRECTED;
                case "undirected", "mutual" -> Direction.UNDIRECTED;
                default ->
                    throw new UnreadableContent(
                            line(),
                            "the direction " + InvalidEvent.excerpt(type) + " must be directed, undirected or mutual");
            };
        }
    }
}
