package io.groundswell.topology.kafka.rebuild;

import java.nio.file.Path;
import java.util.Locale;

/** Checks, before a rebuild starts, that its folder's disk has room for it. */
final class DiskRoom {

    /** The two sorts are on disk at the same time, and then the stores and their changelogs. */
    private static final int COPIES = 3;

    /** What a sort keeps beside a record's own bytes: its keys and its origin. */
    private static final int BYTES_PER_RECORD = 40;

    private static final long SPARE_BYTES = 64L << 20;

    private DiskRoom() {}

    /** An estimate of the most that a rebuild from so many records and bytes has on disk. */
    static long needed(long records, long bytes) {
        return COPIES * (bytes + BYTES_PER_RECORD * records) + SPARE_BYTES;
    }

    /** Returns a sentence on the room, or throws {@link IllegalStateException} if there is too little. */
    static String check(Path folder, long needed, long free) {
        String sizes = String.format(
                Locale.ROOT,
                "The rebuild needs about %,d MB in %s, and %,d MB are free",
                needed >> 20,
                folder,
                free >> 20);
        if (needed > free) {
            throw new IllegalStateException(sizes + ". Make room, or move the data folder to a larger disk");
        }
        return sizes + ".";
    }
}
