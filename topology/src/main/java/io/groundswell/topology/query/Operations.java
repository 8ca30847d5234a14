package io.groundswell.topology.query;

import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;

/** What an operator asks about the running pipeline. A method throws {@link Unavailable} if Kafka does not answer. */
public interface Operations {
    /**
     * A stage over all instances, in records of the topics it reads.
     *
     * @param read committed so far
     */
    record Stage(String name, long read, long lag) {}

    /** A refused record. The excerpt is the start of its value. */
    record DeadLetter(Instant time, String reason, String topic, String partition, String offset, String excerpt) {}

    /** This instance's batches: the times it brought reach up to date. */
    record Batches(long count, long nanos) {}

    List<Stage> stages();

    /** The newest first. */
    List<DeadLetter> deadLetters(int limit);

    Batches batches();

    /** From now until the result is closed, the listener hears of each {@link Alert} and {@link Detection} of any instance. */
    AutoCloseable listen(Consumer<Object> listener);
}
