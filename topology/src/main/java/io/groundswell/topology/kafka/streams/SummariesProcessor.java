package io.groundswell.topology.kafka.streams;

import io.groundswell.topology.stage.summaries.Summaries;
import io.groundswell.topology.store.Journal;
import io.groundswell.topology.store.StoreName;
import java.time.Duration;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Runs the {@link Summaries}. On the progress topic they count as one more shard. */
final class SummariesProcessor implements StageProcessor.Stage {
    private final InstanceContext instance;
    private final Forwarder forwarder;
    private final Summaries summaries;
    private final DerivedStore derived;
    private final OnDemandPunctuator punctuator;

    SummariesProcessor(InstanceContext instance, ProcessorContext<byte[], byte[]> context) {
        Summaries stage = new Summaries(
                instance.settings(),
                new StateStoreStorage(instance, context, StoreName.SUMMARY_LOG),
                Journal.LEAST_GARBAGE);
        this.instance = instance;
        this.forwarder = new Forwarder(context);
        this.summaries = stage;
        this.derived = context.getStateStore(StoreName.SUMMARIES.id());
        this.punctuator = new OnDemandPunctuator(context, forwarder, Duration.ofMillis(10), busy -> TimeSlice.repeat(stage::step));
        derived.attach(stage);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        punctuator.recordCame();
        summaries
                .receive(record.value())
                .ifPresent(position -> forwarder.progress(
                        GroundswellTopology.SUMMARIES_TO_PROGRESS,
                        instance,
                        instance.settings().partitions(),
                        position));
    }

    @Override
    public void close() {
        derived.attach(null);
    }
}
