/** The distribution of distances in a whole graph, from counters that are merged until none changes. */
@NullMarked
package io.groundswell.algorithms.reach.distances;

import org.jspecify.annotations.NullMarked;
