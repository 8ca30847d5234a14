/** Counts reach by breadth-first search, where an estimate is not enough. */
@NullMarked
package io.groundswell.algorithms.reach.exact;

import org.jspecify.annotations.NullMarked;
