/** Runs the stages in one thread and in memory, for files that are analysed with no Kafka. */
@NullMarked
package io.groundswell.topology.offline;

import org.jspecify.annotations.NullMarked;
