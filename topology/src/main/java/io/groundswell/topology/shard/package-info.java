/**
 * One shard of the DANF updater: its edges and counters, the protocol that keeps it in step with the other shards, and
 * what it records of each window. No Kafka and no clock, so the tests can run it under any interleaving.
 */
@NullMarked
package io.groundswell.topology.shard;

import org.jspecify.annotations.NullMarked;
