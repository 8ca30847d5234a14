/** What lies behind a trend: the edges that moved a node. */
@NullMarked
package io.groundswell.topology.query.explain;

import org.jspecify.annotations.NullMarked;
