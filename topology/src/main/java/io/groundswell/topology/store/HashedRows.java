package io.groundswell.topology.store;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Many small rows, one for each node, in few values. The rows are sorted by the node's hash and cut into chunks, each
 * under the last hash in it, so one seek finds a node's chunk.
 *
 * <pre>prefix | last hash  →  format | (hash | row)…</pre>
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record HashedRows(Storage storage, byte[] prefix) {
    private static final int CHUNK_BYTES = 4096;

    public <T> void write(Collection<T> items, Function<T, NodeId> node, BiConsumer<T, ByteWriter> row) {
        List<T> all = List.copyOf(items);
        // The hashes are read once, since a sort that followed each item to its node would wait for memory at every
        // comparison.
        long[] hashes = all.stream().mapToLong(item -> node.apply(item).hash()).toArray();
        int[] order = IntStream.range(0, hashes.length).toArray();
        LongArrays.quickSortIndirect(order, hashes);
        ByteWriter chunk = ByteWriter.versioned();
        ByteWriter one = new ByteWriter();
        for (int i = 0; i < order.length; i++) {
            long hash = hashes[order[i]];
            row.accept(all.get(order[i]), one.clear());
            chunk.ordered(hash).number(one.size()).raw(one);
            if (chunk.size() >= CHUNK_BYTES || i == order.length - 1) {
                storage.put(key(hash).toBytes(), chunk.toBytes());
                chunk = ByteWriter.versioned();
            }
        }
    }

    public Optional<ByteReader> find(NodeId node) {
        List<ByteReader> found = new ArrayList<>();
        storage.scan(key(node.hash()).toBytes(), key(Long.MAX_VALUE).tag(0).toBytes(), (key, value) -> {
            for (ByteReader in = ByteReader.versioned(value); in.hasMore() && found.isEmpty(); ) {
                long hash = in.ordered();
                byte[] row = in.bytes();
                if (hash == node.hash()) {
                    found.add(new ByteReader(row));
                }
            }
            return false;
        });
        return found.stream().findAny();
    }

    private ByteWriter key(long hash) {
        return new ByteWriter().raw(prefix).ordered(hash);
    }
}
