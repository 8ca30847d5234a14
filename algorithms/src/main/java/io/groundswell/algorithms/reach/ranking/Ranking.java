package io.groundswell.algorithms.reach.ranking;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeId;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the highest nodes by any measure, among one type of node or all. Keeping it current costs O(1) per change.
 *
 * <p>The nodes of a type are grouped in blocks. For each measure, a block has an upper bound on its nodes' values. A
 * value that rises raises the bound at once. A value that falls leaves the bound too high, until a search scans the
 * block and corrects it. A search scans blocks from the highest bound down, and stops when the next bound is below the
 * lowest value in its result.
 */
final class Ranking {
    private static final int BLOCK = 128;
    private static final VarHandle BOUNDS = MethodHandles.arrayElementVarHandle(long[].class);

    private final Values values;
    private final int measures;
    private final Map<String, Group> byType = new HashMap<>();
    private @Nullable Group[] groups = {};
    private int[] positions = {};

    /** Indexed by measure. */
    private final TopCache[] topCaches;

    /** What is ranked. */
    interface Values {
        long value(int node, int measure);

        NodeId id(int node);
    }

    private static final class Group {
        final String type;
        final IntArrayList members = new IntArrayList();
        /** The upper bounds, indexed by block and measure. */
        long[] bounds = {};

        Group(String type) {
            this.type = type;
        }
    }

    private record Block(Group group, int index, long bound) {}

    Ranking(Values values, int measures) {
        this.values = values;
        this.measures = measures;
        this.topCaches = Stream.generate(TopCache::new).limit(measures).toArray(TopCache[]::new);
    }

    void grow(int capacity) {
        groups = Arrays.copyOf(groups, capacity);
        positions = Arrays.copyOf(positions, capacity);
    }

    /** Loads into the cache what {@link #update} will read. The result only keeps the JIT from dropping the loads. */
    int prefetch(int node) {
        Group group = groups[node];
        return group == null ? 0 : (int) group.bounds[positions[node] / BLOCK * measures];
    }

    /** Adds a new node. Call {@link #update} with each of its values afterwards. */
    void add(int node) {
        Group group = byType.computeIfAbsent(values.id(node).type(), Group::new);
        groups[node] = group;
        positions[node] = group.members.size();
        group.members.add(node);
        if (positions[node] / BLOCK * measures == group.bounds.length) {
            group.bounds = Arrays.copyOf(group.bounds, Math.max(measures, 2 * group.bounds.length));
        }
    }

    /** Call when a value of a node has changed. Threads may call it at once. */
    void update(int node, int measure, long value) {
        long[] bounds = requireNonNull(groups[node]).bounds;
        int cell = positions[node] / BLOCK * measures + measure;
        for (long seen = bounds[cell]; value > seen; ) {
            seen = BOUNDS.compareAndSet(bounds, cell, seen, value) ? value : (long) BOUNDS.getVolatile(bounds, cell);
        }
        topCaches[measure].valueChanged(node, value);
    }

    void remove(int node) {
        Group group = requireNonNull(groups[node]);
        groups[node] = null;
        for (TopCache ofMeasure : topCaches) {
            ofMeasure.valueChanged(node, -1);
        }
        int last = group.members.popInt();
        if (last != node) {
            group.members.set(positions[node], last);
            positions[last] = positions[node];
            for (int measure = 0; measure < measures; measure++) {
                update(last, measure, values.value(last, measure));
            }
        } else if (group.members.isEmpty()) {
            byType.remove(group.type);
        }
    }

    /** The number of nodes of each type. */
    Map<String, Integer> types() {
        Map<String, Integer> types = new HashMap<>();
        byType.forEach((type, group) -> types.put(type, group.members.size()));
        return types;
    }

    /** The highest nodes, highest first, ties by id. */
    int[] top(int measure, @Nullable String type, int limit) {
        int[] known = topCaches[measure].answer(type, limit);
        if (known != null) {
            return known;
        }
        Collection<Group> ranked = type == null
                ? byType.values()
                : Stream.ofNullable(byType.get(type)).toList();
        Search search = new Search(measure, limit);
        search.open(blocks(ranked, measure, topCaches[measure].lastPlace()));
        if (search.lastPlace < topCaches[measure].lastPlace()) {
            long atLeast = search.lastPlace;
            search = new Search(measure, limit);
            search.open(blocks(ranked, measure, atLeast));
        }
        int[] top = search.result();
        topCaches[measure].set(
                type,
                top,
                Arrays.stream(top)
                        .mapToLong(node -> values.value(node, measure))
                        .toArray(),
                search.lastPlace);
        return top;
    }

    /** The highest nodes of the types that pass a filter, in the same order as {@link #top}. */
    int[] topOfTypes(int measure, Predicate<String> types, int limit) {
        Search search = new Search(measure, limit);
        search.open(blocks(
                byType.values().stream().filter(group -> types.test(group.type)).toList(), measure, 0));
        return search.result();
    }

    private PriorityQueue<Block> blocks(Collection<Group> ranked, int measure, long atLeast) {
        PriorityQueue<Block> blocks = new PriorityQueue<>((a, b) -> Long.compare(b.bound, a.bound));
        for (Group group : ranked) {
            for (int index = 0; index * BLOCK < group.members.size(); index++) {
                if (group.bounds[index * measures + measure] >= atLeast) {
                    blocks.add(new Block(group, index, group.bounds[index * measures + measure]));
                }
            }
        }
        return blocks;
    }

    private final class Search {
        private final int measure;
        private final int limit;
        private final IntHeapPriorityQueue best = new IntHeapPriorityQueue(this::compare);

        /** The lowest value in the result so far, or 0 while the result has fewer than {@code limit} nodes. */
        long lastPlace;

        Search(int measure, int limit) {
            this.measure = measure;
            this.limit = limit;
        }

        void open(PriorityQueue<Block> blocks) {
            while (limit > 0 && !blocks.isEmpty() && blocks.element().bound >= lastPlace) {
                Block block = blocks.remove();
                IntArrayList members = block.group.members;
                long bound = 0;
                for (int i = block.index * BLOCK; i < Math.min(members.size(), (block.index + 1) * BLOCK); i++) {
                    long value = values.value(members.getInt(i), measure);
                    bound = Math.max(bound, value);
                    if (value >= lastPlace) {
                        offer(members.getInt(i));
                    }
                }
                block.group.bounds[block.index * measures + measure] = bound;
            }
        }

        int[] result() {
            int[] top = new int[best.size()];
            for (int place = top.length - 1; place >= 0; place--) {
                top[place] = best.dequeueInt();
            }
            return top;
        }

        private void offer(int node) {
            if (best.size() < limit || compare(node, best.firstInt()) > 0) {
                if (best.size() == limit) {
                    best.dequeueInt();
                }
                best.enqueue(node);
                lastPlace = best.size() == limit ? values.value(best.firstInt(), measure) : 0;
            }
        }

        private int compare(int a, int b) {
            int order = Long.compare(values.value(a, measure), values.value(b, measure));
            return order != 0 ? order : values.id(b).compareTo(values.id(a));
        }
    }
}
