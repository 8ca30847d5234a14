/** Holds data that does not fit in memory in temporary files, and sorts it there. */
@NullMarked
package io.groundswell.serdes.spill;

import org.jspecify.annotations.NullMarked;
