/** Measurements, each a subcommand of {@code benchmarks/run}. Figures that are compared come from one run. */
@NullMarked
package io.groundswell.benchmarks;

import org.jspecify.annotations.NullMarked;
