package io.groundswell.topology.kafka.streams;

import io.groundswell.serdes.wire.Progress;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.time.Positions;
import io.groundswell.topology.transport.MessageSink;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Sends a processor's records on. They carry the wall time, and none of the headers of the record that caused them. */
final class Forwarder {
    static final StreamPartitioner<byte[], byte[]> BY_KEY = new ByKey();

    private final ProcessorContext<byte[], byte[]> context;
    private boolean uncommitted;

    private static final class ByKey implements StreamPartitioner<byte[], byte[]> {
        @Override
        @SuppressWarnings("removal") // It is the interface's one abstract method.
        public Optional<Set<Integer>> partitions(String topic, byte[] key, byte[] value, int partitions) {
            return Optional.of(Set.of(key[0] & 0xFF));
        }
    }

    Forwarder(ProcessorContext<byte[], byte[]> context) {
        this.context = context;
    }

    MessageSink to(String sink) {
        return (partition, message) -> send(sink, new byte[] {(byte) partition}, message);
    }

    void send(String sink, byte[] key, byte[] value) {
        send(sink, new Record<>(key, value, context.currentSystemTimeMs()));
    }

    void send(String sink, byte[] key, byte[] value, Headers headers) {
        send(sink, new Record<>(key, value, context.currentSystemTimeMs(), headers));
    }

    void send(String sink, Record<byte[], byte[]> record) {
        context.forward(record, sink);
        uncommitted = true;
    }

    /**
     * Asks Streams to commit at once, so that the readers of what was sent need not wait for the commit interval. If
     * nothing was sent since the last call, nobody waits, and a transaction would only hold up the thread's other tasks.
     */
    void commitWhatWasSent() {
        if (uncommitted) {
            uncommitted = false;
            context.commit();
        }
    }

    /** Writes to the progress topic that all input up to a position shows in the queries of one task. */
    void progress(String sink, InstanceContext instance, int task, long position) {
        Settings settings = instance.settings();
        Progress progress = new Progress(
                task,
                settings.partitions() + (settings.analyses().anyOfWholeGraph() ? 1 : 0),
                Positions.offsets(position),
                instance.inputIds().apply(Positions.epoch(position)));
        send(sink, progress.key(), progress.value());
    }
}
