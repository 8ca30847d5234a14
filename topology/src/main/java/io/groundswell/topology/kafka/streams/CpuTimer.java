package io.groundswell.topology.kafka.streams;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/**
 * Measures the CPU time of calls that one thread makes between its other work.
 *
 * <p>Reading a thread's CPU time takes a system call, which is too slow for every record. So each call is timed by the
 * wall clock, and the CPU time is read at most once a millisecond, as a call starts or ends. The calls between two
 * readings count with their wall time, or with the thread's CPU time if that is less. A long call therefore does not
 * count the time for which it waited for a lock or a core.
 */
final class CpuTimer {
    private static final long READING_INTERVAL = TimeUnit.MILLISECONDS.toNanos(1);

    private final LongSupplier wallClock;
    private final LongSupplier cpuClock;
    private final LongConsumer total;
    private long wallAtReading;
    private long cpuAtReading;
    private long wallAtStart;

    /** The wall time of the calls since the last reading. */
    private long uncounted;

    /** All times are in nanoseconds. */
    CpuTimer(LongSupplier wallClock, LongSupplier cpuClock, LongConsumer total) {
        this.wallClock = wallClock;
        this.cpuClock = cpuClock;
        this.total = total;
        this.wallAtReading = wallClock.getAsLong();
        this.cpuAtReading = cpuClock.getAsLong();
    }

    /** In a JVM that does not measure its threads' CPU time, the timer counts wall time. */
    static CpuTimer ofThisThread(LongConsumer total) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        boolean measured = threads.isCurrentThreadCpuTimeSupported() && threads.isThreadCpuTimeEnabled();
        return new CpuTimer(System::nanoTime, measured ? threads::getCurrentThreadCpuTime : System::nanoTime, total);
    }

    void start() {
        wallAtStart = wallClock.getAsLong();
        readIfDue(wallAtStart);
    }

    void stop() {
        long now = wallClock.getAsLong();
        uncounted += now - wallAtStart;
        readIfDue(now);
    }

    /** Stops the last call, and leaves none uncounted. */
    void finish() {
        stop();
        read(wallClock.getAsLong());
    }

    private void readIfDue(long now) {
        if (now - wallAtReading >= READING_INTERVAL) {
            read(now);
        }
    }

    private void read(long now) {
        long cpu = cpuClock.getAsLong();
        total.accept(Math.min(uncounted, cpu - cpuAtReading));
        uncounted = 0;
        wallAtReading = now;
        cpuAtReading = cpu;
    }
}
