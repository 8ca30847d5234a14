/**
 * The pipeline on Kafka Streams: fetch → edge-producer → DANF updater. {@link io.groundswell.topology.Pipeline} runs one
 * instance of it. The classes of this module serve the other modules, and are not an API.
 */
@NullMarked
package io.groundswell.topology;

import org.jspecify.annotations.NullMarked;
