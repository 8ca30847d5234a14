package io.groundswell.topology.kafka.streams;

import io.groundswell.topology.store.Storage;
import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.function.LongConsumer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/** A logged key-value store as a stage's storage. */
final class StateStoreStorage implements Storage {
    private final ReadOnlyKeyValueStore<byte[], byte[]> store;
    private final LongConsumer meter;

    /** {@code meter} is told the size of each value that is written or scanned. */
    StateStoreStorage(ReadOnlyKeyValueStore<byte[], byte[]> store, LongConsumer meter) {
        this.store = store;
        this.meter = meter;
    }

    /** For an interactive query, which cannot write. */
    StateStoreStorage(ReadOnlyKeyValueStore<byte[], byte[]> store) {
        this(store, bytes -> {});
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        return store.get(key);
    }

    @Override
    public void put(byte[] key, byte[] value) {
        meter.accept(value.length);
        writable().put(key, value);
    }

    @Override
    public void delete(byte[] key) {
        // The store's own delete would first read the old value.
        writable().put(key, null);
    }

    @Override
    public void scan(byte[] from, byte[] to, BiPredicate<byte[], byte[]> visitor) {
        try (KeyValueIterator<byte[], byte[]> entries = store.range(from, to)) {
            while (entries.hasNext()) {
                KeyValue<byte[], byte[]> entry = entries.next();
                meter.accept(entry.value.length);
                if (Arrays.equals(entry.key, to) || !visitor.test(entry.key, entry.value)) {
                    return;
                }
            }
        }
    }

    private KeyValueStore<byte[], byte[]> writable() {
        return (KeyValueStore<byte[], byte[]>) store;
    }
}
