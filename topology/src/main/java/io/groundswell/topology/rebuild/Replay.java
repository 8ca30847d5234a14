package io.groundswell.topology.rebuild;

import io.groundswell.serdes.event.Kind;
import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.Detection;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.documents.AnalysedDocument;
import io.groundswell.topology.stage.documents.EdgeProducer;
import io.groundswell.topology.stage.fetch.Fetch;
import io.groundswell.topology.stage.shard.SendPolicy;
import io.groundswell.topology.stage.shard.Shard;
import io.groundswell.topology.stage.shard.ShardOutput;
import io.groundswell.topology.stage.shard.ShardStores;
import io.groundswell.topology.stage.shard.ShardTotals;
import io.groundswell.topology.stage.summaries.Summaries;
import io.groundswell.topology.store.Journal;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.store.StoreName;
import io.groundswell.topology.time.IdlePolicy;
import io.groundswell.topology.time.Tick;
import io.groundswell.topology.time.Windows;
import io.groundswell.topology.transport.MessageSink;
import io.groundswell.topology.transport.Senders;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs events in time order through every task of a pipeline, in this process. Their stores end up as a server would have
 * left them, with no message on its way. Alerts, stories and detections are stored, and are sent nowhere.
 */
public final class Replay {

    private final Settings settings;
    private final Windows windows;
    private final long nowMillis;

    /** Stands for all fetch tasks, which are called directly. */
    private final ReplayTask fetching = new ReplayTask();

    private final List<ReplayTask> tasks = new ArrayList<>(List.of(fetching));
    private final List<ReplayTask> producerTasks;
    private final List<ReplayTask> shardTasks;
    private final ReplayTask summariesTask = new ReplayTask();

    private final List<Fetch> fetches = new ArrayList<>();
    private final List<EdgeProducer> producers = new ArrayList<>();
    private final List<Shard> shards = new ArrayList<>();
    private final Summaries summaries;

    private final AtomicLong alerts = new AtomicLong();
    private final AtomicLong stories = new AtomicLong();
    private long watermark = Windows.NONE;
    private long newestWindow = Windows.NONE;

    /** Documents pass one stage more than edges. These two keep a delete of an edge from changing places with a document that makes it. */
    private boolean documentsUnderWay;

    private boolean deletesUnderWay;

    /** What a replay has made. An undirected edge counts twice. */
    public record Outcome(long nodes, long edges, long documents, long alerts, long stories) {}

    /** {@code stores} gives each partition of each logged store, empty. */
    public Replay(Settings settings, Senders senders, BiFunction<StoreName, Integer, Storage> stores, long nowMillis) {
        this.settings = settings;
        this.windows = settings.windows();
        this.nowMillis = nowMillis;
        this.producerTasks =
                Stream.generate(ReplayTask::new).limit(senders.shards()).toList();
        this.shardTasks =
                Stream.generate(ReplayTask::new).limit(senders.shards()).toList();
        this.summaries = new Summaries(settings, stores.apply(StoreName.SUMMARY_LOG, 0), Journal.LEAST_GARBAGE);
        summariesTask.runs(summaries::step, () -> {});
        for (int partition = 0; partition < senders.inputs(); partition++) {
            fetches.add(new Fetch(
                    settings,
                    partition,
                    stores.apply(StoreName.FETCH_OUTBOX, partition),
                    (to, message) -> fetching.send(producerTasks.get(to), producers.get(to)::receive, message),
                    toShards(fetching)));
        }
        for (int partition = 0; partition < senders.shards(); partition++) {
            EdgeProducer producer = new EdgeProducer(
                    settings,
                    senders,
                    partition,
                    stores.apply(StoreName.DOCUMENTS, partition),
                    stores.apply(StoreName.EDGE_OUTBOX, partition),
                    toShards(producerTasks.get(partition)));
            producers.add(producer);
            producerTasks.get(partition).runs(producer::step, producer::flush);
            Shard shard = new Shard(
                    settings,
                    senders,
                    partition,
                    new ShardStores(
                            stores.apply(StoreName.GRAPH, partition),
                            stores.apply(StoreName.TRENDS, partition),
                            stores.apply(StoreName.SAMPLERS, partition),
                            Journal.LEAST_GARBAGE),
                    new Output(shardTasks.get(partition)));
            shards.add(shard);
            shardTasks.get(partition).runs(shard::step, () -> {});
        }
        tasks.addAll(producerTasks);
        tasks.addAll(shardTasks);
        tasks.add(summariesTask);
    }

    /** The fetch task that takes every event. It also reads documents' texts, and keeps the notes on the input. */
    public Fetch fetch() {
        return fetches.get(0);
    }

    /** Takes the next event, at a time that is not before that of the one before. */
    public void accept(ReplayEvent event, long millis) {
        long second = Math.floorDiv(millis, 1000);
        newestWindow = windows.of(second);
        raiseWatermark(windows.of(second - settings.time().graceSeconds()));
        AnalysedDocument analysed = event.analysed();
        if (analysed != null ? deletesUnderWay : documentsUnderWay && !event.isInsert()) {
            settle();
        }
        if (analysed != null) {
            fetch().accept(analysed, event.time(), event.sentMillis(), nowMillis);
            documentsUnderWay = true;
        } else {
            fetch().accept(event.event(), event.time(), event.sentMillis(), nowMillis);
            deletesUnderWay |= !event.isInsert();
        }
        if (fetching.hasSentEnough()) {
            settle();
        }
    }

    /**
     * Ends the replay. A window that the former state had closed is closed here too. Otherwise the server would close it,
     * and send its alerts a second time.
     *
     * @param closedUntil the time up to which the former state had closed its windows, or null if it had closed none
     */
    public Outcome finish(@Nullable Instant closedUntil) {
        if (closedUntil != null && newestWindow != Windows.NONE) {
            long open = windows.of(closedUntil.getEpochSecond());
            raiseWatermark(settings.time().idle() == IdlePolicy.ADVANCE ? open : Math.min(open, newestWindow + 1));
        }
        settle();
        // Building the open window's counters shows that the state fits in the heap.
        for (int index = 0; index < shards.size(); index++) {
            Shard shard = shards.get(index);
            shardTasks.get(index).runs(() -> shard.step() || shard.refresh(SendPolicy.ALL), () -> {});
        }
        settle();
        ShardTotals totals = shards.stream()
                .map(shard -> shard.reader().totals())
                .reduce(ShardTotals::plus)
                .orElseThrow();
        return new Outcome(totals.nodes(), totals.edges(), totals.total().documents(), alerts.get(), stories.get());
    }

    private void raiseWatermark(long next) {
        if (next > watermark) {
            watermark = next;
            for (int partition = 0; partition < fetches.size(); partition++) {
                for (Kind topic : Kind.values()) {
                    fetches.get(partition).tick(new Tick(topic, partition, next, -1));
                }
            }
            settle();
        }
    }

    /** Works until no task has anything left to do. */
    private void settle() {
        fetches.forEach(Fetch::flush);
        fetching.deliver();
        for (List<ReplayTask> due = due(); !due.isEmpty(); due = due()) {
            due.parallelStream().forEach(ReplayTask::work);
            due.forEach(ReplayTask::deliver);
        }
        documentsUnderWay = false;
        deletesUnderWay = false;
    }

    private List<ReplayTask> due() {
        return tasks.stream().filter(ReplayTask::hasWork).toList();
    }

    private MessageSink toShards(ReplayTask from) {
        return (to, message) -> from.send(shardTasks.get(to), shards.get(to)::receiveEdges, message);
    }

    private final class Output implements ShardOutput {
        private final ReplayTask task;

        Output(ReplayTask task) {
            this.task = task;
        }

        @Override
        public void toShard(int shard, byte[] message) {
            task.send(shardTasks.get(shard), shards.get(shard)::receiveFeedback, message);
        }

        @Override
        public void toSummaries(byte[] message) {
            task.send(summariesTask, summaries::receive, message);
        }

        @Override
        public void alert(Alert alert) {
            alerts.incrementAndGet();
        }

        @Override
        public void story(Story story) {
            stories.incrementAndGet();
        }

        @Override
        public void detection(Detection detection) {}

        @Override
        public void visible(long position) {}
    }
}
