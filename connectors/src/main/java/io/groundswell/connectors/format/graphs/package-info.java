/**
 * Reads the files that graph tools write. Each format has a {@code GraphParser}, which reports nodes and edges as the
 * file spells them. {@code GraphDialect} holds what the formats share: direction, names of nodes, weights and times.
 */
@NullMarked
package io.groundswell.connectors.format.graphs;

import org.jspecify.annotations.NullMarked;
