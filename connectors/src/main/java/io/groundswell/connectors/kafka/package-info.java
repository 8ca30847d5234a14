/** Sends events to Kafka, and waits until the pipeline has taken them in. */
@NullMarked
package io.groundswell.connectors.kafka;

import org.jspecify.annotations.NullMarked;
