package io.groundswell.algorithms.community;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

    /** Each node's community. They are numbered from 0, the largest first. */
    public static int[] communities(int nodes, List<Link> links) {
        int[] communities = IntStream.range(0, nodes).toArray();
        List<Link> level = links;
        for (int size = nodes, before = nodes + 1; size < before; ) {
            int[] merged = bySize(moveNodes(size, level));
            Arrays.setAll(communities, node -> merged[communities[node]]);
            level = contract(level, merged);
            before = size;
            size = Arrays.stream(merged).max().orElse(-1) + 1;
        }
        return bySize(communities);
    }

    private static int[] moveNodes(int nodes, List<Link> links) {
        List<List<Link>> around =
                Stream.<List<Link>>generate(ArrayList::new).limit(nodes).toList();
        double[] degree = new double[nodes];
        for (Link link : links) {
            degree[link.a] += link.weight;
            degree[link.b] += link.weight;
            if (link.a != link.b) {
                around.get(link.a).add(link);
                around.get(link.b).add(link);
            }
        }
        double total = Arrays.stream(degree).sum();
        int[] community = IntStream.range(0, nodes).toArray();
        double[] volume = degree.clone();
        double[] linked = new double[nodes];
        for (boolean moved = total > 0; moved; ) {
            moved = false;
            for (int node = 0; node < nodes; node++) {
                for (Link link : around.get(node)) {
                    linked[community[link.a + link.b - node]] += link.weight;
                }
                int own = community[node];
                volume[own] -= degree[node];
                double bestGain = linked[own] - volume[own] * degree[node] / total;
                for (Link link : around.get(node)) {
                    int other = community[link.a + link.b - node];
                    double gain = linked[other] - volume[other] * degree[node] / total;
                    if (gain > bestGain + LEAST_GAIN * total) {
                        bestGain = gain;
                        community[node] = other;
                    }
                }
                for (Link link : around.get(node)) {
                    linked[community[link.a + link.b - node]] = 0;
                }
                volume[community[node]] += degree[node];
                moved |= community[node] != own;
            }
        }
        return community;
    }

    private static List<Link> contract(List<Link> links, int[] community) {
        Map<Long, Double> weights = new TreeMap<>();
        for (Link link : links) {
            long low = Math.min(community[link.a], community[link.b]);
            weights.merge(low << 32 | Math.max(community[link.a], community[link.b]), link.weight, Double::sum);
        }
        return weights.entrySet().stream()
                .map(pair ->
                        new Link((int) (pair.getKey() >>> 32), pair.getKey().intValue(), pair.getValue()))
                .toList();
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
