package io.groundswell.topology.kafka.streams;

import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.records.Decoded;
import io.groundswell.serdes.records.Remark;
import io.groundswell.serdes.wire.Topics;
import io.groundswell.topology.stage.fetch.Fetch;
import io.groundswell.topology.stage.fetch.InputNote;
import io.groundswell.topology.store.StoreName;
import io.groundswell.topology.time.Tick;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/** Decodes and checks each input record, and hands it to {@link Fetch} or to the dead letters. */
final class FetchProcessor implements StageProcessor.Stage {
    static final StageProcessor.Definition DEFINITION = new StageProcessor.Definition(
            "fetch", List.of(StoreName.FETCH_OUTBOX), Duration.ofMillis(10), FetchProcessor::new);

    private final InstanceContext instance;
    private final ProcessorContext<byte[], byte[]> context;
    private final String edgesTopic;
    private final String ticksTopic;
    private final InputDecoder decoder;
    private final Forwarder forwarder;
    private final Fetch fetch;

    private FetchProcessor(TaskContext task, Forwarder forwarder) {
        this.instance = task.instance();
        this.context = task.streams();
        this.edgesTopic = new Topics(instance.settings().name()).edges();
        this.ticksTopic = instance.internal().ticks();
        this.decoder = new InputDecoder(instance.registry(), instance.settings().input(), instance.stopping());
        this.forwarder = forwarder;
        this.fetch = new Fetch(
                instance.settings(),
                task.partition(),
                task.storage(StoreName.FETCH_OUTBOX),
                forwarder.to(GroundswellTopology.TO_EDGE_PRODUCER),
                forwarder.to(GroundswellTopology.FETCH_TO_SHARDS));
        instance.newestEvent().accumulate(fetch.newestEvent());
        instance.restoredWatermark().accumulate(fetch.watermark());
    }

    @Override
    public boolean work() {
        fetch.flush();
        return false;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata origin = context.recordMetadata().orElseThrow();
        if (origin.topic().equals(ticksTopic)) {
            fetch.tick(Tick.read(record.value()));
            return;
        }
        Decoded decoded = decoder.decode(
                record, origin.topic().equals(edgesTopic) ? Kind.EDGE : Kind.DOCUMENT, context.currentSystemTimeMs());
        for (Event event : decoded.events()) {
            Instant time = InputDecoder.time(event, record);
            fetch.accept(event, time, record.timestamp(), context.currentSystemTimeMs());
            instance.newestEvent().accumulate(fetch.newestEvent());
        }
        for (Remark remark : decoded.remarks()) {
            fetch.note(InputNote.Kind.of(remark.cause()), remark.example(), context.currentSystemTimeMs());
        }
        String refusal = decoded.refusal();
        if (refusal != null) {
            refuse(record, origin, refusal);
        }
    }

    private void refuse(Record<byte[], byte[]> record, RecordMetadata origin, String reason) {
        forwarder.send(
                GroundswellTopology.TO_DEAD_LETTERS,
                DeadLetters.of(record, origin, reason, context.currentSystemTimeMs(), instance.deadLetterBytes()));
        fetch.countDeadLetter();
    }
}
