/**
 * Rebuilds a pipeline on Kafka: reads its input and its former state, writes a new generation of state, and switches to
 * it.
 */
@NullMarked
package io.groundswell.topology.kafka.rebuild;

import org.jspecify.annotations.NullMarked;
