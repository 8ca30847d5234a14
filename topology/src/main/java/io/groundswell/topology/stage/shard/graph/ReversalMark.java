package io.groundswell.topology.stage.shard.graph;

import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.store.Storage;

/**
 * Marks a graph store whose edges are held the other way round, as under {@code --direction in}. The recorded settings say the same, but a
 * rebuild must also read the edges right when those are lost.
 *
 * <pre>D → format</pre>
 */
public final class ReversalMark {
    private static final byte[] KEY = Storage.key('D').toBytes();

    private final Storage storage;
    private boolean unsaved;

    public ReversalMark(Storage storage, boolean reversed) {
        this.storage = storage;
        this.unsaved = reversed && !isIn(storage);
    }

    public static boolean isIn(Storage storage) {
        return storage.get(KEY) != null;
    }

    public void save() {
        if (unsaved) {
            storage.put(KEY, ByteWriter.versioned().toBytes());
            unsaved = false;
        }
    }
}
