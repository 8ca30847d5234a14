package io.groundswell.topology.simulation;

import io.groundswell.serdes.event.Event;
import io.groundswell.topology.Samples;
import io.groundswell.topology.health.Warning;
import io.groundswell.topology.query.operations.InstanceState;
import io.groundswell.topology.query.operations.Status;
import io.groundswell.topology.query.routing.PartitionLocator;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.QueryJson;
import io.groundswell.topology.query.routing.RpcServer;
import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.Detection;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.documents.EdgeProducer;
import io.groundswell.topology.stage.fetch.Fetch;
import io.groundswell.topology.stage.shard.SendPolicy;
import io.groundswell.topology.stage.shard.Shard;
import io.groundswell.topology.stage.shard.ShardOutput;
import io.groundswell.topology.stage.shard.ShardStores;
import io.groundswell.topology.stage.summaries.Summaries;
import io.groundswell.topology.store.StoreName;
import io.groundswell.topology.time.Tick;
import io.groundswell.topology.time.Windows;
import io.groundswell.topology.transport.MessageSink;
import io.groundswell.topology.transport.Senders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pipeline's stages as tasks, wired together in memory as the topology wires them through Kafka. */
class SimulatedStages implements PartitionLocator, InstanceState {
    /** Small, so that journals are rewritten many times in a short run. */
    private static final long LEAST_GARBAGE = 300;

    /** Small, so that input and crashes come in the middle of a scan. */
    private static final int SCAN_SLICE = 3;

    /** Small, so that many windows are stored in several steps, with crashes between them. */
    private static final int CLOSE_SLICE = 10;

    /** As a read_committed consumer sees them. */
    final List<Alert> alertTopic = new ArrayList<>();

    final List<Story> storyTopic = new ArrayList<>();
    final List<Detection> detectionTopic = new ArrayList<>();
    final SummaryTask summary = new SummaryTask();
    final List<FetchTask> fetches;
    final List<ProducerTask> producers;
    final List<ShardTask> shards;

    /** What a task takes when it starts. */
    Settings settings;

    private final Senders senders;
    final List<SimulatedTask> tasks = new ArrayList<>();
    long newestEvent = Long.MIN_VALUE;
    long restoredWatermark = Windows.NONE;

    /** The wall time, which starts long after every test's events. */
    long now = Samples.day(10_000).toEpochMilli();

    SimulatedStages(Settings settings, int inputs) {
        this.settings = settings;
        this.senders = new Senders(inputs, settings.partitions());
        fetches = IntStream.range(0, inputs).mapToObj(FetchTask::new).toList();
        producers = IntStream.range(0, settings.partitions())
                .mapToObj(ProducerTask::new)
                .toList();
        shards = IntStream.range(0, settings.partitions())
                .mapToObj(ShardTask::new)
                .toList();
        Stream.of(fetches, producers, shards, List.of(summary)).forEach(tasks::addAll);
        tasks.forEach(SimulatedTask::start);
    }

    List<SimulatedTask.Log> inputLogs() {
        return Stream.of(0, 1)
                .flatMap(topic -> fetches.stream().map(fetch -> fetch.inputs.get(topic)))
                .toList();
    }

    private static MessageSink sink(SimulatedTask from, Supplier<List<? extends SimulatedTask>> to, int input) {
        return (partition, message) -> from.emit(
                () -> to.get().get(partition).inputs.get(input).records.add(message));
    }

    final class FetchTask extends SimulatedTask {
        private final int partition;
        Fetch fetch;

        FetchTask(int partition) {
            super(3);
            this.partition = partition;
        }

        @Override
        void start() {
            fetch = new Fetch(settings, partition, first, sink(this, () -> producers, 0), sink(this, () -> shards, 0));
            newestEvent = Math.max(newestEvent, fetch.newestEvent());
            restoredWatermark = Math.max(restoredWatermark, fetch.watermark());
        }

        @Override
        void process(int input, Object record) {
            if (record instanceof Event event) {
                fetch.accept(event, event.time(), now, now);
                newestEvent = Math.max(newestEvent, fetch.newestEvent());
            } else {
                fetch.tick(Tick.read((byte[]) record));
            }
        }

        @Override
        void work(Random chance) {
            fetch.flush();
        }
    }

    final class ProducerTask extends SimulatedTask {
        private final int partition;
        private EdgeProducer producer;

        ProducerTask(int partition) {
            super(1);
            this.partition = partition;
        }

        @Override
        void start() {
            producer = new EdgeProducer(settings, senders, partition, first, second, sink(this, () -> shards, 0));
        }

        @Override
        void process(int input, Object record) {
            producer.receive((byte[]) record);
        }

        @Override
        void work(Random chance) {
            int left = 1 + chance.nextInt(8);
            while (left > 0 && producer.step()) {
                left--;
            }
            if (chance.nextBoolean()) {
                producer.flush();
            }
        }
    }

    final class SummaryTask extends SimulatedTask {
        private Summaries summaries;
        long visible = -1;

        SummaryTask() {
            super(1);
        }

        @Override
        void start() {
            summaries = new Summaries(settings, first, LEAST_GARBAGE);
        }

        @Override
        void process(int input, Object record) {
            summaries.receive((byte[]) record).ifPresent(position -> emit(() -> visible = position));
        }

        @Override
        void work(Random chance) {
            summaries.step();
        }
    }

    final class ShardTask extends SimulatedTask implements ShardOutput {
        private final int index;
        Shard shard;
        long visible = -1;

        ShardTask(int index) {
            super(2);
            this.index = index;
        }

        @Override
        void start() {
            shard = new Shard(
                    settings,
                    senders,
                    index,
                    new ShardStores(first, second, third, LEAST_GARBAGE, SCAN_SLICE, CLOSE_SLICE),
                    this);
        }

        @Override
        void process(int input, Object record) {
            if (input == 0) {
                shard.receiveEdges((byte[]) record);
            } else {
                shard.receiveFeedback((byte[]) record);
            }
        }

        @Override
        void work(Random chance) {
            int left = chance.nextInt(10);
            while (left > 0 && shard.step()) {
                left--;
            }
            if (chance.nextBoolean()) {
                shard.refresh(
                        chance.nextInt(4) == 0
                                ? SendPolicy.ALL
                                : new SendPolicy(chance.nextInt(3), chance.nextBoolean()));
            }
        }

        @Override
        public void toShard(int peer, byte[] message) {
            sink(this, () -> shards, 1).send(peer, message);
        }

        @Override
        public void toSummaries(byte[] message) {
            sink(this, () -> List.of(summary), 0).send(0, message);
        }

        @Override
        public void story(Story story) {
            emit(() -> storyTopic.add(story));
        }

        @Override
        public void detection(Detection detection) {
            emit(() -> detectionTopic.add(detection));
        }

        @Override
        public void alert(Alert alert) {
            emit(() -> alertTopic.add(alert));
        }

        @Override
        public void visible(long position) {
            emit(() -> visible = position);
        }
    }

    @Override
    public Status.Health health() {
        return new Status.Health(Status.State.RUNNING, null, null, true);
    }

    @Override
    public List<Warning> warnings() {
        return List.of();
    }

    @Override
    public long nowMillis() {
        return now;
    }

    @Override
    public Optional<Status.Restore> restore() {
        return Optional.empty();
    }

    /** Odd partitions are asked as if they were on another instance, so that every query is also tried as JSON. */
    @Override
    public <R> R ask(PartitionQuery<R> query, int partition) {
        if (partition % 2 == 0) {
            return askHere(query, partition);
        }
        try {
            return QueryJson.readResult(
                    query,
                    new RpcServer(this::askHere).answer(QueryJson.name(query), partition, QueryJson.write(query)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private <R> R askHere(PartitionQuery<R> query, int partition) {
        return query.runOn(
                switch (query.store()) {
                    case SUMMARIES -> summary.summaries;
                    case SUBJECT_INDEX -> producers.get(partition).producer.index();
                    case DOCUMENTS -> producers.get(partition).first;
                    case GRAPH -> shards.get(partition).first;
                    case FETCH_OUTBOX -> fetches.get(partition).first;
                    default -> shards.get(partition).shard.reader();
                });
    }

    @Override
    public List<Location> locations(StoreName store) {
        return store == StoreName.FETCH_OUTBOX
                ? IntStream.range(0, fetches.size())
                        .mapToObj(partition -> new Location(partition, "here"))
                        .toList()
                : List.of();
    }

    @Override
    public OptionalLong inputPosition() {
        return OptionalLong.of(
                inputLogs().stream().mapToLong(log -> log.records.size()).sum());
    }

    @Override
    public long knownInputPosition() {
        return inputPosition().orElseThrow();
    }
}
