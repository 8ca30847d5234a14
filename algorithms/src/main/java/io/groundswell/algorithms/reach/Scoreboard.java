package io.groundswell.algorithms.reach;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.graph.NodeTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The values of a shard's own nodes as last published. It shares nothing with the counters, so it can be read while a
 * batch is being worked through.
 */
public final class Scoreboard {
    /** Stands for harmonic centrality where a hop names a measure. */
    public static final int HARMONIC = 0;

    private final Precision precision;
    private final int hops;
    private final NodeTable nodes;
    private final Ranking ranking;

    /** By node and hop. A node that is not on the board has 0 at hop 1. */
    private int[] reach = {};

    private long[] letterPairs = {};
    private boolean[] exact = {};
    private boolean[] inCover = {};
    private int size;
    private int coverSize;

    Scoreboard(Precision precision, int hops, NodeTable nodes) {
        this.precision = precision;
        this.hops = hops;
        this.nodes = nodes;
        this.ranking = new Ranking(
                new Ranking.Values() {
                    @Override
                    public double value(int node, int measure) {
                        return measure == HARMONIC
                                ? harmonic(reach, node * hops, hops)
                                : reach[node * hops + measure - 1];
                    }

                    @Override
                    public NodeId id(int node) {
                        return nodes.id(node);
                    }
                },
                hops + 1);
    }

    /** The number of nodes. */
    public int size() {
        return size;
    }

    public int coverSize() {
        return coverSize;
    }

    /** The number of nodes of each type. */
    public Map<String, Integer> types() {
        return ranking.types();
    }

    public Optional<NodeReach> get(NodeId id) {
        int node = nodes.find(id);
        return node != NodeTable.NONE && has(node) ? Optional.of(read(node)) : Optional.empty();
    }

    /**
     * The highest nodes, highest first, ties by id.
     *
     * @param measure a hop, or {@link #HARMONIC}
     * @param type the only type to rank, or null for all
     */
    public List<NodeReach> top(int measure, @Nullable String type, int limit) {
        if (measure < 0 || measure > hops) {
            throw new IllegalArgumentException("hops must be from 1 to " + hops + ", not " + measure);
        }
        return Arrays.stream(ranking.top(measure, type, limit, node -> true))
                .mapToObj(this::read)
                .toList();
    }

    /** The highest nodes at the last hop that pass a filter. An ASCII id that passes it must hold the text, in any case. */
    public List<NodeReach> search(byte[] text, Predicate<NodeId> filter, int limit) {
        long wanted = LetterPairs.of(text);
        return Arrays.stream(ranking.top(
                        hops,
                        null,
                        limit,
                        node -> (letterPairs[node] & wanted) == wanted && filter.test(nodes.id(node))))
                .mapToObj(this::read)
                .toList();
    }

    /**
     * Lists the next nodes from a cursor, which starts at 0. A node that stays on the board meanwhile is listed once.
     *
     * @return the cursor to go on from, or -1 at the end
     */
    public int list(int cursor, int limit, Consumer<NodeReach> sink) {
        int node = cursor;
        for (int listed = 0; node < nodes.end() && listed < limit; node++) {
            if (has(node)) {
                sink.accept(read(node));
                listed++;
            }
        }
        return node < nodes.end() ? node : -1;
    }

    static double harmonic(int[] reach, int offset, int hops) {
        // In units of 1/2520, which every hop up to 10 divides, the sum is exact and equal values tie.
        long sum = 0;
        for (int hop = 1, inner = 1; hop <= hops; inner = reach[offset + hop - 1], hop++) {
            sum += (long) (reach[offset + hop - 1] - inner) * (2520 / hop);
        }
        return sum / 2520.0;
    }

    void grow(int capacity) {
        reach = Arrays.copyOf(reach, capacity * hops);
        exact = Arrays.copyOf(exact, capacity);
        letterPairs = Arrays.copyOf(letterPairs, capacity);
        inCover = Arrays.copyOf(inCover, capacity);
        ranking.grow(capacity);
    }

    /** Tells whether the node's reach, or its exactness, changed. */
    boolean put(int node, int[] values, boolean counted, boolean covered) {
        if (!has(node)) {
            size++;
            letterPairs[node] = LetterPairs.of(nodes.id(node).utf8());
        }
        setInCover(node, covered);
        if (exact[node] == counted && Arrays.equals(values, 0, hops, reach, node * hops, (node + 1) * hops)) {
            return false;
        }
        exact[node] = counted;
        System.arraycopy(values, 0, reach, node * hops, hops);
        ranking.update(node);
        return true;
    }

    /** Tells whether the node was on the board. */
    boolean remove(int node) {
        if (!has(node)) {
            return false;
        }
        ranking.remove(node);
        reach[node * hops] = 0;
        setInCover(node, false);
        size--;
        return true;
    }

    private boolean has(int node) {
        return reach[node * hops] != 0;
    }

    private void setInCover(int node, boolean covered) {
        coverSize += Boolean.compare(covered, inCover[node]);
        inCover[node] = covered;
    }

    private NodeReach read(int node) {
        Long[] values = new Long[hops];
        Arrays.setAll(values, hop -> (long) reach[node * hops + hop]);
        long last = values[hops - 1];
        long low = exact[node] ? last : Math.min(last, Math.max(values[0], precision.low(last)));
        long high = exact[node] ? last : precision.high(last);
        return new NodeReach(nodes.id(node), List.of(values), low, high, exact[node], inCover[node]);
    }
}
