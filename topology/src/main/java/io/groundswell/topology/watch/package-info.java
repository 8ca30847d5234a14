/**
 * The subjects that users watch or mute, and the announcement of a watched subject's moves. None of it runs on a stream
 * thread.
 */
@NullMarked
package io.groundswell.topology.watch;

import org.jspecify.annotations.NullMarked;
