/**
 * Turns a window's rising subjects into stories.
 *
 * <p>Each shard counts the mentions of its own subjects ({@link SubjectCount}), scores them against their past ({@link
 * MentionScorer}), and tells all shards of its best. Every shard then groups those in the same way ({@link
 * DocumentGrouping}, {@link EdgeGrouping}), and decides in the same way which groups run on and which alert ({@link
 * RunningStories}). Nothing here depends on the order of the input.
 */
@NullMarked
package io.groundswell.algorithms.story;

import org.jspecify.annotations.NullMarked;
