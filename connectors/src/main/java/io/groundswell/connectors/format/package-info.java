/**
 * File formats, told apart by their content. A {@link io.groundswell.connectors.format.Format} looks at the start of a
 * file and gives a {@link io.groundswell.connectors.format.Dialect}, which reads it. Nothing here knows of files,
 * compression or time order.
 */
@NullMarked
package io.groundswell.connectors.format;

import org.jspecify.annotations.NullMarked;
