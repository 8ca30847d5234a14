package io.groundswell.algorithms.reach.shard;

import io.groundswell.algorithms.graph.Graph;
import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.algorithms.reach.exact.BitParallelSearch;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Counts every node's reach exactly, by {@link BitParallelSearch}. A search takes about 200 bytes per node, and up to four run in parallel. */
public final class ExactReach {
    private static final int SOURCES = BitParallelSearch.MOST_SOURCES;

    private ExactReach() {}

    /** Every node with its exact reach up to a hop, in no particular order. The shard must hold the whole graph. */
    public static List<NodeReach> of(ReachShard shard, int hops) {
        Graph graph = shard.graph();
        int nodes = shard.nodes().end();
        int[] reach = new int[Math.multiplyExact(nodes, hops)];
        AtomicInteger nextSource = new AtomicInteger();
        IntStream.range(0, Math.min(Runtime.getRuntime().availableProcessors(), 4))
                .parallel()
                .forEach(worker -> {
                    BitParallelSearch search = new BitParallelSearch(graph.out(), nodes, SOURCES);
                    for (int first = nextSource.getAndAdd(SOURCES);
                            first < nodes;
                            first = nextSource.getAndAdd(SOURCES)) {
                        int[] found = search.reach(
                                IntStream.range(first, Math.min(nodes, first + SOURCES))
                                        .toArray(),
                                hops);
                        System.arraycopy(found, 0, reach, first * hops, found.length);
                    }
                });
        return IntStream.range(0, nodes)
                .filter(graph::touches)
                .mapToObj(node -> {
                    List<Long> values = Arrays.stream(reach, node * hops, (node + 1) * hops)
                            .asLongStream()
                            .boxed()
                            .toList();
                    long last = values.get(hops - 1);
                    return new NodeReach(shard.nodes().id(node), values, last, last, true, shard.inCover(node));
                })
                .toList();
    }
}
