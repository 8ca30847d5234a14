/** Files, folders and standard input as one checked stream of events in time order. Start at {@code Input}. */
@NullMarked
package io.groundswell.connectors.input;

import org.jspecify.annotations.NullMarked;
