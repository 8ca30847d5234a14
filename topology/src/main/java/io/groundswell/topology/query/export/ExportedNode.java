package io.groundswell.topology.query.export;

import org.jspecify.annotations.Nullable;

/**
 * A node of an exported graph.
 *
 * @param reach at the last hop. It is null if the node left the graph during the export, or has no value yet.
 */
public record ExportedNode(
        String id, String type, String label, @Nullable Long reach) {}
