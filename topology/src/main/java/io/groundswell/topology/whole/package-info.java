/** The last stage: summaries of the whole undirected graph, in one task. No Kafka. */
@NullMarked
package io.groundswell.topology.whole;

import org.jspecify.annotations.NullMarked;
