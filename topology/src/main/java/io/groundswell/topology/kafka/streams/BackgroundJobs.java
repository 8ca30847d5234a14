package io.groundswell.topology.kafka.streams;

import io.groundswell.topology.health.Warning;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Runs the work whose time grows with the graph on other threads than the stream threads, for one run of Streams.
 *
 * <p>The stream thread waits a short while for a <em>job</em>, and most jobs end within that. Otherwise the job is <em>long</em>, and
 * Streams is paused until it ends. A paused stream thread calls no processor, but it goes on polling and committing. So no transaction
 * stays open, the instance stays in its group, and the records that come meanwhile wait in Kafka.
 */
public final class BackgroundJobs implements AutoCloseable {
    /** The stream thread waits for a job for at most this part of a transaction's time, since all its tasks share one transaction. */
    private static final int WAITS_PER_TRANSACTION = 30;

    /** A stage takes under a tenth of a transaction's time for any step on so many stored bytes for each millisecond of that time. */
    private static final long SMALL_BYTES_PER_MILLI = 4000;

    private final Duration transactionTimeout;
    private final ExecutorService threads = Executors.newCachedThreadPool(job -> {
        Thread thread = new Thread(job, "groundswell-job");
        thread.setDaemon(true);
        return thread;
    });

    private final List<LongJob> longJobs = new CopyOnWriteArrayList<>();
    private volatile @Nullable Pausable streams;

    /** Streams, as far as the jobs need it. */
    public record Pausable(Runnable pause, Runnable resume) {}

    private record LongJob(String description, long startNanos) {
        Duration age() {
            return Duration.ofNanos(System.nanoTime() - startNanos);
        }
    }

    public BackgroundJobs(Duration transactionTimeout) {
        this.transactionTimeout = transactionTimeout;
    }

    /** Until this is called, the stream thread waits for each job to its end. */
    public void pauseForLongJobs(Pausable pausable) {
        streams = pausable;
    }

    public boolean isPaused() {
        return !longJobs.isEmpty();
    }

    /** Whether a job has kept Streams paused for longer than a transaction may take, so that answers would be out of date. */
    boolean isFarBehind() {
        return longJobs.stream().anyMatch(job -> job.age().compareTo(transactionTimeout) > 0);
    }

    /** One for each long job. */
    public List<Warning> warnings() {
        return longJobs.stream()
                .map(
                        job -> new Warning(
                                "busy",
                                job.description(),
                                job.description() + ", for " + job.age().toSeconds()
                                        + " s so far. Meanwhile this instance reads no input, and"
                                        + " queries can get 503. It goes on by itself, and a restart would only begin the work again."))
                .toList();
    }

    @Override
    public void close() {
        threads.shutdown();
    }

    /** Whether a stage with so many bytes in its stores can have steps that are too long for the stream thread. */
    boolean isLarge(long storedBytes) {
        return storedBytes > SMALL_BYTES_PER_MILLI * transactionTimeout.toMillis();
    }

    /**
     * Starts a job, and returns once it has ended or Streams is paused for it.
     *
     * @param description a sentence for the operator, without its full stop
     */
    CompletableFuture<Void> run(String description, Runnable work) {
        LongJob entry = new LongJob(description, System.nanoTime());
        CompletableFuture<Void> job = CompletableFuture.runAsync(work, threads);
        Pausable pausable = streams;
        if (pausable == null) {
            join(job);
        } else if (isPaused() || !endsSoon(job)) {
            pause(pausable, entry);
            var unused = job.whenComplete((result, fault) -> resume(pausable, entry));
        }
        return job;
    }

    /** Waits for a job's end, and throws what it threw. */
    static void join(CompletableFuture<Void> job) {
        try {
            job.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException fault ? fault : e;
        }
    }

    private boolean endsSoon(CompletableFuture<Void> job) {
        try {
            job.get(transactionTimeout.toMillis() / WAITS_PER_TRANSACTION, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (TimeoutException | ExecutionException e) {
            // Whoever joins the job gets its fault.
        }
        return job.isDone();
    }

    private synchronized void pause(Pausable pausable, LongJob job) {
        longJobs.add(job);
        pausable.pause().run();
    }

    private synchronized void resume(Pausable pausable, LongJob job) {
        longJobs.remove(job);
        if (longJobs.isEmpty()) {
            pausable.resume().run();
        }
    }
}
