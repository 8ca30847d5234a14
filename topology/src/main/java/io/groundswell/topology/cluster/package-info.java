/** An instance's dealings with Kafka outside the topology: topics, recorded settings, offsets and Streams' settings. */
@NullMarked
package io.groundswell.topology.cluster;

import org.jspecify.annotations.NullMarked;
