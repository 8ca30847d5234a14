package io.groundswell.algorithms.reach;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeId;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the highest nodes by any measure, of one type or of all, and costs O(1) to keep current.
 *
 * <p>The nodes of a type stand in blocks. For each measure a block has a ceiling that none of its nodes exceeds. A
 * rising value lifts the ceiling at once; a falling one leaves it, and the next search that opens the block lowers it. A
 * search opens blocks from the highest ceiling down, until no ceiling reaches the last place.
 */
final class Ranking {
    private static final int BLOCK = 128;

    private final Values values;
    private final int measures;
    private final Map<String, Group> byType = new HashMap<>();
    private @Nullable Group[] groups = {};
    private int[] positions = {};

    /** What is ranked. */
    interface Values {
        double value(int node, int measure);

        NodeId id(int node);
    }

    private static final class Group {
        final String type;
        final IntArrayList members = new IntArrayList();
        /** By block and measure. */
        double[] ceilings = {};

        Group(String type) {
            this.type = type;
        }
    }

    private record Block(Group group, int index, double ceiling) {}

    Ranking(Values values, int measures) {
        this.values = values;
        this.measures = measures;
    }

    void grow(int capacity) {
        groups = Arrays.copyOf(groups, capacity);
        positions = Arrays.copyOf(positions, capacity);
    }

    /** Call when a node is new or a value of it has changed. */
    void update(int node) {
        Group group = groups[node];
        if (group == null) {
            group = byType.computeIfAbsent(values.id(node).type(), Group::new);
            groups[node] = group;
            positions[node] = group.members.size();
            group.members.add(node);
            if (positions[node] / BLOCK * measures == group.ceilings.length) {
                group.ceilings = Arrays.copyOf(group.ceilings, Math.max(measures, 2 * group.ceilings.length));
            }
        }
        int first = positions[node] / BLOCK * measures;
        for (int measure = 0; measure < measures; measure++) {
            double value = values.value(node, measure);
            if (value > group.ceilings[first + measure]) {
                group.ceilings[first + measure] = value;
            }
        }
    }

    void remove(int node) {
        Group group = requireNonNull(groups[node]);
        groups[node] = null;
        int last = group.members.popInt();
        if (last != node) {
            group.members.set(positions[node], last);
            positions[last] = positions[node];
            update(last);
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

    /** The highest nodes that pass the filter, highest first, ties by id. */
    int[] top(int measure, @Nullable String type, int limit, IntPredicate filter) {
        IntComparator lowestFirst = (a, b) -> {
            int order = Double.compare(values.value(a, measure), values.value(b, measure));
            return order != 0 ? order : values.id(b).compareTo(values.id(a));
        };
        IntHeapPriorityQueue best = new IntHeapPriorityQueue(lowestFirst);
        PriorityQueue<Block> blocks = blocks(measure, type);
        while (limit > 0 && !blocks.isEmpty()) {
            Block block = blocks.remove();
            if (best.size() == limit && block.ceiling < values.value(best.firstInt(), measure)) {
                break;
            }
            IntArrayList members = block.group.members;
            double ceiling = 0;
            for (int i = block.index * BLOCK; i < Math.min(members.size(), (block.index + 1) * BLOCK); i++) {
                int node = members.getInt(i);
                ceiling = Math.max(ceiling, values.value(node, measure));
                if (filter.test(node) && (best.size() < limit || lowestFirst.compare(node, best.firstInt()) > 0)) {
                    if (best.size() == limit) {
                        best.dequeueInt();
                    }
                    best.enqueue(node);
                }
            }
            block.group.ceilings[block.index * measures + measure] = ceiling;
        }
        int[] top = new int[best.size()];
        for (int place = top.length - 1; place >= 0; place--) {
            top[place] = best.dequeueInt();
        }
        return top;
    }

    private PriorityQueue<Block> blocks(int measure, @Nullable String type) {
        PriorityQueue<Block> blocks = new PriorityQueue<>((a, b) -> Double.compare(b.ceiling, a.ceiling));
        for (Group group : type == null
                ? byType.values()
                : Stream.ofNullable(byType.get(type)).toList()) {
            for (int index = 0; index * BLOCK < group.members.size(); index++) {
                blocks.add(new Block(group, index, group.ceilings[index * measures + measure]));
            }
        }
        return blocks;
    }
}
