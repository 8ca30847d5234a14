package io.groundswell.topology.stage.documents.index;

import io.groundswell.algorithms.graph.NodeId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The index of one task. The stream thread changes it, and {@link #publish}es it for queries. Once half of its documents have been removed,
 * the rest are copied to a new index, a slice at a time.
 */
public final class SubjectIndex {
    private static final int COPY_SLICE = 2000;

    /** Fewer removed documents than this are not worth a copy. */
    private static final int LEAST_REMOVED = 64;

    private IndexArrays current = new IndexArrays();
    private @Nullable IndexArrays next;
    private int copied;
    private volatile IndexView published = current.view();

    /** Adds a document, or replaces the one of that id. A subject may be listed more than once. */
    public void put(String id, long timeMillis, List<NodeId> subjects) {
        remove(id);
        current.add(id, timeMillis, subjects);
    }

    public void remove(String id) {
        current.remove(id);
        if (next != null) {
            next.remove(id);
        }
    }

    /** Makes the changes so far visible to queries. */
    public void publish() {
        published = current.view();
    }

    /** The index as last published. Any thread may call this. */
    public IndexView view() {
        return published;
    }

    /** Does a bounded piece of dropping removed documents, and tells whether there was any. */
    public boolean compact() {
        if (next == null) {
            if (current.removals() < Math.max(LEAST_REMOVED, current.documents() / 2)) {
                return false;
            }
            next = new IndexArrays();
            copied = 0;
        }
        for (int end = Math.min(current.documents(), copied + COPY_SLICE); copied < end; copied++) {
            current.copy(copied, next);
        }
        if (copied == current.documents()) {
            current = next;
            next = null;
        }
        return true;
    }
}
