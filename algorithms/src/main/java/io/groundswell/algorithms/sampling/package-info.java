/** Seeded randomness, reservoirs, and linear sketches that give back some of what is in them. */
@NullMarked
package io.groundswell.algorithms.sampling;

import org.jspecify.annotations.NullMarked;
