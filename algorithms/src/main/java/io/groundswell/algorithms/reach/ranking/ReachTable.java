package io.groundswell.algorithms.reach.ranking;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.graph.NodeTable;
import io.groundswell.algorithms.reach.HarmonicCentrality;
import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.algorithms.reach.PublishedReach;
import io.groundswell.algorithms.reach.counter.HllEstimator;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds the published values in one array, and keeps a {@link Ranking} of them. */
public final class ReachTable implements PublishedReach {
    private static final int EXACT = 1;
    private static final int IN_COVER = 2;

    private final HllEstimator estimator;
    private final int hops;
    private final NodeTable nodes;
    private final Ranking ranking;

    /** Indexed by hop − 1: the sum of all rows' reach. */
    private final List<LongAdder> pairs;

    /**
     * A row for each node: its flags, then its reach at each hop. The row of a node that is not in the table is all
     * zeros.
     */
    private int[] rows = {};

    private long[] bigrams = {};
    private int size;
    private int coverSize;

    public ReachTable(HllEstimator estimator, int hops, NodeTable nodes) {
        this.estimator = estimator;
        this.hops = hops;
        this.nodes = nodes;
        this.pairs = Stream.generate(LongAdder::new).limit(hops).toList();
        this.ranking = new Ranking(
                new Ranking.Values() {
                    @Override
                    public long value(int node, int measure) {
                        return measure == HARMONIC
                                ? HarmonicCentrality.units(rows, row(node) + 1, hops)
                                : rows[row(node) + measure];
                    }

                    @Override
                    public NodeId id(int node) {
                        return nodes.id(node);
                    }
                },
                hops + 1);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int coverSize() {
        return coverSize;
    }

    @Override
    public List<Long> pairsWithin() {
        return pairs.stream().map(LongAdder::sum).toList();
    }

    @Override
    public Map<String, Integer> types() {
        return ranking.types();
    }

    @Override
    public Optional<NodeReach> get(NodeId id) {
        int node = nodes.find(id);
        return node != NodeTable.NONE && has(node) ? Optional.of(read(node)) : Optional.empty();
    }

    @Override
    public List<NodeReach> top(int measure, @Nullable String type, int limit) {
        if (measure < 0 || measure > hops) {
            throw new IllegalArgumentException("hops must be from 1 to " + hops + ", not " + measure);
        }
        return Arrays.stream(ranking.top(measure, type, limit))
                .mapToObj(this::read)
                .toList();
    }

    @Override
    public List<NodeReach> topOfTypes(int measure, Predicate<String> types, int limit) {
        return Arrays.stream(ranking.topOfTypes(measure, types, limit))
                .mapToObj(this::read)
                .toList();
    }

    @Override
    public IdSearch search(byte[] text, Predicate<NodeId> filter, int limit) {
        return new Scan(BigramFilter.of(NodeId.wrap(text)), filter, limit);
    }

    @Override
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

    /** Loads into the cache what {@link #put} will read. The result only keeps the JIT from dropping the loads. */
    public int prefetch(int node) {
        return rows[row(node)] + rows[row(node) + hops] + ranking.prefetch(node);
    }

    public void grow(int capacity) {
        rows = Arrays.copyOf(rows, Math.multiplyExact(capacity, hops + 1));
        bigrams = Arrays.copyOf(bigrams, capacity);
        ranking.grow(capacity);
    }

    /** Adds a node or replaces its values, and tells whether its reach, or whether that is exact, changed. */
    public boolean put(int node, int[] values, boolean counted, boolean covered) {
        if (!has(node)) {
            size++;
            ranking.add(node);
            bigrams[node] = BigramFilter.of(nodes.id(node));
        }
        setInCover(node, covered);
        return update(node, values, counted);
    }

    /** A node's reach at hop 1, or 0 if it is not in the table. */
    public int firstHop(int node) {
        return rows[row(node) + 1];
    }

    public boolean inCover(int node) {
        return is(node, IN_COVER);
    }

    /**
     * Replaces the reach of a node that is in the table, and answers as {@link #put} does. Threads may update different
     * nodes at the same time.
     */
    public boolean update(int node, int[] values, boolean counted) {
        boolean differs = false;
        for (int hop = 1; hop <= hops; hop++) {
            if (rows[row(node) + hop] != values[hop - 1]) {
                pairs.get(hop - 1).add((long) values[hop - 1] - rows[row(node) + hop]);
                rows[row(node) + hop] = values[hop - 1];
                ranking.update(node, hop, values[hop - 1]);
                differs = true;
            }
        }
        if (differs) {
            ranking.update(node, HARMONIC, HarmonicCentrality.units(values, 0, hops));
        }
        if (is(node, EXACT) != counted) {
            rows[row(node)] ^= EXACT;
            differs = true;
        }
        return differs;
    }

    /** Removes a node, and tells whether it was in the table. */
    public boolean remove(int node) {
        if (!has(node)) {
            return false;
        }
        ranking.remove(node);
        setInCover(node, false);
        for (int hop = 1; hop <= hops; hop++) {
            pairs.get(hop - 1).add(-rows[row(node) + hop]);
        }
        Arrays.fill(rows, row(node), row(node + 1), 0);
        size--;
        return true;
    }

    private int row(int node) {
        return node * (hops + 1);
    }

    private boolean is(int node, int flag) {
        return (rows[row(node)] & flag) != 0;
    }

    private boolean has(int node) {
        return rows[row(node) + 1] != 0;
    }

    private void setInCover(int node, boolean covered) {
        if (is(node, IN_COVER) != covered) {
            rows[row(node)] ^= IN_COVER;
            coverSize += covered ? 1 : -1;
        }
    }

    private NodeReach read(int node) {
        Long[] values = new Long[hops];
        Arrays.setAll(values, hop -> (long) rows[row(node) + 1 + hop]);
        long last = values[hops - 1];
        long low = is(node, EXACT) ? last : Math.min(last, Math.max(values[0], estimator.low(last)));
        long high = is(node, EXACT) ? last : estimator.high(last);
        return new NodeReach(nodes.id(node), List.of(values), low, high, is(node, EXACT), is(node, IN_COVER));
    }

    private final class Scan implements IdSearch {
        private static final int NODES_PER_PIECE = 512;

        private final long wanted;
        private final Predicate<NodeId> filter;
        private final int limit;
        private final TreeSet<NodeReach> best = new TreeSet<>(
                Comparator.comparingLong(NodeReach::lastHop).reversed().thenComparing(NodeReach::id));
        private int next;

        Scan(long wanted, Predicate<NodeId> filter, int limit) {
            this.wanted = wanted;
            this.filter = filter;
            this.limit = limit;
        }

        @Override
        public boolean advance() {
            for (int end = Math.min(nodes.end(), next + NODES_PER_PIECE); next < end; next++) {
                if ((bigrams[next] & wanted) == wanted
                        && has(next)
                        && wouldPlace(next)
                        && filter.test(nodes.id(next))) {
                    best.add(read(next));
                    if (best.size() > limit) {
                        best.pollLast();
                    }
                }
            }
            return next < nodes.end();
        }

        @Override
        public List<NodeReach> result() {
            // A node that left and came back between two pieces may have been found twice.
            Set<NodeId> listed = new HashSet<>();
            return best.stream().filter(found -> listed.add(found.id())).toList();
        }

        private boolean wouldPlace(int node) {
            if (best.isEmpty() || best.size() < limit) {
                return true;
            }
            long lead = rows[row(node) + hops] - best.last().lastHop();
            return lead > 0
                    || (lead == 0 && nodes.id(node).compareTo(best.last().id()) < 0);
        }
    }
}
