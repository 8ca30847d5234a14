package io.groundswell.topology.stream;

import io.groundswell.topology.pack.Storage;
import io.groundswell.topology.shard.StoreName;
import java.util.Arrays;
import java.util.function.BiPredicate;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** A logged key-value store as a stage's storage. */
final class StoreStorage implements Storage {
    private final KeyValueStore<byte[], byte[]> store;

    StoreStorage(ProcessorContext<?, ?> context, StoreName name) {
        this.store = context.getStateStore(name.id());
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        return store.get(key);
    }

    @Override
    public void put(byte[] key, byte[] value) {
        store.put(key, value);
    }

    @Override
    public void delete(byte[] key) {
        // The store's own delete would first read the old value.
        store.put(key, null);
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
}
