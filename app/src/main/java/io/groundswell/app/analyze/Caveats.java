package io.groundswell.app.analyze;

import io.groundswell.connectors.input.Place;
import java.util.EnumMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Collects warnings about the input, each with the first place that caused it. They are logged only after all input is
 * read. A first reading is thrown away if the input is out of time order, and its warnings go with it.
 */
final class Caveats {
    private static final Logger LOG = LoggerFactory.getLogger(Caveats.class);

    private final Map<Kind, Place> first = new EnumMap<>(Kind.class);

    enum Kind {
        REVERSED_DELETE(
                "this deletes an edge that is there only the other way round, so it stays. With --undirected it would go."),
        UNUSED_WEIGHT("this edge has a weight, but without --weighted every edge weighs 1."),
        IGNORED_WEIGHT(
                "this edge has a weight, but in this analysis every edge weighs 1. To use only the heavy edges, filter the file first."),
        ONE_WAY_DOCUMENTS(
                "tags point to their documents, so no path leads from one document to another. To follow such paths, give --undirected."),
        REPEATED_WEIGHT("this edge is there already, one way or the other. A repeated edge keeps its first weight.");

        final String text;

        Kind(String text) {
            this.text = text;
        }
    }

    boolean has(Kind kind) {
        return first.containsKey(kind);
    }

    void note(Kind kind, Place place) {
        first.putIfAbsent(kind, place);
    }

    void log() {
        first.forEach((kind, place) -> LOG.warn("{}: {}", place, kind.text));
    }
}
