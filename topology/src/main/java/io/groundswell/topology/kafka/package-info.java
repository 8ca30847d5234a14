/**
 * Apart from {@code Pipeline}, which starts it all, everything in this module that uses Kafka: {@code streams} runs the
 * stages, {@code supervision} keeps them running, {@code admin} looks after topics and offsets, {@code rebuild} replaces the state, and {@code output}
 * reads the results back.
 */
@NullMarked
package io.groundswell.topology.kafka;

import org.jspecify.annotations.NullMarked;
