package io.groundswell.topology.query.subjects;

import io.groundswell.topology.stage.documents.index.Selection;
import io.groundswell.topology.time.Windows;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The windows from one to another, both included. {@link Windows#NONE} and {@link Windows#NEVER} leave an end open. */
record Period(long first, long last) {
    /** A short period is compared with at least this many windows before it: four turns of a weekly cycle of daily windows. */
    private static final int LEAST_BEFORE = 28;

    static Period of(Windows windows, @Nullable Instant from, @Nullable Instant to) {
        if (windows.last(to) < windows.first(from)) {
            throw new IllegalArgumentException("from must be before to");
        }
        return new Period(windows.first(from), windows.last(to));
    }

    Selection documents(Windows windows) {
        return new Selection(
                List.of(),
                false,
                first == Windows.NONE ? Long.MIN_VALUE : windows.start(first).toEpochMilli(),
                last == Windows.NEVER ? Long.MAX_VALUE : windows.start(last + 1).toEpochMilli());
    }

    /** The documents that it is compared with: those of twice its length before it. A period with no start has none. */
    Selection documentsBefore(Windows windows, long openWindow) {
        if (first == Windows.NONE) {
            return new Selection(List.of(), false, 0, 0);
        }
        long length = Math.max(first, Math.min(last, openWindow)) - first + 1;
        return new Period(first - Math.max(LEAST_BEFORE, 2 * length), first - 1).documents(windows);
    }
}
