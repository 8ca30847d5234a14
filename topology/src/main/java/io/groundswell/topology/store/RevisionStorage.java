package io.groundswell.topology.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The part of a store that holds the state of one revision of the analyses' settings. A new revision starts empty at
 * once, however large the earlier state is. That state is never read, and {@link #trim} deletes it a slice at a time.
 *
 * <pre>
 * key                 →  a value of revision 0. The key's tag must be below v.
 * v | revision | key  →  a value of a later revision
 * </pre>
 */
public final class RevisionStorage implements Storage {
    private static final int LATER = 'v';
    private static final int DELETE_SLICE = 2000;

    private final Storage store;
    private final StoredRevision revision;
    private final byte[] prefix;

    /** Every key of an earlier revision is at or after this one, and before the prefix. Null once none is left. */
    private byte @Nullable [] outdatedFrom;

    /** Throws {@link IllegalStateException} if the store holds a later revision. */
    public RevisionStorage(Storage store, long revision) {
        this.store = store;
        this.revision = new StoredRevision(store, revision);
        this.prefix = revision == 0
                ? new byte[0]
                : Storage.key(LATER).ordered(revision).toBytes();
        this.outdatedFrom = revision == 0 ? null : Storage.key(0).toBytes();
    }

    public StoredRevision revision() {
        return revision;
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        return store.get(prefixed(key));
    }

    @Override
    public void put(byte[] key, byte[] value) {
        store.put(prefixed(key), value);
    }

    @Override
    public void delete(byte[] key) {
        store.delete(prefixed(key));
    }

    @Override
    public void scan(byte[] from, byte[] to, BiPredicate<byte[], byte[]> visitor) {
        store.scan(
                prefixed(from),
                prefixed(to),
                (key, value) -> visitor.test(Arrays.copyOfRange(key, prefix.length, key.length), value));
    }

    /** Deletes some entries of earlier revisions, and tells whether there were any. */
    public boolean trim() {
        if (outdatedFrom == null) {
            return false;
        }
        List<byte[]> keys = new ArrayList<>();
        store.scan(outdatedFrom, prefix, (key, value) -> {
            keys.add(key);
            return keys.size() < DELETE_SLICE;
        });
        keys.forEach(store::delete);
        outdatedFrom = keys.isEmpty() ? null : keys.get(keys.size() - 1);
        return !keys.isEmpty();
    }

    private byte[] prefixed(byte[] key) {
        byte[] whole = Arrays.copyOf(prefix, prefix.length + key.length);
        System.arraycopy(key, 0, whole, prefix.length, key.length);
        return whole;
    }
}
