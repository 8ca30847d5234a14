package io.groundswell.topology.kafka.streams;

import io.groundswell.topology.store.Storage;
import io.groundswell.topology.store.StoreName;
import java.util.Arrays;
import java.util.function.BiPredicate;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/** A logged key-value store as a stage's storage. */
final class StateStoreStorage implements Storage {
    private final ReadOnlyKeyValueStore<byte[], byte[]> store;

    StateStoreStorage(InstanceContext instance, ProcessorContext<?, ?> context, StoreName name) {
        this.store = context.getStateStore(instance.internal().storeName(name));
    }

    /** For an interactive query, which cannot write. */
    StateStoreStorage(ReadOnlyKeyValueStore<byte[], byte[]> store) {
        this.store = store;
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        return store.get(key);
    }

    @Override
    public void put(byte[] key, byte[] value) {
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
