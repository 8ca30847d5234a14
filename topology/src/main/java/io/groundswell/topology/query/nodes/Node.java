package io.groundswell.topology.query.nodes;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.topology.result.NodeKind;
import java.util.List;

/**
 * A node's current values.
 *
 * @param label its name as people write it, or a document's title
 * @param degree its outgoing edges
 * @param reach at hop 1, 2 and so on
 * @param low with {@code high}, bounds the last hop at 95%
 * @param exact whether the last hop was counted rather than estimated
 */
public record Node(
        String id,
        String type,
        String label,
        int degree,
        List<Long> reach,
        long low,
        long high,
        boolean exact,
        double harmonic,
        boolean inCover) {
    public static Node of(NodeReach value) {
        return new Node(
                value.id().toString(),
                value.id().type(),
                NodeKind.label(value.id().toString()),
                value.degree(),
                value.reach(),
                value.low(),
                value.high(),
                value.exact(),
                value.harmonic(),
                value.inCover());
    }

    public Node labelled(String other) {
        return new Node(id, type, other, degree, reach, low, high, exact, harmonic, inCover);
    }

    /** The same node with a reach that a search has counted. */
    Node counted(List<Long> counts) {
        long last = counts.get(counts.size() - 1);
        return of(new NodeReach(NodeId.of(id), counts, last, last, true, inCover))
                .labelled(label);
    }

    public static List<String> ids(List<NodeId> nodes) {
        return nodes.stream().map(NodeId::toString).toList();
    }
}
