package io.groundswell.algorithms.neighbourhood;

import io.groundswell.algorithms.sampling.Storable;
import org.jspecify.annotations.Nullable;

/**
 * Gathers witnesses from a stream of directed edges between node indices. Every witness that it gives is a neighbour of
 * the node at that moment.
 */
public interface Detector extends Storable {
    /** Takes a new edge, and tells whether its source may now have enough witnesses. */
    boolean insert(int source, int target);

    void delete(int source, int target);

    /** Exactly d/c distinct neighbours of the node, or null. A detector may forget them once it has given them. */
    int @Nullable [] witnesses(int node);

    /** Bytes of heap. */
    long bytes();

    /** Loads a source's entries into the cache. The result only keeps the JIT from dropping the loads. */
    default int prefetch(int source) {
        return 0;
    }
}
