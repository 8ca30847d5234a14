/** What one cell means: a number, an op, a direction or a list. Also the roles of an edge list's columns. */
@NullMarked
package io.groundswell.connectors.format.cells;

import org.jspecify.annotations.NullMarked;
