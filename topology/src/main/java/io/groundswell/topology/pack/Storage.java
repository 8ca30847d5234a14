package io.groundswell.topology.pack;

import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Bytes by key, in unsigned key order. What a stage writes here commits together with the messages it sends and the
 * input it has read, or not at all. A commit can come between any two calls into the stage.
 */
public interface Storage {
    byte @Nullable [] get(byte[] key);

    void put(byte[] key, byte[] value);

    void delete(byte[] key);

    /** Visits the entries from one key up to but not including another, in order, while the visitor returns true. */
    void scan(byte[] from, byte[] to, BiPredicate<byte[], byte[]> visitor);

    /** Visits every entry whose key starts with a tag. */
    default void scan(int tag, BiConsumer<byte[], byte[]> visitor) {
        scan(key(tag).toBytes(), key(tag + 1).toBytes(), (key, value) -> {
            visitor.accept(key, value);
            return true;
        });
    }

    /** Starts a key. The tag tells apart the kinds of entry that share a store. */
    static PackWriter key(int tag) {
        return new PackWriter().tag(tag);
    }
}
