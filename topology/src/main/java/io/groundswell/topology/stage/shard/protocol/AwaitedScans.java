package io.groundswell.topology.stage.shard.protocol;

import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.store.Storage;
import java.util.BitSet;

/**
 * The shards that have not yet sent all their stored edges towards the summaries, after the analyses of the whole
 * graph were changed. Until none is left, more foreign edges may come that belong to input of long ago.
 *
 * <pre>A  →  format | the shards as a bit set      while any is awaited</pre>
 */
public final class AwaitedScans {
    private static final byte[] KEY = Storage.key('A').toBytes();

    private final Storage storage;
    private final BitSet awaited;
    private boolean unsaved;

    public AwaitedScans(Storage storage) {
        this.storage = storage;
        byte[] stored = storage.get(KEY);
        awaited = stored == null
                ? new BitSet()
                : BitSet.valueOf(ByteReader.versioned(stored).rest());
    }

    /** Waits for each of so many shards, whatever was awaited before. */
    public void awaitAll(int shards) {
        awaited.set(0, shards);
        unsaved = true;
    }

    public void ended(int shard) {
        awaited.clear(shard);
        unsaved = true;
    }

    public boolean isEmpty() {
        return awaited.isEmpty();
    }

    public void save() {
        if (unsaved && awaited.isEmpty()) {
            storage.delete(KEY);
        } else if (unsaved) {
            storage.put(KEY, ByteWriter.versioned().raw(awaited.toByteArray()).toBytes());
        }
        unsaved = false;
    }
}
