/** From events to changes of the edge set: fetch, the edge-producer, and the ledger of why each edge is there. No Kafka. */
@NullMarked
package io.groundswell.topology.edges;

import org.jspecify.annotations.NullMarked;
