/** The public topics and the bytes on them. */
@NullMarked
package io.groundswell.serdes.wire;

import org.jspecify.annotations.NullMarked;
