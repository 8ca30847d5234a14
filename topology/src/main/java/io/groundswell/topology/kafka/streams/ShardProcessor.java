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
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Runs a {@link Shard}, and decides how often it refreshes. */
final class ShardProcessor implements StageProcessor.Stage, ShardOutput {
    /**
     * Under a backlog, this many times as long is spent on taking edges in as on refreshing, so that the batches grow.
     */
    private static final int INTAKE_PER_REFRESH = 6;
    /**
     * After so long without a record the backlog is over. A shorter gap may only be the wait for the next commit of the
     * stage before.
     */
    private static final long LULL_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    private final InstanceContext instance;
    private final ProcessorContext<byte[], byte[]> context;
    private final Forwarder forwarder;
    private final MessageSink feedback;
    private final String feedbackTopic;
    private final ResultSender results;
    private final List<DerivedStore> derivedStores;

    private final Shard shard;
    private final OnDemandPunctuator punctuator;

    private long nextRefresh = System.nanoTime();
    private long lastRecord = System.nanoTime();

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
        this.punctuator = new OnDemandPunctuator(context, Duration.ofMillis(1), busy -> work());
        derivedStores.forEach(store -> store.attach(shard.reader()));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        punctuator.recordCame();
        lastRecord = System.nanoTime();
        if (context.recordMetadata().orElseThrow().topic().equals(feedbackTopic)) {
            shard.receiveFeedback(record.value());
        } else {
            shard.receiveEdges(record.value());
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
        long start = System.nanoTime();
        if (start - nextRefresh < 0 && (unfinished || start - lastRecord < LULL_NANOS)) {
            return true;
        }
        unfinished |= shard.refresh();
        long end = System.nanoTime();
        instance.countBatch(end - start);
        nextRefresh = end + INTAKE_PER_REFRESH * (end - start);
        return unfinished;
    }
}
