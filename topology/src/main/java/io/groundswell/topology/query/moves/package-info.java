/**
 * Reads how the reach of a shard's nodes moved over many windows, for the questions about periods and about the past.
 */
@NullMarked
package io.groundswell.topology.query.moves;

import org.jspecify.annotations.NullMarked;
