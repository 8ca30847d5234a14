/** Finds what belongs together: pairs that meet more often than chance, and communities of densely linked nodes. */
@NullMarked
package io.groundswell.algorithms.community;

import org.jspecify.annotations.NullMarked;
