package io.groundswell.topology.query.nodes;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Nodes whose reach was asked to be counted. One that could not be counted keeps its estimate.
 *
 * @param note why the search stopped short, as a sentence for the user, or null if it did not. Without a note, a ranking is the true one.
 */
public record CountedNodes(List<Node> nodes, @Nullable String note) {}
