package io.groundswell.topology.stream;

import io.groundswell.topology.edges.EdgeProducer;
import io.groundswell.topology.shard.StoreName;
import java.time.Duration;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Runs an {@link EdgeProducer}. */
final class EdgeProducerStage implements StageProcessor.Stage {
    private final EdgeProducer producer;
    private final Alarm alarm;

    EdgeProducerStage(Wiring wiring, ProcessorContext<byte[], byte[]> context) {
        EdgeProducer stage = new EdgeProducer(
                wiring.settings(),
                wiring.sources(),
                context.taskId().partition(),
                new StoreStorage(context, StoreName.DOCUMENTS),
                new StoreStorage(context, StoreName.EDGE_OUTBOX),
                new Forwarder(context).lane(GroundswellTopology.PRODUCER_TO_UPDATER));
        this.producer = stage;
        this.alarm = new Alarm(context, Duration.ofMillis(1), busy -> {
            boolean unfinished = TimeSlice.repeat(stage::step);
            stage.flush();
            return unfinished;
        });
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        alarm.recordCame();
        producer.receive(record.value());
    }
}
