package io.groundswell.topology.kafka.streams;

import io.groundswell.topology.stage.documents.EdgeProducer;
import io.groundswell.topology.store.StoreName;
import java.time.Duration;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Runs an {@link EdgeProducer}. */
final class EdgeProducerProcessor implements StageProcessor.Stage {
    private final EdgeProducer producer;
    private final OnDemandPunctuator punctuator;
    private final DerivedStore index;

    EdgeProducerProcessor(InstanceContext instance, ProcessorContext<byte[], byte[]> context) {
        Forwarder forwarder = new Forwarder(context);
        EdgeProducer stage = new EdgeProducer(
                instance.settings(),
                instance.senders(),
                context.taskId().partition(),
                new StateStoreStorage(instance, context, StoreName.DOCUMENTS),
                new StateStoreStorage(instance, context, StoreName.EDGE_OUTBOX),
                forwarder.to(GroundswellTopology.PRODUCER_TO_SHARDS));
        this.producer = stage;
        this.index = context.getStateStore(StoreName.SUBJECT_INDEX.id());
        index.attach(stage.index());
        this.punctuator = new OnDemandPunctuator(context, forwarder, Duration.ofMillis(1), busy -> {
            boolean unfinished = TimeSlice.repeat(stage::step);
            stage.flush();
            return unfinished;
        });
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        punctuator.recordCame();
        producer.receive(record.value());
    }

    @Override
    public void close() {
        index.attach(null);
    }
}
