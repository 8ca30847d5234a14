package io.groundswell.connectors.format.cells;

import io.groundswell.serdes.mapping.FieldNames;
import java.util.List;
import java.util.Locale;

/** What a column of an edge list holds. */
public enum Column {
    SOURCE,
    TARGET,
    WEIGHT,
    TIME,
    OP,
    /** Gephi's column that says Directed or Undirected. */
    TYPE,
    IGNORED;

    /** The column with this heading, whatever its case and punctuation. An unknown heading gives {@link #IGNORED}. */
    public static Column headed(String heading) {
        return FieldNames.inEdgeList(heading)
                .map(field -> valueOf(field.toUpperCase(Locale.ROOT)))
                .orElse(IGNORED);
    }

    /** Whether a header has a usual name for a source and one for a target. */
    public static boolean namesBothEnds(List<String> header) {
        return header.stream().map(Column::headed).toList().containsAll(List.of(SOURCE, TARGET));
    }

    @Override
    public String toString() {
        return this == IGNORED ? "-" : name().toLowerCase(Locale.ROOT);
    }
}
