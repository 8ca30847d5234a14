/** Answers for the whole graph, gathered from the shards wherever they run. */
@NullMarked
package io.groundswell.topology.gather;

import org.jspecify.annotations.NullMarked;
