package io.groundswell.topology.rebuild;

import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;

/**
 * Where in the input an event comes from.
 *
 * @param partition of its input topic, or {@link #STORED_PARTITION}
 * @param sentOrder orders the events of different partitions: the highest timestamp in its partition up to its record
 * @param read whether the former state has taken its record in
 * @param keyed whether its record has a key, and so shares a partition with the other versions
 */
public record Origin(int partition, long sentOrder, boolean read, boolean keyed) {

    private static final int STORED_PARTITION = -1;

    /** It comes from the former state, and goes before all input. */
    public static final Origin STORED = new Origin(STORED_PARTITION, Long.MIN_VALUE, true, true);

    boolean isStored() {
        return partition == STORED_PARTITION;
    }

    void write(ByteWriter out) {
        out.number(partition).number(sentOrder).flag(read).flag(keyed);
    }

    static Origin read(ByteReader in) {
        return new Origin(in.integer(), in.number(), in.flag(), in.flag());
    }
}
