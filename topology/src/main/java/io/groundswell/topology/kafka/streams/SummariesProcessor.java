package io.groundswell.topology.kafka.streams;

import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.summaries.Summaries;
import io.groundswell.topology.store.Journal;
import io.groundswell.topology.store.StoreName;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.streams.processor.api.Record;

/** Runs the {@link Summaries}. On the progress topic they count as one more shard. */
final class SummariesProcessor implements StageProcessor.Stage {
    static final StageProcessor.Definition DEFINITION = new StageProcessor.Definition(
            "summaries",
            List.of(StoreName.SUMMARY_LOG, StoreName.SUMMARIES),
            Duration.ofMillis(10),
            SummariesProcessor::new);

    private final TaskContext task;
    private final Settings settings;
    private final Forwarder forwarder;
    private final Summaries summaries;

    private SummariesProcessor(TaskContext task, Forwarder forwarder) {
        this.task = task;
        this.settings = task.instance().settings();
        this.forwarder = forwarder;
        this.summaries = new Summaries(settings, task.storage(StoreName.SUMMARY_LOG), Journal.LEAST_GARBAGE);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        summaries
                .receive(record.value())
                .ifPresent(position ->
                        forwarder.progress(GroundswellTopology.SUMMARIES_TO_PROGRESS, settings.partitions(), position));
    }

    @Override
    public boolean work() {
        return TimeSlice.repeat(task, summaries::step);
    }

    @Override
    public Object queries() {
        return summaries;
    }
}
