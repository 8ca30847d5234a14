package io.groundswell.connectors.format.graphs;

import io.groundswell.connectors.format.Dialect;
import io.groundswell.connectors.format.EventReader;
import io.groundswell.connectors.format.cells.Cells;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Events;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.mapping.Dates;
import io.groundswell.serdes.mapping.DigitTimes;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a {@link GraphParser} finds into events, by what the {@link GraphSurvey} learnt.
 *
 * @param labels null if nodes are named by their ids. Otherwise the labels that must be known before the file is read.
 */
record GraphDialect(
        String description,
        boolean undirected,
        boolean directedByDefault,
        @Nullable Map<String, String> labels,
        GraphParser.Factory factory,
        Dates dates)
        implements Dialect {
    private static final Pattern ISO_DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    /** No spelling of a time is longer. */
    private static final int LONGEST_TIME = 80;

    /** Whether the text names a moment. Graph tools also use "times" that are steps of a simulation, or durations. */
    static boolean isDate(String text) {
        if (text.isEmpty() || text.length() > LONGEST_TIME) {
            return false;
        }
        return Cells.isNumber(text)
                ? DigitTimes.isDay(text) || !Cells.isSmallNumber(text)
                : ISO_DATE.matcher(text).lookingAt() || Dates.isSpelt(text);
    }

    static @Nullable Instant time(String text, Dates dates) {
        if (!isDate(text)) {
            return null;
        }
        return dates.parse(DigitTimes.DAYS.rewrite(text));
    }

    @Override
    public boolean readsStreams() {
        return false;
    }

    @Override
    public EventReader open(InputStream content) throws IOException {
        Found found = new Found(labels);
        return new Edges(factory.open(content, found), found);
    }

    /** The edges that the parser has found and the reader has not yet given out, and the labels so far. */
    private static final class Found implements GraphParser.Listener {
        private final Deque<GraphParser.WrittenEdge> edges = new ArrayDeque<>();
        private final Map<String, String> names;
        private final boolean collectsLabels;

        Found(@Nullable Map<String, String> labels) {
            collectsLabels = labels != null && labels.isEmpty();
            names = labels == null || collectsLabels ? new HashMap<>() : labels;
        }

        @Override
        public void node(String id, String label) {
            if (collectsLabels && !label.isEmpty()) {
                names.put(id, label);
            }
        }

        @Override
        public void edge(GraphParser.WrittenEdge edge) {
            edges.add(edge);
        }

        String name(String id) {
            return names.getOrDefault(id, id);
        }
    }

    private final class Edges implements EventReader {
        private final GraphParser parser;
        private final Found found;
        private long line;

        /** The reverse of the last edge, if that was undirected in a file that also has directed edges. */
        private @Nullable Edge pendingReverse;

        Edges(GraphParser parser, Found found) {
            this.parser = parser;
            this.found = found;
        }

        @Override
        public @Nullable Event next() throws IOException {
            if (pendingReverse != null) {
                Edge reverse = pendingReverse;
                pendingReverse = null;
                return reverse;
            }
            try {
                while (found.edges.isEmpty()) {
                    if (!parser.advance()) {
                        return null;
                    }
                }
            } catch (InvalidEvent bad) {
                line = parser.line();
                throw bad;
            }
            return edge(found.edges.remove());
        }

        @Override
        public long line() {
            return line;
        }

        private Edge edge(GraphParser.WrittenEdge written) {
            line = written.line();
            Edge edge = Events.checked(new Edge(
                    found.name(written.source()),
                    found.name(written.target()),
                    Op.INSERT,
                    time(written.time(), dates),
                    written.weight().isEmpty() ? null : Cells.weight(written.weight())));
            boolean directed = written.direction() == GraphParser.Direction.AS_THE_FILE
                    ? directedByDefault
                    : written.direction() == GraphParser.Direction.DIRECTED;
            if (!directed && !undirected && !edge.source().equals(edge.target())) {
                pendingReverse = edge.reversed();
            }
            return edge;
        }
    }
}
