package io.groundswell.topology.query.routing;

import io.groundswell.topology.store.Unavailable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * Makes several blocking calls at once. The pool has no queue: a call that finds no free thread runs on its caller's. So calls can be
 * nested without a deadlock.
 */
final class ConcurrentCalls {
    private static final int MOST_THREADS = 32;
    private static final ExecutorService POOL = new ThreadPoolExecutor(
            0,
            MOST_THREADS,
            1,
            TimeUnit.MINUTES,
            new SynchronousQueue<>(),
            task -> {
                Thread thread = new Thread(task, "groundswell-query");
                thread.setDaemon(true);
                return thread;
            },
            new ThreadPoolExecutor.CallerRunsPolicy());

    private ConcurrentCalls() {}

    /** The result for each item, in their order. The first runs on the calling thread. The first failure is thrown as it is. */
    static <T, R> List<R> map(List<T> items, Function<T, R> call) {
        List<Future<R>> others = items.stream()
                .skip(1)
                .map(item -> POOL.submit(() -> call.apply(item)))
                .toList();
        List<R> results = new ArrayList<>();
        if (!items.isEmpty()) {
            results.add(call.apply(items.get(0)));
        }
        others.forEach(other -> results.add(await(other)));
        return results;
    }

    private static <R> R await(Future<R> result) {
        try {
            return result.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException("A partition could not be asked", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Unavailable("Stopped waiting for a partition", e);
        }
    }
}
