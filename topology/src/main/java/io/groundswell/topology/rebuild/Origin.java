package io.groundswell.topology.rebuild;

import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;

/**
 * Where in the input an event comes from.
 *
 * @param partition of its input topic, or {@link #STORED_PARTITION}
 * @param sentOrder orders the events of different partitions: the highest timestamp in its partition up to its record
 * @param read whether the former state has taken its record in
 */
public record Origin(int partition, long sentOrder, boolean read) {

    private static final int STORED_PARTITION = -1;

    /** It comes from the former state, and goes before all input. */
    public static final Origin STORED = new Origin(STORED_PARTITION, Long.MIN_VALUE, true);

    /** Above any timestamp. */
    private static final long UNREAD = 1L << 62;

    /** What the former state has not read came after all that it has, whatever the timestamps say. */
    long order() {
        return read ? sentOrder : UNREAD + Math.min(sentOrder, UNREAD / 2);
    }

    boolean isStored() {
        return partition == STORED_PARTITION;
    }

    void write(ByteWriter out) {
        out.number(partition).number(sentOrder).flag(read);
    }

    static Origin read(ByteReader in) {
        return new Origin(in.integer(), in.number(), in.flag());
    }
}
