/**
 * Applies a batch of edge changes to the counters. {@link io.groundswell.algorithms.reach.update.Propagator} is the way
 * in.
 *
 * <p>Counters at hop r depend only on counters at hop r - 1, which the comments here call the hop <em>below</em>. An
 * incremental update of one hop runs these steps on each worker:
 *
 * <ol>
 *   <li>{@code PredecessorFilter} takes the {@code Changes} of the hop below, and finds the predecessors that they affect.
 *   <li>{@code RegisterGains} and {@code TokenGains} apply at once those changes that only add to a stored counter.
 *   <li>All other changes, and the batch's own edges, are listed by node in {@code Causes}.
 *   <li>{@code CounterUpdate} updates each listed node, and records the {@code Changes} for the next hop. After
 *       a loss, {@code RegisterRepair} or {@code TokenRepair} finds what the remaining successors still supply.
 * </ol>
 */
@NullMarked
package io.groundswell.algorithms.reach.update;

import org.jspecify.annotations.NullMarked;
