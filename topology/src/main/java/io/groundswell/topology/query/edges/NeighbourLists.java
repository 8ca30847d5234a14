package io.groundswell.topology.query.edges;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.query.nodes.Node;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.stage.shard.ShardReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads nodes' neighbours from all shards. A node's successors are on its own shard, and its predecessors on theirs.
 *
 * @param undirected whether the shards hold every edge in both directions
 */
record NeighbourLists(Partitions partitions, boolean undirected) {
    /** Each node's edges in both directions. A pair of opposite edges counts twice, unless the graph is undirected. */
    Map<String, Long> degrees(Collection<String> ids) {
        List<String> asked = List.copyOf(ids);
        List<List<Integer>> answers = partitions.each(new Degrees(asked));
        Map<String, Long> degrees = new HashMap<>();
        for (int i = 0; i < asked.size(); i++) {
            long degree = 0;
            for (List<Integer> ofShard : answers) {
                degree += ofShard.get(i);
            }
            degrees.put(asked.get(i), undirected ? degree / 2 : degree);
        }
        return degrees;
    }

    /** Each node's neighbours in both directions. A {@code share} below 1 keeps only that share of them, picked by hash. */
    Map<String, Set<String>> sample(Collection<String> ids, double share) {
        return union(new Lists(List.copyOf(ids), !undirected, share, null));
    }

    /** Each node's successors among some nodes, and with {@code bothWays} its predecessors too. */
    Map<String, Set<String>> among(Collection<String> ids, Collection<String> others, boolean bothWays) {
        return union(new Lists(List.copyOf(ids), bothWays && !undirected, 1, List.copyOf(others)));
    }

    private Map<String, Set<String>> union(Lists query) {
        Map<String, Set<String>> all = new HashMap<>();
        for (Map<String, List<String>> ofShard : partitions.each(query)) {
            ofShard.forEach((id, found) ->
                    all.computeIfAbsent(id, any -> new HashSet<>()).addAll(found));
        }
        return all;
    }

    record Degrees(List<String> ids) implements PartitionQuery.OfShard<List<Integer>> {
        @Override
        public List<Integer> run(ShardReader shard) {
            List<Integer> degrees = new ArrayList<>();
            shard.inSlices(
                    ids.stream().map(NodeId::of).toList(), id -> degrees.add(shard.graph(graph -> graph.edgesAt(id))));
            return degrees;
        }
    }

    record Lists(
            List<String> ids,
            boolean predecessorsToo,
            double share,
            @Nullable List<String> among) implements PartitionQuery.OfShard<Map<String, List<String>>> {
        private static final int NEIGHBOURS_PER_PIECE = 1000;

        /** A place in one node's successors or predecessors. */
        private record Cursor(NodeId node, boolean successors, int position, List<NodeId> found) {}

        @Override
        public Map<String, List<String>> run(ShardReader shard) {
            Set<NodeId> wanted =
                    among == null ? null : among.stream().map(NodeId::of).collect(Collectors.toSet());
            Predicate<NodeId> keep =
                    wanted == null ? node -> Integer.toUnsignedLong(node.token()) < share * 0x1p32 : wanted::contains;
            Map<String, List<NodeId>> found = new HashMap<>();
            Deque<Cursor> left = new ArrayDeque<>();
            for (String id : ids) {
                List<NodeId> ofNode = found.computeIfAbsent(id, any -> new ArrayList<>());
                left.add(new Cursor(NodeId.of(id), true, 0, ofNode));
                if (predecessorsToo) {
                    left.add(new Cursor(NodeId.of(id), false, 0, ofNode));
                }
            }
            shard.inSlices(() -> {
                Cursor at = left.poll();
                if (at == null) {
                    return false;
                }
                int next = shard.graph(graph ->
                        graph.listNeighbours(at.node, at.successors, at.position, NEIGHBOURS_PER_PIECE, node -> {
                            if (keep.test(node)) {
                                at.found.add(node);
                            }
                        }));
                if (next >= 0) {
                    left.push(new Cursor(at.node, at.successors, next, at.found));
                }
                return true;
            });
            return found.entrySet().stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, entry -> Node.ids(entry.getValue())));
        }
    }
}
