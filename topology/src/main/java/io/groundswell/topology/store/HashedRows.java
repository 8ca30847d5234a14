package io.groundswell.topology.store;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Many small rows, one for each node, in few values. The rows are sorted by the node's hash and cut into chunks, each
 * under the last hash in it, so one seek finds a node's chunk.
 *
 * <pre>prefix | last hash  →  format | (hash | row)…</pre>
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record HashedRows(Storage storage, byte[] prefix) {
    private static final int CHUNK_BYTES = 4096;

    /** Returns the last hash of each chunk, in order. */
    public <T> long[] write(Collection<T> items, Function<T, NodeId> node, BiConsumer<T, ByteWriter> row) {
        List<T> all = List.copyOf(items);
        // The hashes are read once, since a sort that followed each item to its node would wait for memory at every
        // comparison.
        long[] hashes = all.stream().mapToLong(item -> node.apply(item).hash()).toArray();
        int[] order = IntStream.range(0, hashes.length).toArray();
        LongArrays.quickSortIndirect(order, hashes);
        ByteWriter chunk = ByteWriter.versioned();
        ByteWriter one = new ByteWriter();
        LongArrayList ends = new LongArrayList();
        for (int i = 0; i < order.length; i++) {
            long hash = hashes[order[i]];
            row.accept(all.get(order[i]), one.clear());
            chunk.ordered(hash).number(one.size()).raw(one);
            if (chunk.size() >= CHUNK_BYTES || i == order.length - 1) {
                storage.put(key(hash).toBytes(), chunk.toBytes());
                ends.add(hash);
                chunk = ByteWriter.versioned();
            }
        }
        return ends.toLongArray();
    }

    public Optional<ByteReader> find(NodeId node) {
        List<ByteReader> found = new ArrayList<>();
        read(seek(node.hash()), (hash, row) -> {
            if (hash == node.hash()) {
                found.add(row);
            }
        });
        return found.stream().findAny();
    }

    /** Takes a row with its node's hash. */
    public interface RowSink {
        void accept(long hash, ByteReader row);
    }

    /** The last hash of each chunk, in order, or nothing if there are more than {@code most} chunks. */
    public Optional<long[]> chunkEnds(int most) {
        LongArrayList ends = new LongArrayList();
        scanFrom(Long.MIN_VALUE, (key, value) -> {
            ends.add(new ByteReader(Arrays.copyOfRange(key, prefix.length, key.length)).ordered());
            return ends.size() <= most;
        });
        return ends.size() <= most ? Optional.of(ends.toLongArray()) : Optional.empty();
    }

    /**
     * Lists the chunk that would hold a hash. With the {@link #chunkEnds}, that takes one look-up and no iterator.
     *
     * @return the chunk's last hash, or {@link Long#MAX_VALUE} if there is no such chunk
     */
    public long readChunk(long hash, Optional<long[]> chunkEnds, RowSink sink) {
        if (chunkEnds.isEmpty()) {
            return read(seek(hash), sink);
        }
        long[] ends = chunkEnds.get();
        int found = Arrays.binarySearch(ends, hash);
        int chunk = found < 0 ? -found - 1 : found;
        return read(chunk == ends.length ? null : storage.get(key(ends[chunk]).toBytes()), sink);
    }

    private static long read(byte @Nullable [] chunk, RowSink sink) {
        long hash = Long.MAX_VALUE;
        if (chunk != null) {
            for (ByteReader in = ByteReader.versioned(chunk); in.hasMore(); ) {
                hash = in.ordered();
                sink.accept(hash, new ByteReader(in.bytes()));
            }
        }
        return hash;
    }

    private byte @Nullable [] seek(long hash) {
        List<byte[]> first = new ArrayList<>();
        scanFrom(hash, (key, value) -> {
            first.add(value);
            return false;
        });
        return first.isEmpty() ? null : first.get(0);
    }

    private void scanFrom(long hash, BiPredicate<byte[], byte[]> visitor) {
        storage.scan(key(hash).toBytes(), key(Long.MAX_VALUE).tag(0).toBytes(), visitor);
    }

    private ByteWriter key(long hash) {
        return new ByteWriter().raw(prefix).ordered(hash);
    }
}
