package io.groundswell.algorithms.graph;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleDirectedGraph;
import org.jgrapht.graph.SimpleGraph;

/** Distinct edges in memory, which counts how often it is read. */
public final class ListedEdges implements EdgeSequence {
    private final EdgeBuffer buffer = new EdgeBuffer();
    private final Set<List<Integer>> listed = new HashSet<>();
    private final boolean directed;
    public int passes;

    /** An undirected edge is listed one way only. */
    public ListedEdges(boolean directed) {
        this.directed = directed;
    }

    /** From a few lone edges to nearly complete. */
    public static ListedEdges any(Random random, int mostNodes, boolean directed) {
        int nodes = 2 + random.nextInt(mostNodes - 1);
        return new ListedEdges(directed)
                .addRandom(
                        random, 0, nodes, 1 + (int) (nodes * Math.pow(nodes, Math.pow(random.nextDouble(), 3)) / 1.5));
    }

    /** A few nodes have most of the edges. */
    public static ListedEdges skewed(Random random, int nodes, int tries, boolean directed) {
        ListedEdges edges = new ListedEdges(directed);
        for (int i = 0; i < tries; i++) {
            edges.add(random.nextInt(nodes), (int) Math.pow(nodes, random.nextDouble()) - 1);
        }
        return edges;
    }

    public ListedEdges addRandom(Random random, int first, int nodes, int tries) {
        for (int i = 0; i < tries; i++) {
            add(first + random.nextInt(nodes), first + random.nextInt(nodes));
        }
        return this;
    }

    /** The numbers become ids. A repeated edge or a self-loop is dropped. */
    public void add(int source, int target) {
        if (listed.add(directed || source < target ? List.of(source, target) : List.of(target, source))) {
            buffer.add(NodeId.of(String.valueOf(source)), NodeId.of(String.valueOf(target)));
        }
    }

    /** The same graph, on the nodes' indices. */
    public org.jgrapht.Graph<Integer, DefaultEdge> exact() {
        org.jgrapht.Graph<Integer, DefaultEdge> graph =
                directed ? new SimpleDirectedGraph<>(DefaultEdge.class) : new SimpleGraph<>(DefaultEdge.class);
        IntStream.range(0, nodes()).forEach(graph::addVertex);
        buffer.forEachEdge(graph::addEdge);
        return graph;
    }

    @Override
    public int nodes() {
        return buffer.nodes();
    }

    @Override
    public NodeId id(int node) {
        return buffer.id(node);
    }

    @Override
    public void forEachBlock(BlockSink sink) {
        passes++;
        buffer.forEachBlock(sink);
    }
}
