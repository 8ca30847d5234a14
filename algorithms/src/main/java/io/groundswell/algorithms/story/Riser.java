package io.groundswell.algorithms.story;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.algorithms.graph.NodeId;
import java.util.Comparator;

/**
 * A node that rose in a window, as a candidate for a story.
 *
 * @param count its items in the window, or for a node of plain edges the reach that it gained
 * @param expected the count that its past predicted
 */
public record Riser(NodeId node, String label, int count, double expected, double score) {
    /** Highest first, ties by id. */
    public static final Comparator<Riser> BY_SCORE =
            Comparator.comparingDouble(Riser::score).reversed().thenComparing(Riser::node);

    private static final byte[] TERM = "term:".getBytes(UTF_8);

    boolean isTerm() {
        return node.startsWith(TERM) && !label.isEmpty();
    }
}
