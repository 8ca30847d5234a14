/** Looks up how people write the names of nodes, where the id does not say. */
@NullMarked
package io.groundswell.topology.query.labels;

import org.jspecify.annotations.NullMarked;
