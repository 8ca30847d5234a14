/** What the pipeline publishes to Kafka: alerts, stories and detections. */
@NullMarked
package io.groundswell.serdes.output;

import org.jspecify.annotations.NullMarked;
