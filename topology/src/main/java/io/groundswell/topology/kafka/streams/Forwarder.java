package io.groundswell.topology.kafka.streams;

import io.groundswell.serdes.wire.Progress;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.time.Positions;
import io.groundswell.topology.transport.MessageSink;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.api.Record;

/** Sends a processor's records on. They carry the wall time, and none of the headers of the record that caused them. */
final class Forwarder {
    static final StreamPartitioner<byte[], byte[]> BY_KEY = new ByKey();

    private final TaskContext task;
    private boolean uncommitted;

    private static final class ByKey implements StreamPartitioner<byte[], byte[]> {
        @Override
        @SuppressWarnings("removal") // It is the interface's one abstract method.
        public Optional<Set<Integer>> partitions(String topic, byte[] key, byte[] value, int partitions) {
            return Optional.of(Set.of(key[0] & 0xFF));
        }
    }

    /** A task needs one, and no more, so that it knows of everything that was sent. */
    Forwarder(TaskContext task) {
        this.task = task;
    }

    MessageSink to(String sink) {
        return (partition, message) -> send(sink, new byte[] {(byte) partition}, message);
    }

    void send(String sink, byte[] key, byte[] value) {
        send(sink, key, value, new RecordHeaders());
    }

    void send(String sink, byte[] key, byte[] value, Headers headers) {
        task.onStreamThread(
                () -> send(sink, new Record<>(key, value, task.streams().currentSystemTimeMs(), headers)));
    }

    /** Only for the stream thread. */
    void send(String sink, Record<byte[], byte[]> record) {
        task.streams().forward(record, sink);
        uncommitted = true;
    }

    /**
     * Asks Streams to commit at once, so that the readers of what was sent need not wait for the commit interval. If
     * nothing was sent since the last call, nobody waits, and a transaction would only hold up the thread's other tasks.
     */
    void commitWhatWasSent() {
        task.onStreamThread(() -> {
            if (uncommitted) {
                uncommitted = false;
                task.streams().commit();
            }
        });
    }

    /** Lets what was sent so far wait for another task's commit, or for the commit interval. Only for the stream thread. */
    void leaveCommitToOthers() {
        uncommitted = false;
    }

    /** Writes to the progress topic that all input up to a position shows in the queries of one task. */
    void progress(String sink, int reporter, long position) {
        InstanceContext instance = task.instance();
        Settings settings = instance.settings();
        Progress progress = new Progress(
                reporter,
                settings.partitions() + (settings.analyses().anyOfWholeGraph() ? 1 : 0),
                Positions.offsets(position),
                instance.inputIds().apply(Positions.epoch(position)));
        send(sink, progress.key(), progress.value());
    }
}
