package io.groundswell.topology.stream;

import io.groundswell.topology.pack.Journal;
import io.groundswell.topology.pack.Outlet;
import io.groundswell.topology.query.Alert;
import io.groundswell.topology.query.Detection;
import io.groundswell.topology.shard.Shard;
import io.groundswell.topology.shard.ShardOutput;
import io.groundswell.topology.shard.ShardStores;
import io.groundswell.topology.shard.StoreName;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Runs a {@link Shard}, and decides how often it refreshes. */
final class UpdaterStage implements StageProcessor.Stage, ShardOutput {
    /** Under a backlog, refreshing takes one part of the time to this many of taking edges in, so batches grow. */
    private static final int INTAKE_PER_REFRESH = 6;
    /** A gap in the input this long is not just the wait for the next commit of the stage before. */
    private static final long LULL_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    private final Wiring wiring;
    private final ProcessorContext<byte[], byte[]> context;
    private final Forwarder forwarder;
    private final Outlet feedback;
    private final String feedbackTopic;
    private final Results results;
    private final List<LiveStore> liveStores;

    private final Shard shard;
    private final Alarm alarm;

    private long nextRefresh = System.nanoTime();
    private long lastRecord = System.nanoTime();

    UpdaterStage(Wiring wiring, ProcessorContext<byte[], byte[]> context) {
        this.wiring = wiring;
        this.context = context;
        this.forwarder = new Forwarder(context);
        this.feedback = forwarder.lane(GroundswellTopology.TO_FEEDBACK);
        this.feedbackTopic = new InternalTopics(wiring.settings().name()).feedback();
        this.results = new Results(wiring, forwarder);
        this.liveStores = Stream.of(StoreName.COUNTERS, StoreName.VERTEX_COVER)
                .map(name -> context.<LiveStore>getStateStore(name.id()))
                .toList();
        this.shard = new Shard(
                wiring.settings(),
                wiring.sources(),
                context.taskId().partition(),
                new ShardStores(
                        new StoreStorage(context, StoreName.GRAPH),
                        new StoreStorage(context, StoreName.TRENDS),
                        new StoreStorage(context, StoreName.SAMPLERS),
                        Journal.LEAST_GARBAGE),
                this);
        this.alarm = new Alarm(context, Duration.ofMillis(1), busy -> work());
        liveStores.forEach(store -> store.attach(shard.queries()));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        alarm.recordCame();
        lastRecord = System.nanoTime();
        if (context.recordMetadata().orElseThrow().topic().equals(feedbackTopic)) {
            shard.receiveFeedback(record.value());
        } else {
            shard.receivePack(record.value());
        }
        results.send();
    }

    @Override
    public void close() {
        liveStores.forEach(store -> store.attach(null));
        shard.close();
    }

    @Override
    public void toPeer(int peer, byte[] message) {
        feedback.send(peer, message);
    }

    @Override
    public void alert(Alert alert) {
        results.add(alert);
    }

    @Override
    public void detection(Detection detection) {
        results.add(detection);
    }

    @Override
    public void toSummaries(byte[] message) {
        forwarder.lane(GroundswellTopology.TO_SUMMARIES).send(0, message);
    }

    @Override
    public void visible(long position) {
        forwarder.progress(
                GroundswellTopology.TO_PROGRESS,
                wiring.settings(),
                context.taskId().partition(),
                position);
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
        wiring.countBatch(end - start);
        nextRefresh = end + INTAKE_PER_REFRESH * (end - start);
        return unfinished;
    }
}
