package io.groundswell.benchmarks;

import io.groundswell.algorithms.graph.EdgeSequence;
import io.groundswell.algorithms.graph.Pair;
import io.groundswell.connectors.input.Input;
import io.groundswell.connectors.input.ReadOptions;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Op;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A graph's distinct edges in file order, without self-loops, as indices into its ids. */
final class GraphFile {
    final List<String> ids = new ArrayList<>();
    final IntArrayList sources = new IntArrayList();
    final IntArrayList targets = new IntArrayList();

    /** 2 if the graph is undirected, and each edge is therefore followed by its reverse. Otherwise 1. */
    private final int directions;

    /** An empty graph, to be filled. */
    GraphFile() {
        directions = 1;
    }

    GraphFile(Path file) {
        this(file, false);
    }

    GraphFile(Path file, boolean undirected) {
        directions = undirected ? 2 : 1;
        Map<String, Integer> indices = new HashMap<>();
        LongOpenHashSet seen = new LongOpenHashSet();
        try (Input input = Input.open(List.of(file.toString()), ReadOptions.defaults())) {
            input.forEach((event, place) -> {
                if (!(event instanceof Edge edge) || edge.op() != Op.INSERT) {
                    throw new InvalidEvent("a benchmark's graph holds only inserts of edges");
                }
                int source = index(indices, edge.source());
                int target = index(indices, edge.target());
                if (source != target
                        && seen.add(undirected ? Pair.unordered(source, target) : Pair.ordered(source, target))) {
                    sources.add(source);
                    targets.add(target);
                    if (undirected) {
                        sources.add(target);
                        targets.add(source);
                    }
                }
            });
        }
    }

    int size() {
        return sources.size();
    }

    void forEach(EdgeSequence.EdgeVisitor visitor) {
        for (int edge = 0; edge < size(); edge++) {
            visitor.visit(sources.getInt(edge), targets.getInt(edge));
        }
    }

    /**
     * Returns the positions of the last {@code count} edges of a seeded shuffle, but at most half of all edges. The two
     * directions of an undirected edge stay together, and count as two.
     */
    int[] lastShuffled(int count) {
        int edges = size() / directions;
        int[] shuffled = IntArrays.shuffle(IntStream.range(0, edges).toArray(), new Random(1));
        return Arrays.stream(shuffled, edges - Math.min(count / directions, edges / 2), edges)
                .flatMap(edge -> IntStream.range(directions * edge, directions * (edge + 1)))
                .toArray();
    }

    Stream<Edge> events(Instant time) {
        return IntStream.range(0, size())
                .mapToObj(i -> new Edge(ids.get(sources.getInt(i)), ids.get(targets.getInt(i)), Op.INSERT, time, null));
    }

    /**
     * Makes an edge that resembles the graph's own: from the source of a random edge to the target of one that follows
     * it closely in the file.
     */
    Edge nearbyEdge(Random random) {
        int edge = random.nextInt(size());
        return new Edge(
                ids.get(sources.getInt(edge)),
                ids.get(targets.getInt((edge + 1 + random.nextInt(100)) % size())),
                Op.INSERT,
                Testbed.START,
                null);
    }

    private int index(Map<String, Integer> indices, String id) {
        return indices.computeIfAbsent(id, any -> {
            ids.add(id);
            return ids.size() - 1;
        });
    }
}
