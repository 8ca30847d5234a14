package io.groundswell.topology.stage.shard.trend;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.algorithms.reach.PublishedReach;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.result.NodeKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A shard's highest nodes by reach as a window closed: the first {@link #PLACES} overall, without documents and sentiments, and of each
 * common type. A node that is in several of these lists is stored once.
 *
 * <pre>format | types | for each node: id | reach at each hop | reach - low | high - reach | exact | in the cover</pre>
 *
 * @param types the types whose first places are all among the nodes
 */
public record TopAtClose(List<String> types, List<NodeReach> nodes) {
    public static final int PLACES = 100;

    private static final int MOST_TYPES = 8;

    static TopAtClose of(PublishedReach published, int hops) {
        Map<String, Integer> counts = published.types();
        // Documents mostly tie, so ranking them would read every one.
        List<String> types = counts.entrySet().stream()
                .filter(type -> !type.getKey().equals(NodeKind.DOCUMENT.type()))
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed().thenComparing(Map.Entry::getKey))
                .limit(MOST_TYPES)
                .map(Map.Entry::getKey)
                .toList();
        Map<NodeId, NodeReach> nodes = new LinkedHashMap<>();
        Consumer<NodeReach> keep = node -> nodes.put(node.id(), node);
        types.forEach(type -> published.topOfTypes(hops, type::equals, PLACES).forEach(keep));
        if (types.size() < counts.size()) {
            published.top(hops, null, PLACES).forEach(keep);
        }
        if (counts.keySet().stream().anyMatch(type -> NodeKind.isRanked(type) && !types.contains(type))) {
            published.topOfTypes(hops, NodeKind::isRanked, PLACES).forEach(keep);
        }
        return new TopAtClose(types, List.copyOf(nodes.values()));
    }

    byte[] toBytes() {
        ByteWriter out = ByteWriter.versioned();
        out.list(types, out::text);
        for (NodeReach node : nodes) {
            out.node(node.id()).list(node.reach(), out::number);
            out.number(node.lastHop() - node.low())
                    .number(node.high() - node.lastHop())
                    .flag(node.exact())
                    .flag(node.inCover());
        }
        return out.toBytes();
    }

    static TopAtClose fromBytes(byte[] bytes) {
        ByteReader in = ByteReader.versioned(bytes);
        List<String> types = Stream.generate(in::text).limit(in.integer()).toList();
        List<NodeReach> nodes = new ArrayList<>();
        while (in.hasMore()) {
            NodeId id = in.node();
            List<Long> reach = Stream.generate(in::number).limit(in.integer()).toList();
            long last = reach.get(reach.size() - 1);
            nodes.add(new NodeReach(id, reach, last - in.number(), last + in.number(), in.flag(), in.flag()));
        }
        return new TopAtClose(types, nodes);
    }
}
