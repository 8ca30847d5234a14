/** JSON and JSON lines: finds where the records are in a file, and streams them from there. */
@NullMarked
package io.groundswell.connectors.format.json;

import org.jspecify.annotations.NullMarked;
