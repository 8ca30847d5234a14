package io.groundswell.topology.kafka.supervision;

import io.groundswell.kafka.KafkaAdmin;
import io.groundswell.topology.kafka.admin.LostInput;
import io.groundswell.topology.kafka.admin.Offsets;
import io.groundswell.topology.kafka.admin.RecordedFacts;
import io.groundswell.topology.kafka.admin.TopicHistory;
import io.groundswell.topology.kafka.streams.StreamsLocator;
import io.groundswell.topology.kafka.streams.WorkTimes;
import io.groundswell.topology.query.operations.Status;
import io.groundswell.topology.query.routing.PartitionLocator;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.settings.Connection;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.store.StoreName;
import io.groundswell.topology.store.Unavailable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.KafkaStreams;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs Streams, and restarts it within the process when that is the cure.
 *
 * <p>The topology is built for the input topics as they are. When one gains partitions or is deleted, Streams cannot follow by itself, so
 * it is stopped, the other topics are brought into line, and it starts again from its last commit. The same is done after a fault that
 * lies with Kafka. Any other fault, a fault that keeps returning, and the loss of a topic with state end the instance.
 */
public final class Supervisor implements PartitionLocator, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
    private static final Duration STEP = Duration.ofSeconds(1);

    /** For so long after the input has changed, any fault may stem from an instance that had not noticed yet. */
    private static final Duration SETTLING = Duration.ofMinutes(2);

    /** The most restarts after faults, each within {@link #SETTLING} of the one before. */
    private static final int MOST_RESTARTS = 8;

    private final Settings settings;
    private final Connection connection;
    private final Admin admin;
    private final TopicHistory history;
    private final LostInput lostInput;
    private final Consumer<Throwable> onFailure;
    private final WorkTimes times = new WorkTimes();
    private final Thread thread = new Thread(this::supervise, "groundswell-supervisor");
    private final List<Consumer<KafkaStreams>> listeners = new ArrayList<>();

    private volatile StreamsRun run;
    private volatile boolean closed;
    private volatile boolean failed;

    private long inputChangedAt = System.nanoTime() - SETTLING.toNanos();
    private long faultAt = System.nanoTime();
    private int restarts;

    /** Throws {@link IllegalStateException} with a message for the user, if the topics cannot be used. */
    public Supervisor(
            Settings settings, Connection connection, Admin admin, RecordedFacts facts, Consumer<Throwable> onFailure) {
        this.settings = settings;
        this.connection = connection;
        this.admin = admin;
        this.history = new TopicHistory(admin, settings, facts);
        this.lostInput = new LostInput(admin, facts);
        this.onFailure = onFailure;
        this.run = firstRun();
    }

    public void start() {
        run.start();
        thread.start();
    }

    /** The listener is given the present {@link KafkaStreams} at once, and each later one as it starts. */
    public synchronized void onStreamsStart(Consumer<KafkaStreams> listener) {
        listeners.add(listener);
        listener.accept(run.streams);
    }

    public Offsets offsets() {
        return run.offsets;
    }

    /** Whether Kafka lets this instance use the stories topic. */
    public boolean hasStoriesTopic() {
        return run.writesStories;
    }

    public WorkTimes times() {
        return times;
    }

    /** The longest call into a processor on a stream thread, since the process started. */
    public Duration longestCall() {
        return Duration.ofNanos(run.instance.longestCall().get());
    }

    Status.State state() {
        return failed ? Status.State.FAILED : closed ? Status.State.STOPPED : run.locator.state();
    }

    StreamsRun run() {
        return run;
    }

    LostInput lostInput() {
        return lostInput;
    }

    @Override
    public <R> R ask(PartitionQuery<R> query, int partition) {
        return locator().ask(query, partition);
    }

    public <R> R askHere(PartitionQuery<R> query, int partition) {
        return locator().askHere(query, partition);
    }

    @Override
    public List<Location> locations(StoreName store) {
        return locator().locations(store);
    }

    @Override
    public long knownInputPosition() {
        return run.offsets.knownPosition();
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        thread.interrupt();
        run.close();
    }

    private StreamsLocator locator() {
        if (failed) {
            throw new Unavailable("The pipeline has failed");
        }
        return run.locator;
    }

    /** A broker that has only just started, or a busy one, may miss the first calls. */
    private StreamsRun firstRun() {
        long start = System.nanoTime();
        while (true) {
            try {
                return new StreamsRun(settings, connection, admin, history, lostInput, times, false);
            } catch (RuntimeException e) {
                if (System.nanoTime() - start > SETTLING.toNanos() || !Faults.isTemporary(e)) {
                    throw e;
                }
                LockSupport.parkNanos(STEP.toNanos());
            }
        }
    }

    private void supervise() {
        try {
            while (!closed) {
                Optional<Throwable> fault = run.awaitFault(STEP);
                if (hasInputChanged(fault.isPresent())) {
                    LOG.info("A topic has gained partitions or was deleted. Restarting the stages for it.");
                    inputChangedAt = System.nanoTime();
                    restart();
                } else if (fault.isPresent() && mayRestartAfter(fault.get())) {
                    LOG.warn("Restarting the stages from their last commit, after: {}", KafkaAdmin.reason(fault.get()));
                    restart();
                } else if (fault.isPresent()) {
                    fail(fault.get());
                    return;
                }
            }
        } catch (InterruptedException | RuntimeException | Error e) {
            fail(e);
        }
    }

    /** After a fault the answer matters, so it then waits for Kafka. Otherwise it will be asked again anyway. */
    private boolean hasInputChanged(boolean afterFault) throws InterruptedException {
        while (true) {
            try {
                return !history.check().equals(Optional.of(run.offsets.topics()));
            } catch (KafkaException e) {
                if (closed || !afterFault || !Faults.isTemporary(e)) {
                    return false;
                }
                Thread.sleep(STEP.toMillis());
            }
        }
    }

    private boolean mayRestartAfter(Throwable fault) {
        long now = System.nanoTime();
        restarts = now - faultAt < SETTLING.toNanos() ? restarts + 1 : 1;
        faultAt = now;
        boolean settling = now - inputChangedAt < SETTLING.toNanos() && fault instanceof KafkaException;
        return restarts <= MOST_RESTARTS && (settling || Faults.isCuredByRestart(fault));
    }

    private void restart() throws InterruptedException {
        run.close();
        run.awaitStopped();
        while (!closed) {
            try {
                replace(new StreamsRun(settings, connection, admin, history, lostInput, times, true));
                return;
            } catch (RuntimeException e) {
                if (!Faults.isTemporary(e)) {
                    throw e;
                }
                LOG.warn("The stages cannot start yet: {}", KafkaAdmin.reason(e));
                Thread.sleep(STEP.toMillis());
            }
        }
    }

    private synchronized void replace(StreamsRun next) {
        if (closed) {
            next.close();
            return;
        }
        next.instance.longestCall().accumulate(longestCall().toNanos());
        run = next;
        next.start();
        listeners.forEach(listener -> listener.accept(next.streams));
    }

    private void fail(Throwable fault) {
        if (!closed) {
            failed = true;
            onFailure.accept(fault);
        }
    }
}
