/**
 * Computes the reach of a graph that will not change. The values equal the engine's, but nothing is kept that only an
 * update would need.
 */
@NullMarked
package io.groundswell.algorithms.reach.oneshot;

import org.jspecify.annotations.NullMarked;
