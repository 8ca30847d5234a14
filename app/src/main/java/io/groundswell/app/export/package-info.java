/** The {@code export} command, which copies what a running server holds to standard output. */
@NullMarked
package io.groundswell.app.export;

import org.jspecify.annotations.NullMarked;
