package io.groundswell.topology.stream;

import io.groundswell.topology.Settings;
import io.groundswell.topology.pack.Journal;
import io.groundswell.topology.shard.StoreName;
import io.groundswell.topology.whole.WholeGraph;
import java.time.Duration;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Runs the {@link WholeGraph}. On the progress topic it counts as one more shard. */
final class SummariesStage implements StageProcessor.Stage {
    private final Settings settings;
    private final Forwarder forwarder;
    private final WholeGraph whole;
    private final LiveStore live;
    private final Alarm alarm;

    SummariesStage(Wiring wiring, ProcessorContext<byte[], byte[]> context) {
        WholeGraph stage = new WholeGraph(
                wiring.settings(), new StoreStorage(context, StoreName.SUMMARY_LOG), Journal.LEAST_GARBAGE);
        this.settings = wiring.settings();
        this.forwarder = new Forwarder(context);
        this.whole = stage;
        this.live = context.getStateStore(StoreName.SUMMARIES.id());
        this.alarm = new Alarm(context, Duration.ofMillis(10), busy -> TimeSlice.repeat(stage::step));
        live.attach(stage);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        alarm.recordCame();
        whole.receive(record.value())
                .ifPresent(position -> forwarder.progress(
                        GroundswellTopology.SUMMARIES_TO_PROGRESS, settings, settings.partitions(), position));
    }

    @Override
    public void close() {
        live.attach(null);
    }
}
