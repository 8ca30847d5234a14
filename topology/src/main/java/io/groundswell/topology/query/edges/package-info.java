/** Questions about periods and neighbours that the shards answer from edges alone, without documents. */
@NullMarked
package io.groundswell.topology.query.edges;

import org.jspecify.annotations.NullMarked;
