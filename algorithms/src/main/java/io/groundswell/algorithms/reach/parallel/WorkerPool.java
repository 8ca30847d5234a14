package io.groundswell.algorithms.reach.parallel;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the parts of a short job on the caller's thread and on helper threads from the common pool.
 *
 * <p>Updating one hop for a small batch takes about as long as waking a thread, so an ordinary fork and join would gain
 * nothing. After a job, a helper therefore spins for a moment in case another follows. The caller runs any part that no
 * helper has begun, so it never waits for a busy pool.
 */
public final class WorkerPool {
    /** How long a thread spins before it gives up. This many turns take a fraction of a millisecond. */
    private static final int SPINS = 20_000;

    /** Where the cores have other work, a job must be this many times as large before a helper pays for its spinning. */
    private static final int BUSY_CORES_FACTOR = 64;

    private final int factor;
    private final AtomicInteger helpers = new AtomicInteger();
    private volatile @Nullable Job current;

    private static final class Job {
        final IntConsumer work;
        final AtomicIntegerArray taken;
        final AtomicInteger unfinished;
        volatile @Nullable Throwable fault;

        Job(int parts, IntConsumer work) {
            this.work = work;
            this.taken = new AtomicIntegerArray(parts);
            this.unfinished = new AtomicInteger(parts);
        }

        void attempt(int part) {
            if (taken.compareAndSet(part, 0, 1)) {
                try {
                    work.accept(part);
                } catch (RuntimeException | Error e) {
                    fault = e;
                } finally {
                    unfinished.decrementAndGet();
                }
            }
        }
    }

    /** {@code busyCores} says that other threads would have used the time that the helpers spend spinning. */
    public WorkerPool(boolean busyCores) {
        factor = busyCores ? BUSY_CORES_FACTOR : 1;
    }

    /** Into how many parts to split some work. On idle cores, less than {@code least} of it is faster on one thread. */
    public int parts(int work, int least) {
        return work < least * factor ? 1 : NodePartition.CORES;
    }

    /** Returns once every part has ended. If a part threw an exception, this throws it. */
    public void run(int parts, IntConsumer work) {
        Job job = new Job(parts, work);
        current = job;
        for (int missing = parts - 1 - helpers.get(); missing > 0; missing--) {
            helpers.incrementAndGet();
            ForkJoinPool.commonPool().execute(this::help);
        }
        for (int part = 0; part < parts; part++) {
            job.attempt(part);
        }
        for (long spins = 0; job.unfinished.get() > 0; spins++) {
            if (spins < SPINS) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(50_000);
            }
        }
        current = null;
        if (job.fault instanceof Error error) {
            throw error;
        }
        if (job.fault instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void help() {
        Job last = null;
        for (int spins = 0; spins < SPINS; spins++) {
            Job job = current;
            if (job != null && job != last) {
                // Helpers start at the last part and the caller at the first, so that each part tends to stay on one
                // core.
                for (int part = job.taken.length() - 1; part > 0; part--) {
                    job.attempt(part);
                }
                last = job;
                spins = 0;
            }
            Thread.onSpinWait();
        }
        helpers.decrementAndGet();
    }
}
