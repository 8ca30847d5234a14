package io.groundswell.app.serve;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds what a long-running command has started, and closes it in reverse order at its end or on a signal. */
final class Lifetime implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Lifetime.class);

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final CompletableFuture<Optional<Throwable>> end = new CompletableFuture<>();
    private final CountDownLatch closed = new CountDownLatch(1);

    /** Runs a command's body, waits for a signal or a failure, and closes everything. Returns the exit status. */
    static int run(Consumer<Lifetime> body) {
        try (Lifetime lifetime = start(true)) {
            body.accept(lifetime);
            lifetime.end.join().ifPresent(Lifetime::rethrow);
        }
        return 0;
    }

    /** Runs a command that ends by itself, and closes everything. A signal is not a normal end for such a command. */
    static int runToEnd(Consumer<Lifetime> body) {
        try (Lifetime lifetime = start(false)) {
            body.accept(lifetime);
        }
        return 0;
    }

    /** Throws if a signal or a failure has come. The body of {@link #runToEnd} calls this wherever it can stop. */
    void checkNotEnded() {
        if (end.isDone()) {
            end.join().ifPresent(Lifetime::rethrow);
            throw new IllegalStateException("stopped by a signal");
        }
    }

    private static Lifetime start(boolean endsBySignal) {
        Lifetime lifetime = new Lifetime();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> lifetime.stopForExit(endsBySignal), "groundswell-stop"));
        return lifetime;
    }

    private static void rethrow(Throwable fault) {
        if (rootCause(fault) instanceof OutOfMemoryError outOfMemory) {
            // The main thread's handler gives the advice on the heap.
            throw outOfMemory;
        }
        throw fault instanceof HeapWatch.Full full
                ? full
                : new IllegalStateException("stopped by a fault: " + rootCause(fault), fault);
    }

    <T extends AutoCloseable> T keep(T part) {
        parts.push(part);
        return part;
    }

    void fail(Throwable fault) {
        end.complete(Optional.of(fault));
    }

    /** Waits at most {@code wait} for a signal or a failure, and returns whether one has ended the command. */
    boolean endsWithin(Duration wait) {
        return end.thenApply(any -> true)
                        .completeOnTimeout(false, wait.toMillis(), TimeUnit.MILLISECONDS)
                        .join()
                || end.isDone();
    }

    boolean hasEnded() {
        return end.isDone();
    }

    @Override
    public void close() {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LOG.warn("A part did not close cleanly: {}", e.toString());
            }
        }
        closed.countDown();
    }

    /**
     * The shutdown hook. It leaves the closing to the command's own thread, so that a signal during start-up cannot
     * close a part which that thread is still using.
     */
    private void stopForExit(boolean endsBySignal) {
        boolean signalled = Thread.getAllStackTraces().keySet().stream()
                .anyMatch(thread -> thread.getName().matches("SIG(INT|TERM) handler"));
        end.complete(Optional.empty());
        try {
            if (closed.await(1, TimeUnit.MINUTES)
                    && signalled
                    && endsBySignal
                    && end.join().isEmpty()) {
                // A signal is this command's normal end, but the JVM's own exit status would report it as a failure.
                Runtime.getRuntime().halt(0);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static Throwable rootCause(Throwable fault) {
        return fault.getCause() == null ? fault : rootCause(fault.getCause());
    }
}
