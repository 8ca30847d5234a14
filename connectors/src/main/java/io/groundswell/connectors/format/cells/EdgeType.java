package io.groundswell.connectors.format.cells;

import io.groundswell.connectors.format.text.Majority;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.mapping.FieldPath;
import java.util.List;

/** Gephi's column {@code Type}, which says of each edge whether it is Directed or Undirected. */
public final class EdgeType {
    private static final String DIRECTED = "directed";
    private static final String UNDIRECTED = "undirected";

    private EdgeType() {}

    /** Whether a column called "type" gives directions. Other tools give the kind of relation under that name. */
    public static boolean isColumn(List<String> cells) {
        return Majority.passes(
                cells,
                cell -> cell.equalsIgnoreCase(DIRECTED) || cell.equalsIgnoreCase(UNDIRECTED) || isMisspelt(cell));
    }

    /** Whether the first rows declare the whole file undirected. */
    public static boolean allUndirected(List<String> cells) {
        return !cells.isEmpty() && cells.stream().allMatch(UNDIRECTED::equalsIgnoreCase);
    }

    /** Whether the row's edge must also be sent in reverse: it is undirected, and the file as a whole is not. */
    public static boolean needsReverse(String cell, boolean undirectedFile) {
        if (cell.isEmpty()) {
            return false;
        }
        if (cell.equalsIgnoreCase(UNDIRECTED)) {
            return !undirectedFile;
        }
        if (!cell.equalsIgnoreCase(DIRECTED) && (undirectedFile || isMisspelt(cell))) {
            throw new InvalidEvent(
                    "type: " + InvalidEvent.excerpt(cell) + " is neither Directed nor Undirected: correct it");
        }
        if (undirectedFile) {
            throw new InvalidEvent(
                    "this edge is directed, and the first rows were not: move it to the top of the file, or to another");
        }
        return false;
    }

    private static boolean isMisspelt(String cell) {
        String word = FieldPath.plain(cell);
        return word.matches("(non|not|un|bi)direct.*|mutual")
                || (!word.equals("redirected") && (within(2, word, UNDIRECTED) || within(1, word, DIRECTED)));
    }

    /** Whether this many letters added, dropped or changed make one word of the other. */
    private static boolean within(int edits, String word, String other) {
        if (Math.abs(word.length() - other.length()) > edits) {
            return false;
        }
        if (word.isEmpty() || other.isEmpty()) {
            return true;
        }
        if (word.charAt(0) == other.charAt(0)) {
            return within(edits, word.substring(1), other.substring(1));
        }
        return within(edits - 1, word.substring(1), other.substring(1))
                || within(edits - 1, word.substring(1), other)
                || within(edits - 1, word, other.substring(1));
    }
}
