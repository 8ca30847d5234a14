package io.groundswell.topology.stage.shard;

import io.groundswell.topology.store.Unavailable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Lets queries read a shard from other threads. There are two locks: one for the counters, and one for the rest of the
 * shard.
 *
 * <p>The stream thread holds both while it works. Propagating a batch is the slow part and changes only the counters,
 * so it releases the second lock meanwhile. Most queries need only that lock, and so do not wait for a batch.
 */
final class ShardLocks {
    /** How often a reader that waits looks whether the work has become a long job. */
    private static final long RECHECK_MILLIS = 1000;

    private final ReentrantLock counters = new ReentrantLock(true);
    private final ReentrantLock rest = new ReentrantLock(true);
    private volatile boolean closed;
    private volatile boolean recovering;
    private volatile boolean inLongJob;

    /** Whether the working thread holds the second lock. */
    private volatile boolean excludesReaders;

    /** Runs the stream thread's work, with both locks. */
    <T> T working(Supplier<T> action) {
        counters.lock();
        excludesReaders = true;
        rest.lock();
        try {
            requireOpen();
            return action.get();
        } finally {
            rest.unlock();
            excludesReaders = false;
            counters.unlock();
        }
    }

    /** While this is set, queries get {@link Unavailable}. Call it before the shard is in use, or inside {@link #working}. */
    void setRecovering(boolean now) {
        recovering = now;
    }

    /** While this is set, a query that would have to wait for the work gets {@link Unavailable}. Any thread may call it. */
    void setInLongJob(boolean now) {
        inLongJob = now;
    }

    /** Whether a query that comes now is answered. It takes no lock. */
    boolean canAnswer() {
        return !closed && !recovering && !isBusy();
    }

    /** Runs a query that needs the counters too. It waits for a batch that is being propagated. */
    <T> T exclusively(Supplier<T> action) {
        counters.lock();
        try {
            return reading(action);
        } finally {
            counters.unlock();
        }
    }

    /**
     * Runs an action while nothing but the counters can change. Throws {@link Unavailable} once the shard has closed.
     */
    <T> T reading(Supplier<T> action) {
        return unlessClosed(() -> {
            if (recovering) {
                throw new Unavailable("The shard has restarted, and waits for the other shards' counters");
            }
            return action.get();
        });
    }

    /** As {@link #reading}, for what does not depend on the mirrors, and so is right while the shard recovers. */
    <T> T unlessClosed(Supplier<T> action) {
        if (!lockUnlessBusy()) {
            throw new Unavailable("The shard is busy with a long step, such as the close of a large window");
        }
        try {
            requireOpen();
            return action.get();
        } finally {
            rest.unlock();
        }
    }

    /**
     * Runs an action that changes only the counters, and lets readers in meanwhile. Call it inside {@link #working}.
     */
    void admittingReaders(Runnable action) {
        rest.unlock();
        excludesReaders = false;
        try {
            action.run();
        } finally {
            excludesReaders = true;
            rest.lock();
        }
    }

    /** Waits for the current reader, and turns away all later ones. */
    void close() {
        boolean locked = lockUnlessBusy();
        closed = true;
        if (locked) {
            rest.unlock();
        }
    }

    private boolean isBusy() {
        return inLongJob && excludesReaders;
    }

    private boolean lockUnlessBusy() {
        boolean interrupted = false;
        boolean locked = false;
        do {
            try {
                locked = rest.tryLock(RECHECK_MILLIS, TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        } while (!locked && !isBusy());
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return locked;
    }

    private void requireOpen() {
        if (closed) {
            throw new Unavailable("The shard is moving to another task");
        }
    }
}
