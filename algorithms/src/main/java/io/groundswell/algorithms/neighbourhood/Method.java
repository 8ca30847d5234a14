package io.groundswell.algorithms.neighbourhood;

/** How witnesses are gathered. */
public enum Method {
    /** Samples nodes as their degree passes each multiple of d/c, and keeps their next edges. For inserts. */
    RESERVOIR,
    /** Sketches all edges of a sample of the nodes. It takes deletes. */
    VERTEX_SAMPLING,
    /** Sketches a sample of the edges of all nodes. It takes deletes. */
    EDGE_SAMPLING,
    /** Keeps every edge. */
    NAIVE
}
