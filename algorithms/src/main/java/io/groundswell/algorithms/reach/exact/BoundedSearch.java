package io.groundswell.algorithms.reach.exact;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.graph.NodeSet;
import io.groundswell.algorithms.graph.NodeTable;
import io.groundswell.algorithms.graph.Successors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Counts the reach of some nodes of a graph that is held elsewhere, within a budget. It copies the edges around those nodes, hop by hop, and
 * runs a {@link BitParallelSearch} on the copy. Later calls use the same copy, and share the budget.
 */
public final class BoundedSearch {
    /** The most bits for all sources at all nodes. The search keeps three such arrays, which then take 48 MB. */
    private static final int MOST_BITS = 1 << 27;

    /**
     * The limits of all calls together.
     *
     * @param nodes the most nodes in the copy
     * @param edges the most edges in the copy
     * @param steps no further search starts once edges have been followed so often
     */
    public record Budget(int nodes, int edges, long steps) {}

    /** Where the edges are held. */
    public interface Source {
        /** Hands over the successors of some nodes. A node's pieces must directly follow each other. It must let an exception pass. */
        void list(List<NodeId> nodes, Consumer<Piece> sink);
    }

    /**
     * Some of the successors of some nodes.
     *
     * @param sizes for each of the nodes, how many of the targets are its own
     * @param targets node after node, as places in {@code names}
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Piece(List<NodeId> nodes, int[] sizes, List<NodeId> names, int[] targets) {}

    /** The message says which limit was passed. The search cannot be used any more. */
    public static final class OverBudget extends RuntimeException {
        OverBudget(String verb, long limit, String unit) {
            super(String.format(Locale.ROOT, "the search would %s more than %,d %s", verb, limit, unit));
        }
    }

    private final Source source;
    private final int hops;
    private final Budget budget;
    private final NodeTable ids = new NodeTable();
    private final Copy copy = new Copy();

    /** Indexed by node: for how many hops from it the copy has every edge. */
    private byte[] copiedHops = {};

    private long steps;

    public BoundedSearch(Source source, int hops, Budget budget) {
        this.source = source;
        this.hops = hops;
        this.budget = budget;
    }

    /** Each node's reach at every hop from 1. Throws {@link OverBudget}. */
    public List<List<Long>> reach(List<NodeId> nodes) {
        int[] sources = nodes.stream().mapToInt(this::intern).toArray();
        copyAround(sources);
        int fitting = Math.max(1, MOST_BITS / Long.SIZE / Math.max(1, ids.end())) * Long.SIZE;
        int atOnce = Math.min(sources.length, Math.min(fitting, BitParallelSearch.MOST_SOURCES));
        BitParallelSearch search = new BitParallelSearch(copy, ids.end(), atOnce);
        List<List<Long>> reach = new ArrayList<>();
        for (int first = 0; first < sources.length; first += atOnce) {
            // The searches so far show what the rest will cost, so a hopeless count ends early.
            long expected = first == 0 ? 0 : search.steps() * sources.length / first;
            if (steps + expected > budget.steps) {
                throw new OverBudget("take", budget.steps, "steps");
            }
            int[] found =
                    search.reach(Arrays.copyOfRange(sources, first, Math.min(sources.length, first + atOnce)), hops);
            for (int at = 0; at < found.length; at += hops) {
                reach.add(Arrays.stream(found, at, at + hops)
                        .asLongStream()
                        .boxed()
                        .toList());
            }
        }
        steps += search.steps();
        return reach;
    }

    /** Throws {@link OverBudget} if a node that reaches so many others could not be counted. */
    public void requireRoomFor(long reach) {
        if (reach > budget.nodes) {
            throw new OverBudget("visit", budget.nodes, "nodes");
        }
    }

    private void copyAround(int[] sources) {
        NodeSet frontier = new NodeSet();
        Arrays.stream(sources).forEach(frontier::add);
        for (int left = hops; left > 0; left--) {
            IntArrayList shallow = new IntArrayList();
            List<NodeId> unread = new ArrayList<>();
            while (!frontier.isEmpty()) {
                int node = frontier.pop();
                if (copiedHops[node] == 0) {
                    unread.add(ids.id(node));
                }
                if (copiedHops[node] < left) {
                    copiedHops[node] = (byte) left;
                    shallow.add(node);
                }
            }
            source.list(unread, this::add);
            if (left > 1) {
                shallow.forEach(node ->
                        copy.targets.subList(copy.start(node), copy.end(node)).forEach(frontier::add));
            }
        }
    }

    private void add(Piece piece) {
        if (copy.targets.size() + piece.targets.length > budget.edges) {
            throw new OverBudget("read", budget.edges, "edges");
        }
        int[] named = piece.names.stream().mapToInt(this::intern).toArray();
        int cell = 0;
        for (int place = 0; place < piece.nodes.size(); place++) {
            int node = ids.find(piece.nodes.get(place));
            if (copy.starts[node] == copy.ends[node]) {
                copy.starts[node] = copy.targets.size();
            }
            for (int end = cell + piece.sizes[place]; cell < end; cell++) {
                copy.targets.add(named[piece.targets[cell]]);
            }
            copy.ends[node] = copy.targets.size();
        }
    }

    private int intern(NodeId id) {
        int node = ids.intern(id);
        requireRoomFor(ids.size());
        if (node >= copiedHops.length) {
            copiedHops = Arrays.copyOf(copiedHops, ids.capacity());
            copy.starts = Arrays.copyOf(copy.starts, ids.capacity());
            copy.ends = Arrays.copyOf(copy.ends, ids.capacity());
        }
        return node;
    }

    private static final class Copy implements Successors {
        final IntArrayList targets = new IntArrayList();
        int[] starts = {};
        int[] ends = {};

        @Override
        public int start(int node) {
            return starts[node];
        }

        @Override
        public int end(int node) {
            return ends[node];
        }

        @Override
        public int neighbour(int cell) {
            return targets.getInt(cell);
        }
    }
}
