/** The {@code ingest} command, and the input options that it shares with other commands. */
@NullMarked
package io.groundswell.app.ingest;

import org.jspecify.annotations.NullMarked;
