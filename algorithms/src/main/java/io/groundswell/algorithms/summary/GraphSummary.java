package io.groundswell.algorithms.summary;

/**
 * Reads the edges of an undirected graph between node indices. The stream must be clean: no self-loop, no edge inserted
 * while it is there, and none deleted while it is not.
 */
public interface GraphSummary {
    /** Only the weighted summaries look at the weight, which must be from 0 to 1e100. */
    void insert(int a, int b, double weight);

    /** Throws {@link UnsupportedOperationException} unless the summary takes deletes. */
    default void delete(int a, int b) {
        throw new UnsupportedOperationException("this summary takes no deletes");
    }

    /**
     * Prepares the processor's cache for changes to some edges, and changes nothing itself.
     *
     * @param ends two for each edge. An end whose index is not known yet is negative.
     */
    default void prefetch(int[] ends) {}

    /** Bytes of heap. */
    long bytes();
}
