/**
 * Neighbourhood detection: if some node has d outgoing edges, name a node and d/c of its neighbours, the
 * <em>witnesses</em>, without storing the graph. After Konrad, "Streaming Frequent Items with Timestamps and Detecting
 * Large Neighborhoods in Graph Streams" (2019),
 * and Hutchinson's thesis on it (2020).
 */
@NullMarked
package io.groundswell.algorithms.neighbourhood;

import org.jspecify.annotations.NullMarked;
