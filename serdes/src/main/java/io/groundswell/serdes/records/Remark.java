package io.groundswell.serdes.records;

/**
 * A part of an accepted record that had no effect.
 *
 * @param example the field or the key that it is about, safe to log
 */
public record Remark(Cause cause, String example) {
    /** Why it had no effect. */
    public enum Cause {
        /** A field is under one of its other names, and those are not read. */
        IGNORED_FIELD,
        /** The text, or a field under one of its other names, has a value that does not fit. */
        UNREADABLE_FIELD,
        /** A tombstone on the edges topic has a row's key, which does not say which edge the row was. */
        TOMBSTONE_WITHOUT_ENDS,
        /** An update of an edge does not say which ends the row had before. */
        UPDATE_WITHOUT_ENDS
    }
}
