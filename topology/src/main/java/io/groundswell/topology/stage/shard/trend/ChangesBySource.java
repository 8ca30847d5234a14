package io.groundswell.topology.stage.shard.trend;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.graph.NodeTable;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.result.EdgeChange;
import io.groundswell.topology.store.HashedRows;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The changes that an {@link EdgeChangeSample} holds of one window. A source's row is {@code count | (target | added)…} */
final class ChangesBySource {
    /** The low bits of a source's flags count its changes. One bit for each change follows, and tells whether it added the edge. */
    private static final int COUNT_BITS = 4;

    private final NodeTable sources = new NodeTable();
    private char[] flags = {};
    private NodeId[][] targets = {};

    @SuppressWarnings("UnusedVariable") // Storing the sum keeps the JIT from dropping the loads.
    private long prefetched;

    /** Keeps a change unless its source has {@link EdgeChangeSample#PER_NODE} already, and tells whether it did. */
    boolean add(NodeId source, NodeId target, boolean added) {
        int node = sources.intern(source);
        if (node == flags.length) {
            flags = Arrays.copyOf(flags, sources.capacity());
            targets = Arrays.copyOf(targets, flags.length);
        }
        int count = count(node);
        if (count == EdgeChangeSample.PER_NODE) {
            return false;
        }
        if (count == 0) {
            targets[node] = new NodeId[2];
        } else if (count == targets[node].length) {
            targets[node] = Arrays.copyOf(targets[node], Math.min(EdgeChangeSample.PER_NODE, 3 * count));
        }
        targets[node][count] = target;
        flags[node] = (char) ((flags[node] + 1) | (added ? 1 << (COUNT_BITS + count) : 0));
        return true;
    }

    /** Prepares the processor's cache for changes at some sources. */
    void prefetch(List<NodeId> ids) {
        long read = 0;
        for (int node : sources.prefetch(ids)) {
            read += node == NodeTable.NONE ? 0 : flags[node] + targets[node].length;
        }
        prefetched += read;
    }

    /** The number of sources. */
    int size() {
        return sources.size();
    }

    List<EdgeChange> of(NodeId source) {
        int node = sources.find(source);
        return IntStream.range(0, node == NodeTable.NONE ? 0 : count(node))
                .mapToObj(change -> new EdgeChange(targets[node][change].toString(), isAdded(node, change)))
                .toList();
    }

    void write(HashedRows rows) {
        rows.write(IntStream.range(0, sources.end()).boxed().toList(), sources::id, (node, out) -> {
            out.number(count(node));
            for (int change = 0; change < count(node); change++) {
                out.node(targets[node][change]).flag(isAdded(node, change));
            }
        });
    }

    static List<EdgeChange> read(ByteReader row) {
        return Stream.generate(() -> new EdgeChange(row.text(), row.flag()))
                .limit(row.integer())
                .toList();
    }

    private int count(int node) {
        return flags[node] & ((1 << COUNT_BITS) - 1);
    }

    private boolean isAdded(int node, int change) {
        return (flags[node] >> (COUNT_BITS + change) & 1) != 0;
    }
}
