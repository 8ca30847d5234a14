/**
 * A shard's part in making stories: it keeps the open window's mentions and each subject's past, agrees on the stories
 * with the other shards as the window closes, and stores those that its own nodes lead.
 */
@NullMarked
package io.groundswell.topology.stage.shard.story;

import org.jspecify.annotations.NullMarked;
