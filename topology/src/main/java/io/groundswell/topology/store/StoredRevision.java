package io.groundswell.topology.store;

import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;

/**
 * The revision of the analyses' settings under which some state was derived. Nothing stored means revision 0.
 *
 * <pre>z  →  format | revision</pre>
 */
public final class StoredRevision {
    private static final byte[] KEY = Storage.key('z').toBytes();

    private final Storage storage;
    private final long own;
    private final boolean raised;
    private boolean unsaved;

    /**
     * Reads the stored revision, and writes nothing yet.
     *
     * @param own the revision of this instance's settings
     * @throws IllegalStateException if the stored revision is a later one
     */
    public StoredRevision(Storage storage, long own) {
        this.storage = storage;
        this.own = own;
        byte[] stored = storage.get(KEY);
        raised = !isCurrent(stored == null ? 0 : ByteReader.versioned(stored).number());
        unsaved = raised;
    }

    /** Whether the stage started on state of an earlier revision, which it must now derive again. */
    public boolean isRaised() {
        return raised;
    }

    /**
     * Tells whether a message belongs to this instance's revision, and not to an earlier one.
     *
     * @throws IllegalStateException if it belongs to a later one
     */
    public boolean isCurrent(long revision) {
        if (revision > own) {
            throw new IllegalStateException("The analyses were changed by another instance, and this one still has the"
                    + " earlier settings. Restart this instance without its analysis options, and it takes the recorded"
                    + " ones.");
        }
        return revision == own;
    }

    public void save() {
        if (unsaved) {
            storage.put(KEY, ByteWriter.versioned().number(own).toBytes());
            unsaved = false;
        }
    }
}
