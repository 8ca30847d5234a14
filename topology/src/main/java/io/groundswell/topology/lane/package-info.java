/**
 * How events travel from stage to stage in step with event time. No Kafka.
 *
 * <p>A <em>source</em> is one task's stream of packs to the partitions of the next stage. Its <em>watermark</em> is a
 * window: it will send nothing more for an earlier one. Its <em>position</em> is a sum of the input topics' end offsets:
 * it has sent all that follows from the input up to there.
 */
@NullMarked
package io.groundswell.topology.lane;

import org.jspecify.annotations.NullMarked;
