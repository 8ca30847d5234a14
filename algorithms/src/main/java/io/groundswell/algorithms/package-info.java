/**
 * The library's API is {@link io.groundswell.algorithms.LiveReach} and the {@link
 * io.groundswell.algorithms.reach.NodeReach} it returns. Other public classes serve Groundswell's own modules, and can
 * change in any release.
 */
@NullMarked
package io.groundswell.algorithms;

import org.jspecify.annotations.NullMarked;
