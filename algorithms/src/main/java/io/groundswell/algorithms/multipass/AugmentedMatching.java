package io.groundswell.algorithms.multipass;

import io.groundswell.algorithms.graph.EdgeSequence;
import io.groundswell.algorithms.graph.NeighbourArrays;
import io.groundswell.algorithms.graph.NodeTable;
import io.groundswell.algorithms.graph.Pair;
import io.groundswell.algorithms.summary.Components;
import io.groundswell.algorithms.summary.KeptEdge;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A matching of an undirected graph that grows by augmenting paths from pass to pass, with a proof of how far it can be from the largest.
 *
 * <p>Each pass looks only at the edges that {@link BlossomSearch#couldHelp could help}. It keeps a maximal matching of them, and up to two
 * more at each node. The matching is then made a largest one of all the edges kept so far. So a pass adds at most 1.5 edges per node to
 * the memory. The first pass keeps the matching that one greedy pass finds, so the result is never smaller than that, and is at least half
 * the largest.
 *
 * <p>Each pass gives two upper bounds. First, a matching has no more edges that could not help than the present matching has
 * edges. Of the edges that could help, it has at most twice as many as their maximal matching. Second, a matching has at most one edge for
 * each inner node, plus one for each two nodes of a component of the graph without the inner nodes (Tutte and Berge).
 * Once no edge could help, the matching is a largest one.
 */
public final class AugmentedMatching {
    private static final int SPARE_EDGES_PER_NODE = 2;

    private final int[] mates;
    private final LongArrayList kept = new LongArrayList();
    private int size;
    private int largestAtMost;

    /** Reads the edges up to so many times, and stops earlier once the matching is proved to be a largest one. */
    public AugmentedMatching(EdgeSequence edges, int passes) {
        mates = new int[edges.nodes()];
        Arrays.fill(mates, NodeTable.NONE);
        largestAtMost = edges.nodes() / 2;
        BlossomSearch search = augment();
        for (int pass = 0; pass < passes && size < largestAtMost; pass++) {
            Components withoutInner = new Components();
            int disjoint = keepHelpful(edges, search, withoutInner);
            long inner =
                    IntStream.range(0, mates.length).filter(search::isInner).count();
            largestAtMost = (int)
                    Math.min(largestAtMost, Math.min(size + 2L * disjoint, inner + withoutInner.matchingAtMost()));
            search = disjoint > 0 ? augment() : search;
        }
    }

    public List<KeptEdge> matching() {
        return IntStream.range(0, mates.length)
                .filter(node -> node < mates[node])
                .mapToObj(node -> new KeptEdge(node, mates[node], 1))
                .toList();
    }

    /** No matching of this graph has more edges than this. */
    public int largestAtMost() {
        return largestAtMost;
    }

    /** Bytes of heap between two passes. */
    public long bytes() {
        return 4L * mates.length + 8L * kept.elements().length;
    }

    /** Takes one pass, and returns the size of the maximal matching among the edges that could help. */
    private int keepHelpful(EdgeSequence edges, BlossomSearch search, Components withoutInner) {
        BitSet matched = new BitSet();
        byte[] spare = new byte[mates.length];
        edges.forEachEdge((a, b) -> {
            if (!search.isInner(a) && !search.isInner(b)) {
                withoutInner.join(a, b);
            }
            if (!search.couldHelp(a, b)) {
                return;
            }
            if (!matched.get(a) && !matched.get(b)) {
                matched.set(a);
                matched.set(b);
                kept.add(Pair.ordered(a, b));
                matchIfBothFree(a, b);
            } else if (spare[a] < SPARE_EDGES_PER_NODE && spare[b] < SPARE_EDGES_PER_NODE) {
                spare[a]++;
                spare[b]++;
                kept.add(Pair.ordered(a, b));
            }
        });
        return matched.cardinality() / 2;
    }

    private void matchIfBothFree(int a, int b) {
        if (mates[a] == NodeTable.NONE && mates[b] == NodeTable.NONE) {
            mates[a] = b;
            mates[b] = a;
        }
    }

    private BlossomSearch augment() {
        BlossomSearch search = new BlossomSearch(
                new NeighbourArrays(
                        mates.length,
                        kept.size(),
                        edge -> Pair.first(kept.getLong(edge)),
                        edge -> Pair.second(kept.getLong(edge))),
                mates);
        size = (int) Arrays.stream(mates).filter(mate -> mate != NodeTable.NONE).count() / 2;
        return search;
    }
}
