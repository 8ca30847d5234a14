/**
 * Which documents name which subjects, and when, for one edge-producer task. It is kept in memory, and derived from the
 * stored documents when the task starts. Queries read it without a lock.
 */
@NullMarked
package io.groundswell.topology.stage.documents.index;

import org.jspecify.annotations.NullMarked;
