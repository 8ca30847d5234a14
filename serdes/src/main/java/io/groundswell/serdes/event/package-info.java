/** The events that users send, as values. */
@NullMarked
package io.groundswell.serdes.event;

import org.jspecify.annotations.NullMarked;
