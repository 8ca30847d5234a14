package io.groundswell.algorithms.trend;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A summary of a window's moves, the same however they were ordered or split over shards. At most 8 kB:
 *
 * <pre>
 * version: byte | for each group that moved, ascending: (group: byte | tally: 8 longs)
 * </pre>
 */
public final class Activity {
    private static final byte VERSION = 1;

    private final Tally[] tallies = new Tally[Groups.COUNT];

    public Activity() {
        Arrays.setAll(tallies, group -> new Tally());
    }

    public static Activity fromBytes(byte[] bytes) {
        return Stored.read(bytes, VERSION, "window activity", in -> {
            Activity activity = new Activity();
            while (in.hasRemaining()) {
                activity.tallies[in.get()] = Tally.read(in);
            }
            return activity;
        });
    }

    /** Counts a move, given the node's past before this window. */
    public void add(Move move, Baseline baseline) {
        if (move.size() > 0) {
            tallies[Groups.of(move.type(), move.rises())].add(move, baseline.isFirst(move));
        }
    }

    public void merge(Activity other) {
        for (int group = 0; group < Groups.COUNT; group++) {
            tallies[group].merge(other.tallies[group]);
        }
    }

    public byte[] toBytes() {
        ByteBuffer out =
                ByteBuffer.allocate(1 + Groups.COUNT * (1 + Tally.BYTES)).put(VERSION);
        for (int group = 0; group < Groups.COUNT; group++) {
            if (tallies[group].moves() > 0) {
                tallies[group].write(out.put((byte) group));
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    Tally of(int group) {
        return tallies[group];
    }

    long rises() {
        long rises = 0;
        for (int group = 0; group < Groups.COUNT; group++) {
            rises += Groups.isRising(group) ? tallies[group].moves() : 0;
        }
        return rises;
    }
}
