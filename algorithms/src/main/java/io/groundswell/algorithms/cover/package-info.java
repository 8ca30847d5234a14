/** A vertex cover that follows inserts and deletes. */
@NullMarked
package io.groundswell.algorithms.cover;

import org.jspecify.annotations.NullMarked;
