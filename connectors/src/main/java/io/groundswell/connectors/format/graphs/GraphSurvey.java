package io.groundswell.connectors.format.graphs;

import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.mapping.Dates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The first reading of a graph file. It learns what only the whole file can show, before any edge is given out. */
final class GraphSurvey implements GraphParser.Listener {
    private static final int ATTRIBUTES_SHOWN = 8;

    /** The order of day and month is learnt from this many times. */
    private static final int TIMES_KEPT = 20_000;

    private final DeclaredNodes nodes = new DeclaredNodes();
    private final Set<GraphParser.Direction> directions = EnumSet.noneOf(GraphParser.Direction.class);
    private final Set<String> attributes = new LinkedHashSet<>();
    private final Set<String> ignored = new LinkedHashSet<>();
    private final List<String> times = new ArrayList<>();
    private boolean directedByDefault;
    private boolean weighted;
    private boolean started;

    private GraphSurvey() {}

    /** Reads the whole file, and returns how to read its edges. */
    static GraphDialect dialect(String kind, FileStart start, GraphParser.Factory factory, Dates dates)
            throws IOException {
        GraphSurvey survey = new GraphSurvey();
        GraphParser parser = factory.open(start.whole(), survey);
        boolean more = true;
        while (more) {
            try {
                more = parser.advance();
            } catch (InvalidEvent bad) {
                // The real reading reports this line, with its place.
            }
        }
        dates.learn(() -> survey.showTimesTo(dates));
        return survey.result(kind, factory, dates);
    }

    @Override
    public void graph(long line) {
        if (started) {
            throw new UnreadableContent(
                    line,
                    "a second graph starts here, whose nodes could be mistaken for those of the first: save each graph in a file of its own");
        }
        started = true;
    }

    @Override
    public void direction(boolean directed) {
        directedByDefault = directed;
    }

    @Override
    public void nodeCount(long count) {
        nodes.declare(count);
    }

    @Override
    public void node(String id, String label) {
        nodes.node(id, label);
    }

    @Override
    public void edge(GraphParser.WrittenEdge edge) {
        nodes.endOfEdge(edge.source());
        nodes.endOfEdge(edge.target());
        directions.add(edge.direction());
        weighted |= !edge.weight().isEmpty();
        if (GraphDialect.isDate(edge.time())) {
            if (times.size() < TIMES_KEPT) {
                times.add(edge.time());
            }
        } else if (!edge.time().isEmpty()) {
            ignored("times that are neither dates nor Unix times");
        }
    }

    @Override
    public void ignoredAttribute(String name) {
        if (attributes.size() <= ATTRIBUTES_SHOWN) {
            attributes.add(InvalidEvent.printable(name, 30));
        }
    }

    @Override
    public void ignored(String things) {
        ignored.add(things);
    }

    private void showTimesTo(Dates dates) {
        for (String time : times) {
            try {
                GraphDialect.time(time, dates);
            } catch (InvalidEvent bad) {
                // The real reading reports this time, with its place.
            }
        }
    }

    private GraphDialect result(String kind, GraphParser.Factory factory, Dates dates) {
        if (directions.remove(GraphParser.Direction.AS_THE_FILE)) {
            directions.add(GraphParser.Direction.of(directedByDefault));
        }
        boolean undirected = directions.equals(Set.of(GraphParser.Direction.UNDIRECTED));
        Optional<String> objection = nodes.objectionToLabels();
        String description = kind
                + (directions.isEmpty()
                        ? ", with no edges"
                        : directions.size() > 1
                                ? ", with directed and undirected edges"
                                : undirected ? ", undirected" : ", directed")
                + (weighted ? ", with weights" : "")
                + (times.isEmpty() ? ", without times" : ", with times")
                + ", nodes named by their "
                + objection.map(reason -> "ids" + reason).orElse("labels")
                + leftOut();
        return new GraphDialect(
                description,
                undirected,
                directedByDefault,
                objection.isEmpty() ? nodes.labelsNeededInAdvance() : null,
                factory,
                dates);
    }

    private String leftOut() {
        List<String> parts = new ArrayList<>();
        nodes.isolated().ifPresent(parts::add);
        parts.addAll(ignored);
        if (!attributes.isEmpty()) {
            parts.add(
                    "attributes (" + attributes.stream().limit(ATTRIBUTES_SHOWN).collect(Collectors.joining(", "))
                            + (attributes.size() > ATTRIBUTES_SHOWN ? " and more)" : ")"));
        }
        return parts.isEmpty() ? "" : "; ignored: " + String.join(", ", parts);
    }
}
