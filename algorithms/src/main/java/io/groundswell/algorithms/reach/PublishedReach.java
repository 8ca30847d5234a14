package io.groundswell.algorithms.reach;

import io.groundswell.algorithms.graph.NodeId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The values of the nodes that one shard owns, as the shard last published them. They are kept apart from the counters,
 * so they can be read while the shard propagates a batch.
 */
public interface PublishedReach {
    /** The measure that ranks by harmonic centrality. Every other measure is a hop, and ranks by the reach there. */
    int HARMONIC = 0;

    /** The number of nodes. */
    int size();

    /** The number of nodes that are in the vertex cover. */
    int coverSize();

    /** For each hop from 1, the sum of every node's reach. */
    List<Long> pairsWithin();

    /** The number of nodes of each type. */
    Map<String, Integer> types();

    Optional<NodeReach> get(NodeId id);

    /**
     * The highest nodes, highest first. Ties are ordered by id.
     *
     * @param measure a hop, or {@link #HARMONIC}
     * @param type the only type to rank, or null for all
     */
    List<NodeReach> top(int measure, @Nullable String type, int limit);

    /** The highest nodes of the types that pass a filter, in the order of {@link #top}. */
    List<NodeReach> topOfTypes(int measure, Predicate<String> types, int limit);

    /** A search that goes through the nodes piece by piece. The shard may change between two pieces. */
    interface IdSearch {
        /** Looks at a few hundred more nodes, and tells whether any are left. */
        boolean advance();

        /** The best nodes found so far, highest first. */
        List<NodeReach> result();
    }

    /**
     * Starts a search for the nodes with the highest reach at the last hop, among those that pass a filter.
     *
     * @param text UTF-8 text that rules ids out before the filter sees them. Every ASCII id that would pass the filter
     *     must contain this text, ignoring case.
     */
    IdSearch search(byte[] text, Predicate<NodeId> filter, int limit);

    /**
     * Lists the next nodes from a cursor, which starts at 0. A node that exists from the first call to the last is listed
     * exactly once.
     *
     * @return the cursor for the next call, or -1 at the end
     */
    int list(int cursor, int limit, Consumer<NodeReach> sink);
}
