package io.groundswell.topology.query.nodes;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.graph.NodeTable;
import io.groundswell.algorithms.reach.exact.BoundedSearch;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.stage.shard.ShardReader;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads nodes' successors from the shards that own them, a page at a time, so that no call grows with a hub. */
record SuccessorPages(Partitions partitions) implements BoundedSearch.Source {
    private static final int NODES_PER_PAGE = 1000;
    private static final int EDGES_PER_PAGE = 50_000;
    private static final int EDGES_PER_PIECE = 1000;

    @Override
    public void list(List<NodeId> nodes, Consumer<BoundedSearch.Piece> sink) {
        nodes.stream()
                .collect(Collectors.groupingBy(node -> node.shard(partitions.count())))
                .forEach((shard, own) -> list(shard, own, sink));
    }

    private void list(int shard, List<NodeId> nodes, Consumer<BoundedSearch.Piece> sink) {
        for (int first = 0, position = 0; first < nodes.size(); ) {
            List<NodeId> asked = nodes.subList(first, Math.min(nodes.size(), first + NODES_PER_PAGE));
            Page page = partitions.ask(new Read(Node.ids(asked), position), shard);
            sink.accept(new BoundedSearch.Piece(
                    asked.subList(0, page.sizes.length),
                    page.sizes,
                    page.names.stream().map(NodeId::of).toList(),
                    page.targets));
            first += page.next < 0 ? page.sizes.length : page.sizes.length - 1;
            position = Math.max(0, page.next);
        }
    }

    /** As a {@link BoundedSearch.Piece} of the first nodes that were asked for. {@code next} is where the last of them goes on, or -1. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Page(int[] sizes, List<String> names, int[] targets, int next) {}

    /** {@code position} is where to start among the first node's successors. */
    record Read(List<String> ids, int position) implements PartitionQuery.OfShard<Page> {
        @Override
        public Page run(ShardReader shard) {
            List<NodeId> found = new ArrayList<>();
            IntArrayList sizes = IntArrayList.of(0);
            int[] next = {position};
            shard.inSlices(() -> {
                if (next[0] < 0) {
                    sizes.add(0);
                    next[0] = 0;
                }
                int last = sizes.size() - 1;
                int before = found.size();
                next[0] = shard.graph(graph -> graph.listNeighbours(
                        NodeId.of(ids.get(last)),
                        true,
                        next[0],
                        Math.min(EDGES_PER_PIECE, EDGES_PER_PAGE - before),
                        found::add));
                sizes.set(last, sizes.getInt(last) + found.size() - before);
                return found.size() < EDGES_PER_PAGE && (next[0] >= 0 || sizes.size() < ids.size());
            });
            NodeTable distinct = new NodeTable();
            int[] targets = found.stream().mapToInt(distinct::intern).toArray();
            return new Page(
                    sizes.toIntArray(),
                    IntStream.range(0, distinct.end())
                            .mapToObj(name -> distinct.id(name).toString())
                            .toList(),
                    targets,
                    next[0]);
        }
    }
}
