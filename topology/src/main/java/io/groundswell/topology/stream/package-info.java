/** The Kafka Streams topology: thin processors around the stages, and their state stores. */
@NullMarked
package io.groundswell.topology.stream;

import org.jspecify.annotations.NullMarked;
