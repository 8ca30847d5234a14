package io.groundswell.topology.kafka.streams;

import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.Detection;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.stage.shard.Shard;
import io.groundswell.topology.stage.shard.ShardOutput;
import io.groundswell.topology.stage.shard.ShardStores;
import io.groundswell.topology.store.Journal;
import io.groundswell.topology.store.StoreName;
import io.groundswell.topology.transport.MessageSink;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.streams.processor.api.Record;

/** Runs a {@link Shard}. */
final class ShardProcessor implements StageProcessor.Stage, ShardOutput {
    static final StageProcessor.Definition DEFINITION = new StageProcessor.Definition(
            "updater",
            List.of(StoreName.GRAPH, StoreName.TRENDS, StoreName.SAMPLERS, StoreName.COUNTERS, StoreName.VERTEX_COVER),
            Duration.ofMillis(1),
            ShardProcessor::new);

    private final InstanceContext instance;
    private final TaskContext task;
    private final Forwarder forwarder;
    private final MessageSink feedback;
    private final String feedbackTopic;
    private final ResultSender results;

    private final Shard shard;

    private final RefreshSchedule schedule;
    private long lastMarker = -1;

    private ShardProcessor(TaskContext task, Forwarder forwarder) {
        this.instance = task.instance();
        this.task = task;
        this.forwarder = forwarder;
        this.feedback = forwarder.to(GroundswellTopology.TO_FEEDBACK);
        this.feedbackTopic = instance.internal().feedback();
        this.results = new ResultSender(instance, forwarder);
        this.shard = new Shard(
                instance.settings(),
                instance.senders(),
                task.partition(),
                new ShardStores(
                        task.storage(StoreName.GRAPH),
                        task.storage(StoreName.TRENDS),
                        task.storage(StoreName.SAMPLERS),
                        Journal.LEAST_GARBAGE),
                this);
        this.schedule = new RefreshSchedule(instance.settings().partitions(), System.nanoTime());
        task.onStreamThread(() -> instance.shards().put(task, shard.reader()));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        if (task.streams().recordMetadata().orElseThrow().topic().equals(feedbackTopic)) {
            shard.receiveFeedback(record.value());
            schedule.recordCame(0, System.nanoTime());
        } else {
            shard.receiveEdges(record.value());
            schedule.recordCame(record.value().length, System.nanoTime());
        }
        results.send();
    }

    @Override
    public Object queries() {
        return shard.reader();
    }

    @Override
    public void setInLongJob(boolean now) {
        shard.setInLongJob(now);
    }

    @Override
    public void close() {
        shard.close();
    }

    @Override
    public void toShard(int peer, byte[] message) {
        feedback.send(peer, message);
    }

    @Override
    public void alert(Alert alert) {
        results.add(alert);
    }

    @Override
    public void story(Story story) {
        results.add(story);
    }

    @Override
    public void detection(Detection detection) {
        results.add(detection);
    }

    @Override
    public void toSummaries(byte[] message) {
        forwarder.to(GroundswellTopology.TO_SUMMARIES).send(0, message);
    }

    @Override
    public void visible(long position) {
        forwarder.progress(GroundswellTopology.TO_PROGRESS, task.partition(), position);
    }

    @Override
    public boolean work() {
        boolean unfinished = TimeSlice.repeat(task, shard::step);
        task.onStreamThread(results::send);
        if (instance.settings().partitions() > 1 && shard.lastMarker() > lastMarker) {
            lastMarker = shard.lastMarker();
            task.onStreamThread(this::commitMarker);
        }
        long start = System.nanoTime();
        if (!schedule.isDue(unfinished, start)) {
            return true;
        }
        boolean again = shard.refresh(schedule.policy(start));
        long end = System.nanoTime();
        instance.countBatch(end - start);
        schedule.refreshed(start, end, !again);
        return unfinished || again;
    }

    /** The other shards see a marker only once it is committed, and can do nothing until then. */
    private void commitMarker() {
        if (instance.markers().isLastToSend(task, lastMarker)) {
            forwarder.commitWhatWasSent();
        } else {
            forwarder.leaveCommitToOthers();
        }
    }
}
