package io.groundswell.topology.kafka.streams;

import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Bounds the time that one task takes between records, so that others run and the transaction commits in time. */
final class TimeSlice {
    private static final long NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private TimeSlice() {}

    /** Repeats a step until it has nothing to do or the slice is used up, and tells whether work is left. */
    static boolean repeat(TaskContext task, BooleanSupplier step) {
        long start = System.nanoTime();
        while (step.getAsBoolean()) {
            if (System.nanoTime() - start > NANOS || task.holdsEnough()) {
                return true;
            }
        }
        return false;
    }
}
