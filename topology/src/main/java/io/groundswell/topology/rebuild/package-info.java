/**
 * Builds a pipeline's state from its input, with no Kafka. {@link io.groundswell.topology.rebuild.ReplayOrder} sorts
 * the events, and {@link io.groundswell.topology.rebuild.Replay} runs them through the stages. Where the input has lost
 * its start, {@link io.groundswell.topology.rebuild.StoredEvents} stand in for it.
 */
@NullMarked
package io.groundswell.topology.rebuild;

import org.jspecify.annotations.NullMarked;
