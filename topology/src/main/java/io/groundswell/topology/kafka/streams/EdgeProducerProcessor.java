package io.groundswell.topology.kafka.streams;

import io.groundswell.topology.stage.documents.EdgeProducer;
import io.groundswell.topology.store.StoreName;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.streams.processor.api.Record;

/** Runs an {@link EdgeProducer}. */
final class EdgeProducerProcessor implements StageProcessor.Stage {
    static final StageProcessor.Definition DEFINITION = new StageProcessor.Definition(
            "edge-producer",
            List.of(StoreName.DOCUMENTS, StoreName.EDGE_OUTBOX, StoreName.SUBJECT_INDEX),
            Duration.ofMillis(1),
            EdgeProducerProcessor::new);

    private final TaskContext task;
    private final EdgeProducer producer;

    private EdgeProducerProcessor(TaskContext task, Forwarder forwarder) {
        this.task = task;
        this.producer = new EdgeProducer(
                task.instance().settings(),
                task.instance().senders(),
                task.partition(),
                task.storage(StoreName.DOCUMENTS),
                task.storage(StoreName.EDGE_OUTBOX),
                forwarder.to(GroundswellTopology.PRODUCER_TO_SHARDS));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        producer.receive(record.value());
    }

    @Override
    public boolean work() {
        boolean unfinished = TimeSlice.repeat(task, producer::step);
        producer.flush();
        return unfinished;
    }

    @Override
    public Object queries() {
        return producer.index();
    }
}
