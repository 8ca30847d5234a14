package io.groundswell.algorithms.story;

import io.groundswell.algorithms.graph.NodeId;
import java.util.Comparator;
import java.util.List;

/**
 * Risers that belong together: a story before it has an id.
 *
 * @param members the leader first, and the others by score
 * @param size its documents
 * @param kind what the members rose through
 */
public record RiserGroup(List<Riser> members, String label, double score, int size, Kind kind) {
    /** Highest first, ties by the leader's id. */
    public static final Comparator<RiserGroup> BY_SCORE =
            Comparator.comparingDouble(RiserGroup::score).reversed().thenComparing(RiserGroup::leader);

    /** The stories that are kept of one window, for documents and for plain edges each. */
    static final int MOST = 20;

    /** The members that are kept of one story. */
    static final int MOST_MEMBERS = 20;

    public enum Kind {
        DOCUMENTS,
        EDGES
    }

    public NodeId leader() {
        return members.get(0).node();
    }
}
