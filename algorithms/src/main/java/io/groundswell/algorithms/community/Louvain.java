package io.groundswell.algorithms.community;

import io.groundswell.algorithms.graph.EdgeSequence;
import io.groundswell.algorithms.graph.NeighbourArrays;
import io.groundswell.algorithms.graph.Pair;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Communities of a weighted, undirected graph, by the Louvain method (Blondel and others, 2008). Each node moves to the neighbouring community
 * that raises the modularity most, until none moves. Each community then becomes one node, and the same is done again. Nodes are visited in the order of their numbers, so the result is always the same.
 */
public final class Louvain {
    /** A smaller gain is rounding error, on which two nodes could swap for ever. */
    private static final double LEAST_GAIN = 1e-12;

    /** An edge between two nodes, or from a node to itself. The weight is above 0. */
    public record Link(int a, int b, double weight) {}

    private Louvain() {}

    /** The links of one level, column by column. */
    private record Links(IntArrayList a, IntArrayList b, DoubleArrayList weights) {
        Links() {
            this(new IntArrayList(), new IntArrayList(), new DoubleArrayList());
        }

        void add(int first, int second, double weight) {
            a.add(first);
            b.add(second);
            weights.add(weight);
        }
    }

    /** Each node's community. They are numbered from 0, the largest first. */
    public static int[] communities(int nodes, List<Link> links) {
        Links all = new Links();
        links.forEach(link -> all.add(link.a, link.b, link.weight));
        return communities(nodes, all);
    }

    /** The same for edges that each weigh 1, and are listed one way only. They are held in memory, at about 50 bytes each. */
    public static int[] communities(EdgeSequence edges) {
        Links all = new Links();
        edges.forEachEdge((a, b) -> all.add(a, b, 1));
        return communities(edges.nodes(), all);
    }

    private static int[] communities(int nodes, Links links) {
        int[] communities = IntStream.range(0, nodes).toArray();
        Links level = links;
        for (int size = nodes, before = nodes + 1; size < before; ) {
            int[] merged = bySize(moveNodes(size, level));
            Arrays.setAll(communities, node -> merged[communities[node]]);
            level = contract(level, merged);
            before = size;
            size = Arrays.stream(merged).max().orElse(-1) + 1;
        }
        return bySize(communities);
    }

    private static int[] moveNodes(int nodes, Links links) {
        NeighbourArrays around = new NeighbourArrays(nodes, links.a.size(), links.a::getInt, links.b::getInt);
        double[] degree = new double[nodes];
        for (int link = 0; link < links.a.size(); link++) {
            degree[links.a.getInt(link)] += links.weights.getDouble(link);
            degree[links.b.getInt(link)] += links.weights.getDouble(link);
        }
        double total = Arrays.stream(degree).sum();
        int[] community = IntStream.range(0, nodes).toArray();
        double[] volume = degree.clone();
        double[] linked = new double[nodes];
        for (boolean moved = total > 0; moved; ) {
            moved = false;
            for (int node = 0; node < nodes; node++) {
                for (int cell = around.start(node); cell < around.end(node); cell++) {
                    linked[community[around.neighbour(cell)]] += links.weights.getDouble(around.edge(cell));
                }
                int own = community[node];
                volume[own] -= degree[node];
                double bestGain = linked[own] - volume[own] * degree[node] / total;
                for (int cell = around.start(node); cell < around.end(node); cell++) {
                    int other = community[around.neighbour(cell)];
                    double gain = linked[other] - volume[other] * degree[node] / total;
                    if (gain > bestGain + LEAST_GAIN * total) {
                        bestGain = gain;
                        community[node] = other;
                    }
                }
                for (int cell = around.start(node); cell < around.end(node); cell++) {
                    linked[community[around.neighbour(cell)]] = 0;
                }
                volume[community[node]] += degree[node];
                moved |= community[node] != own;
            }
        }
        return community;
    }

    private static Links contract(Links links, int[] community) {
        Long2DoubleOpenHashMap weights = new Long2DoubleOpenHashMap();
        for (int link = 0; link < links.a.size(); link++) {
            weights.addTo(
                    Pair.unordered(community[links.a.getInt(link)], community[links.b.getInt(link)]),
                    links.weights.getDouble(link));
        }
        Links contracted = new Links();
        weights.keySet()
                .longStream()
                .sorted()
                .forEachOrdered(pair -> contracted.add(Pair.first(pair), Pair.second(pair), weights.get(pair)));
        return contracted;
    }

    /** The same communities, numbered from 0 by falling size. Of two equal ones, that with the lower node comes first. */
    private static int[] bySize(int[] community) {
        int[] sizes = new int[community.length];
        Arrays.stream(community).forEach(label -> sizes[label]++);
        List<Integer> order = Arrays.stream(community)
                .distinct()
                .boxed()
                .sorted(Comparator.comparingInt(label -> -sizes[label]))
                .toList();
        int[] numbers = new int[community.length];
        IntStream.range(0, order.size()).forEach(number -> numbers[order.get(number)] = number);
        return Arrays.stream(community).map(label -> numbers[label]).toArray();
    }
}
