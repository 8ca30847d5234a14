package io.groundswell.topology.query.operations;

import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.Detection;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.store.Unavailable;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;

/** What an operator asks about the running pipeline. A method throws {@link Unavailable} if Kafka does not answer. */
public interface Operations {
    /**
     * A stage's progress over all instances, counted in records of the topics that it reads.
     *
     * @param read the records that are committed as read
     * @param lag the records that are still to be read
     */
    record Stage(String name, long read, long lag) {}

    /** A refused record. The excerpt is the start of its value. */
    record DeadLetter(Instant time, String reason, String topic, String partition, String offset, String excerpt) {}

    /** How often this instance has brought reach up to date, and the time that took in all. */
    record Batches(long count, long nanos) {}

    /** The CPU time that one partition of a stage has taken on this instance, without that of the engine's workers. */
    record TaskTime(String stage, int partition, long cpuNanos) {}

    List<Stage> stages();

    /** The newest first. */
    List<DeadLetter> deadLetters(int limit);

    Batches batches();

    /** One for each task that has run on this instance since it started. */
    List<TaskTime> tasks();

    /** The longest that one call into a stage has kept a stream thread of this instance from committing. */
    Duration longestCall();

    /**
     * From now until the result is closed, the listener hears of each {@link Alert}, alerting {@link Story} and {@link
     * Detection} of any instance.
     */
    AutoCloseable listen(Consumer<Object> listener);
}
