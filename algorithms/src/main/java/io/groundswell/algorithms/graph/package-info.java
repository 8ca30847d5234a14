/** Node ids, and a directed graph over dense indices in primitive arrays. */
@NullMarked
package io.groundswell.algorithms.graph;

import org.jspecify.annotations.NullMarked;
