/**
 * Takes out all that the stores hold. Each partition is first copied to a temporary file on its own instance, and the
 * copies are then read page by page.
 */
@NullMarked
package io.groundswell.topology.query.export;

import org.jspecify.annotations.NullMarked;
