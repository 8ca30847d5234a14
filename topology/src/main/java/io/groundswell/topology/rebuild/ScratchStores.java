package io.groundswell.topology.rebuild;

import io.groundswell.topology.store.HeapStorage;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.store.StoreName;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.rocksdb.CompressionType;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Slice;
import org.rocksdb.WriteOptions;

/**
 * Stores that last for one rebuild, in one RocksDB without a write-ahead log. Each key there starts with the number of
 * its store. The outboxes are small and are rewritten for every event, so they stay in the heap.
 */
public final class ScratchStores implements AutoCloseable {

    private static final long WRITE_BUFFER_BYTES = 32L << 20;

    static {
        RocksDB.loadLibrary();
    }

    /** One partition of a store. */
    public record Part(StoreName store, int partition) {}

    private final Path folder;
    private final Options options;
    private final WriteOptions unlogged = new WriteOptions().setDisableWAL(true);
    private final RocksDB db;
    private final Map<Part, Storage> parts = new LinkedHashMap<>();

    /** The folder must be new or empty. */
    public ScratchStores(Path folder) {
        this.folder = folder;
        this.options = new Options()
                .setCreateIfMissing(true)
                .setAvoidFlushDuringShutdown(true)
                .setWriteBufferSize(WRITE_BUFFER_BYTES)
                .setCompressionType(CompressionType.LZ4_COMPRESSION);
        try {
            this.db = RocksDB.open(options, folder.toString());
        } catch (RocksDBException e) {
            throw failure(folder, e);
        }
    }

    /** A partition of a store, which is empty at first. */
    public Storage of(StoreName store, int partition) {
        return parts.computeIfAbsent(
                new Part(store, partition),
                any -> store == StoreName.FETCH_OUTBOX || store == StoreName.EDGE_OUTBOX
                        ? new HeapStorage()
                        : new OnDisk(parts.size()));
    }

    /** Every partition that has been asked for. */
    public Map<Part, Storage> all() {
        return Collections.unmodifiableMap(parts);
    }

    /** Deletes the stores too. */
    @Override
    public void close() {
        db.close();
        try {
            RocksDB.destroyDB(folder.toString(), options);
        } catch (RocksDBException e) {
            throw failure(folder, e);
        } finally {
            unlogged.close();
            options.close();
        }
    }

    private static IllegalStateException failure(Path folder, RocksDBException cause) {
        return new IllegalStateException("cannot use the stores in " + folder + ": " + cause.getMessage(), cause);
    }

    private final class OnDisk implements Storage {
        private final int number;

        OnDisk(int number) {
            this.number = number;
        }

        @Override
        public byte @Nullable [] get(byte[] key) {
            try {
                return db.get(numbered(key));
            } catch (RocksDBException e) {
                throw failure(folder, e);
            }
        }

        @Override
        public void put(byte[] key, byte[] value) {
            try {
                db.put(unlogged, numbered(key), value);
            } catch (RocksDBException e) {
                throw failure(folder, e);
            }
        }

        @Override
        public void delete(byte[] key) {
            try {
                db.delete(unlogged, numbered(key));
            } catch (RocksDBException e) {
                throw failure(folder, e);
            }
        }

        @Override
        public void scan(byte[] from, byte[] to, BiPredicate<byte[], byte[]> visitor) {
            try (Slice end = new Slice(numbered(to));
                    ReadOptions bounded = new ReadOptions().setIterateUpperBound(end);
                    RocksIterator entries = db.newIterator(bounded)) {
                for (entries.seek(numbered(from)); entries.isValid(); entries.next()) {
                    byte[] key = entries.key();
                    if (!visitor.test(Arrays.copyOfRange(key, Integer.BYTES, key.length), entries.value())) {
                        return;
                    }
                }
                entries.status();
            } catch (RocksDBException e) {
                throw failure(folder, e);
            }
        }

        private byte[] numbered(byte[] key) {
            return ByteBuffer.allocate(Integer.BYTES + key.length)
                    .putInt(number)
                    .put(key)
                    .array();
        }
    }
}
