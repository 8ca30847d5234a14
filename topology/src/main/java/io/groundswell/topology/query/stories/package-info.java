/** Questions about stories: those that the shards stored as windows closed, and those of the open window. */
@NullMarked
package io.groundswell.topology.query.stories;

import org.jspecify.annotations.NullMarked;
