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
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Runs a {@link Shard}. */
final class ShardProcessor implements StageProcessor.Stage, ShardOutput {

    private final InstanceContext instance;
    private final ProcessorContext<byte[], byte[]> context;
    private final Forwarder forwarder;
    private final MessageSink feedback;
    private final String feedbackTopic;
    private final ResultSender results;
    private final List<DerivedStore> derivedStores;

    private final Shard shard;
    private final OnDemandPunctuator punctuator;

    private final RefreshSchedule schedule;
    private long markersCommitted;

    ShardProcessor(InstanceContext instance, ProcessorContext<byte[], byte[]> context) {
        this.instance = instance;
        this.context = context;
        this.forwarder = new Forwarder(context);
        this.feedback = forwarder.to(GroundswellTopology.TO_FEEDBACK);
        this.feedbackTopic = instance.internal().feedback();
        this.results = new ResultSender(instance, forwarder);
        this.derivedStores = Stream.of(StoreName.COUNTERS, StoreName.VERTEX_COVER)
                .map(name -> context.<DerivedStore>getStateStore(name.id()))
                .toList();
        this.shard = new Shard(
                instance.settings(),
                instance.senders(),
                context.taskId().partition(),
                new ShardStores(
                        new StateStoreStorage(instance, context, StoreName.GRAPH),
                        new StateStoreStorage(instance, context, StoreName.TRENDS),
                        new StateStoreStorage(instance, context, StoreName.SAMPLERS),
                        Journal.LEAST_GARBAGE),
                this);
        this.schedule = new RefreshSchedule(instance.settings().partitions(), System.nanoTime());
        this.punctuator = new OnDemandPunctuator(context, forwarder, Duration.ofMillis(1), busy -> work());
        derivedStores.forEach(store -> store.attach(shard.reader()));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        punctuator.recordCame();
        if (context.recordMetadata().orElseThrow().topic().equals(feedbackTopic)) {
            shard.receiveFeedback(record.value());
            schedule.recordCame(0, System.nanoTime());
        } else {
            shard.receiveEdges(record.value());
            schedule.recordCame(record.value().length, System.nanoTime());
        }
        results.send();
    }

    @Override
    public void close() {
        derivedStores.forEach(store -> store.attach(null));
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
        forwarder.progress(
                GroundswellTopology.TO_PROGRESS, instance, context.taskId().partition(), position);
    }

    private boolean work() {
        boolean unfinished = TimeSlice.repeat(shard::step);
        results.send();
        if (instance.settings().partitions() > 1 && shard.markersSent() > markersCommitted) {
            // The other shards see a marker only once it is committed, and can do nothing until then.
            markersCommitted = shard.markersSent();
            forwarder.commitWhatWasSent();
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
}
