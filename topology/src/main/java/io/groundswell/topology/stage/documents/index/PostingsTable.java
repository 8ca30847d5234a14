package io.groundswell.topology.stage.documents.index;

import io.groundswell.algorithms.graph.NodeId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a subject's postings by its hash, with linear probing. One thread adds, and any may read: no entry is ever moved
 * or removed, so a reader finds all that were added before the table was published to it. Unlike a concurrent map, the
 * table has no objects between its slots and the postings, each of which would be a cache miss.
 */
final class PostingsTable {
    private final @Nullable Postings[] slots;

    /** Holds the first {@code count} subjects of an array, and has room for the rest. Its length must be a power of two. */
    PostingsTable(Postings[] subjects, int count) {
        slots = new Postings[2 * subjects.length];
        for (int number = 0; number < count; number++) {
            add(subjects[number]);
        }
    }

    @Nullable
    Postings find(long hash) {
        for (int slot = home(hash); ; slot = next(slot)) {
            Postings postings = slots[slot];
            if (postings == null || postings.hash == hash) {
                return postings;
            }
        }
    }

    /** The subject must not be in the table. */
    void add(Postings postings) {
        int slot = home(postings.hash);
        while (slots[slot] != null) {
            slot = next(slot);
        }
        slots[slot] = postings;
    }

    /** Loads into the cache what adding a document to some subjects will read. The result only keeps the JIT from dropping the loads. */
    long prefetch(List<NodeId> subjects) {
        @Nullable Postings[] likely = new Postings[subjects.size()];
        for (int i = 0; i < likely.length; i++) {
            likely[i] = slots[home(subjects.get(i).hash())];
        }
        long read = 0;
        for (Postings postings : likely) {
            read += postings == null ? 0 : postings.hash;
        }
        for (Postings postings : likely) {
            read += postings == null ? 0 : postings.last();
        }
        return read;
    }

    private int home(long hash) {
        return (int) (hash >>> 32) & (slots.length - 1);
    }

    private int next(int slot) {
        return (slot + 1) & (slots.length - 1);
    }
}
