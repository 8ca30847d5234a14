package io.groundswell.topology.offline;

import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Kind;
import io.groundswell.topology.health.Warning;
import io.groundswell.topology.query.documents.DocumentQueries;
import io.groundswell.topology.query.routing.PartitionLocator;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.query.stories.StoryQueries;
import io.groundswell.topology.query.trends.TrendQueries;
import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.Detection;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.result.WindowSummary;
import io.groundswell.topology.settings.Analysis;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.documents.EdgeProducer;
import io.groundswell.topology.stage.fetch.Fetch;
import io.groundswell.topology.stage.fetch.InputNote;
import io.groundswell.topology.stage.fetch.InputNotes;
import io.groundswell.topology.stage.shard.SendPolicy;
import io.groundswell.topology.stage.shard.Shard;
import io.groundswell.topology.stage.shard.ShardOutput;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.stage.shard.ShardStores;
import io.groundswell.topology.stage.shard.ShardTotals;
import io.groundswell.topology.store.HeapStorage;
import io.groundswell.topology.store.Journal;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.store.StoreName;
import io.groundswell.topology.time.Tick;
import io.groundswell.topology.time.Windows;
import io.groundswell.topology.transport.MessageSink;
import io.groundswell.topology.transport.Senders;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The pipeline's own stages with one partition, joined by plain calls. It gives the stories that a server gives for the same events. */
public final class OfflinePipeline {
    private final Settings settings;
    private final Storage documents = new HeapStorage();
    private final Storage fetched = new HeapStorage();
    private final List<Story> alerts = new ArrayList<>();
    private final List<Story> stories = new ArrayList<>();
    private final List<WindowSummary> windows = new ArrayList<>();
    private final StoryQueries queries;
    private final Shard shard;
    private final EdgeProducer producer;
    private final Fetch fetch;
    private final long now;
    private long window = Windows.NONE;

    /** {@code now} is the time of events that have none. Only reach is analysed. */
    public OfflinePipeline(Settings given, Instant now) {
        this.settings = given.with(given.name(), 1)
                .with(given.analyses().only(Analysis.REACH))
                .with(given.time().keeping(1));
        this.now = now.toEpochMilli();
        Senders senders = new Senders(1, 1);
        Shard only = new Shard(
                settings,
                senders,
                0,
                new ShardStores(new HeapStorage(), new HeapStorage(), new HeapStorage(), Journal.LEAST_GARBAGE),
                new Results(alerts));
        MessageSink toShard = (partition, message) -> only.receiveEdges(message);
        EdgeProducer edges = new EdgeProducer(settings, senders, 0, documents, new HeapStorage(), toShard);
        this.shard = only;
        this.producer = edges;
        Partitions partitions = new Partitions(new Locator(only.reader(), documents), 1);
        this.queries = new StoryQueries(
                settings.windows(),
                partitions,
                new TrendQueries(settings.windows(), partitions),
                new DocumentQueries(partitions));
        this.fetch = new Fetch(settings, 0, fetched, (partition, message) -> edges.receive(message), toShard);
    }

    /** Takes the next event in time order. */
    public void accept(Event event) {
        Instant time = event.time() == null ? Instant.ofEpochMilli(now) : event.time();
        open(settings.windows().of(Math.floorDiv(Math.min(time.toEpochMilli(), now), 1000)));
        fetch.accept(event, time, now, now);
    }

    /** The nodes of the graph, with every event so far in it. */
    public long nodes() {
        return totals().nodes();
    }

    /** Its edges. An undirected one counts once. */
    public long edges() {
        return totals().edges() / (settings.graph().undirected() ? 2 : 1);
    }

    private ShardTotals totals() {
        run();
        shard.refresh(SendPolicy.ALL);
        return shard.reader().totals();
    }

    /** Closes the last window, as a server does when its input has gone quiet. */
    public void close() {
        if (window != Windows.NONE) {
            open(window + 1);
        }
    }

    /** The stories that alerted, oldest window first. */
    public List<Story> alerts() {
        return List.copyOf(alerts);
    }

    /** The stories of every closed window, oldest window first and then by score. */
    public List<Story> stories() {
        return List.copyOf(stories);
    }

    /** The closed windows in which something happened. */
    public List<WindowSummary> windows() {
        return List.copyOf(windows);
    }

    /** What a server would warn of about this input. */
    public List<Warning> warnings() {
        return new InputNotes(fetched)
                .recent(now).stream().map(InputNote::warning).toList();
    }

    private void open(long next) {
        if (next > window) {
            window = next;
            for (Kind topic : List.of(Kind.DOCUMENT, Kind.EDGE)) {
                fetch.tick(new Tick(topic, 0, next, -1));
            }
            run();
        }
    }

    /** Reads a window as soon as it has closed, while its documents have not expired and it is still kept. */
    private void collect() {
        for (WindowSummary closed :
                shard.reader().trends(trends -> trends.archive().summaries())) {
            if (windows.isEmpty() || !windows.get(windows.size() - 1).equals(closed)) {
                windows.add(closed);
                stories.addAll(queries.at(closed.window().start(), Partitions.MAX_LIMIT));
            }
        }
    }

    private void run() {
        fetch.flush();
        for (boolean worked = true; worked; ) {
            worked = producer.step();
            producer.flush();
            worked |= shard.step();
            collect();
        }
    }

    /** With one partition and reach alone, stories are all that a shard sends that is wanted here. */
    private record Results(List<Story> alerts) implements ShardOutput {
        @Override
        public void story(Story story) {
            alerts.add(story);
        }

        @Override
        public void toShard(int shard, byte[] message) {}

        @Override
        public void toSummaries(byte[] message) {}

        @Override
        public void alert(Alert alert) {}

        @Override
        public void detection(Detection detection) {}

        @Override
        public void visible(long position) {}
    }

    private record Locator(ShardReader shard, Storage documents) implements PartitionLocator {
        @Override
        public <R> R ask(PartitionQuery<R> query, int partition) {
            return query.runOn(query.store() == StoreName.DOCUMENTS ? documents : shard);
        }

        @Override
        public List<PartitionLocator.Location> locations(StoreName store) {
            return List.of();
        }

        @Override
        public long knownInputPosition() {
            return -1;
        }
    }
}
