package io.groundswell.topology.shard;

import io.groundswell.topology.query.Unavailable;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Lets other threads read a shard. The shard's own thread holds both locks while it works, but lets go of the view while
 * it propagates, which is the slow part and touches only counters.
 */
final class ShardLocks {
    private final ReentrantLock counters = new ReentrantLock(true);
    private final ReentrantLock view = new ReentrantLock(true);
    private boolean closed;

    /** Runs with the whole shard to itself. */
    <T> T exclusively(Supplier<T> action) {
        counters.lock();
        try {
            return reading(action);
        } finally {
            counters.unlock();
        }
    }

    /** Runs with everything but the counters at rest. */
    <T> T reading(Supplier<T> action) {
        view.lock();
        try {
            if (closed) {
                throw new Unavailable("The shard is moving to another task");
            }
            return action.get();
        } finally {
            view.unlock();
        }
    }

    /** From inside {@link #exclusively}: lets readers in meanwhile. */
    void admittingReaders(Runnable action) {
        view.unlock();
        try {
            action.run();
        } finally {
            view.lock();
        }
    }

    /** Waits for the current reader, and turns away all later ones. */
    void close() {
        view.lock();
        try {
            closed = true;
        } finally {
            view.unlock();
        }
    }
}
