/** Summaries of a whole undirected graph that read its edges once. */
@NullMarked
package io.groundswell.algorithms.summary;

import org.jspecify.annotations.NullMarked;
