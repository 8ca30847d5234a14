package io.groundswell.topology.shard;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.json.EventJson;
import io.groundswell.topology.Settings;
import io.groundswell.topology.edges.DocumentCodec;
import io.groundswell.topology.edges.EdgeProducer;
import io.groundswell.topology.edges.Fetch;
import io.groundswell.topology.edges.Sources;
import io.groundswell.topology.gather.ClusterQueries;
import io.groundswell.topology.gather.Directory;
import io.groundswell.topology.gather.DocumentQueries;
import io.groundswell.topology.gather.Part;
import io.groundswell.topology.lane.Tick;
import io.groundswell.topology.lane.Timekeeper;
import io.groundswell.topology.pack.Outlet;
import io.groundswell.topology.query.Alert;
import io.groundswell.topology.query.Detection;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.Status;
import io.groundswell.topology.query.Store;
import io.groundswell.topology.whole.WholeGraph;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The whole pipeline without Kafka, in which a seed decides what each task does next, and when it commits or crashes. */
final class Simulation implements Directory {
    /** Small, so that journals are rewritten many times in a short run. */
    private static final long LEAST_GARBAGE = 300;

    private static final int MOST_STEPS = 3_000_000;

    final Queries queries;
    /** As a read_committed consumer sees them. */
    final List<Alert> alertTopic = new ArrayList<>();

    final List<Detection> detectionTopic = new ArrayList<>();
    final SummaryTask summary = new SummaryTask();
    final List<FetchTask> fetches;
    final List<ProducerTask> producers;
    final List<ShardTask> shards;

    private final Settings settings;
    private final Sources sources;
    private final Random random;
    private final double crashRate;
    private final List<SimulatedTask> tasks = new ArrayList<>();
    private Timekeeper timekeeper;
    private long newestEvent = Long.MIN_VALUE;
    private long now;

    Simulation(Settings settings, int inputs, long seed, double crashRate) {
        this.settings = settings;
        this.sources = new Sources(inputs, settings.partitions());
        this.random = new Random(seed);
        this.crashRate = crashRate;
        this.queries = new ClusterQueries(settings, this);
        this.timekeeper = new Timekeeper(settings.windows(), inputs);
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

    /** Produces events, and runs until every shard has committed that they show. */
    Simulation run(List<? extends Event> events) {
        produce(events);
        long position = inputPosition().orElseThrow();
        for (int step = 0;
                shards.stream().anyMatch(shard -> shard.visible < position)
                        || (settings.analyses().summarises() && summary.visible < position);
                step++) {
            assertThat(step).as("steps without settling").isLessThan(MOST_STEPS);
            step();
        }
        return this;
    }

    /** Produces events, and stops once fetch has read them and the shards are in the middle of a barrier. */
    void runInto(List<? extends Event> events) {
        produce(events);
        while (inputLogs().stream().anyMatch(log -> log.committed < log.records.size())
                || shards.stream()
                        .allMatch(shard -> shard.inputs.get(1).records.stream()
                                .skip(shard.inputs.get(1).committed)
                                .allMatch(message -> ((byte[]) message).length < 100))) {
            step();
        }
        crashAll();
    }

    /** What is committed: lines of task, part and contents. The input must all have been read. */
    List<String> dump() {
        List<String> lines = new ArrayList<>();
        for (int index = 0; index < tasks.size(); index++) {
            String prefix = index + " ";
            SimulatedTask task = tasks.get(index);
            task.first.dump().forEach(entry -> lines.add(prefix + "first " + entry));
            task.second.dump().forEach(entry -> lines.add(prefix + "second " + entry));
            task.third.dump().forEach(entry -> lines.add(prefix + "third " + entry));
            for (int input = 0; input < task.inputs.size(); input++) {
                SimulatedTask.Log log = task.inputs.get(input);
                lines.add(prefix + "offset " + input + " " + log.committed);
                for (Object message : log.records.subList(log.committed, log.records.size())) {
                    lines.add(prefix + "message " + input + " " + HexFormat.of().formatHex((byte[]) message));
                }
            }
        }
        return lines;
    }

    void load(List<String> dump) {
        HexFormat hex = HexFormat.of();
        for (String line : dump) {
            String[] parts = line.split(" ", -1);
            SimulatedTask task = tasks.get(Integer.parseInt(parts[0]));
            switch (parts[1]) {
                case "first" -> task.first.put(hex.parseHex(parts[2]), hex.parseHex(parts[3]));
                case "second" -> task.second.put(hex.parseHex(parts[2]), hex.parseHex(parts[3]));
                case "third" -> task.third.put(hex.parseHex(parts[2]), hex.parseHex(parts[3]));
                case "message" ->
                    task.inputs.get(Integer.parseInt(parts[2])).records.add(hex.parseHex(parts[3]));
                default -> {
                    SimulatedTask.Log log = task.inputs.get(Integer.parseInt(parts[2]));
                    log.read = Integer.parseInt(parts[3]);
                    log.records.addAll(Collections.nCopies(log.read, "read"));
                }
            }
        }
        tasks.forEach(SimulatedTask::commit);
        crashAll();
    }

    /** Keys events as a producer should. */
    private void produce(List<? extends Event> events) {
        for (Event event : events) {
            int key = event instanceof Edge edge
                    ? edge.source().hashCode() ^ edge.target().hashCode()
                    : ((Document) event).id().hashCode();
            fetches.get(Math.floorMod(key, fetches.size()))
                    .inputs
                    .get(event instanceof Edge ? 1 : 0)
                    .records
                    .add(event);
        }
    }

    /** Lets wall time pass with no input. */
    void idle(Duration duration) {
        tick();
        now += 2000;
        tick();
        now += duration.toMillis();
        for (int step = 0; step < 2000 * tasks.size(); step++) {
            step();
        }
    }

    void crashAll() {
        tasks.forEach(SimulatedTask::crash);
        timekeeper = new Timekeeper(settings.windows(), fetches.size());
    }

    private void step() {
        if (random.nextInt(2 * tasks.size()) == 0) {
            now += 100;
            tick();
        }
        SimulatedTask task = tasks.get(random.nextInt(tasks.size()));
        for (int left = 1 + random.nextInt(6); left > 0; left--) {
            if (random.nextDouble() < crashRate) {
                task.crash();
            }
            switch (random.nextInt(5)) {
                case 0 -> task.commit();
                case 1, 2 -> task.work(random);
                default -> task.read(random.nextInt(task.inputs.size()), 1 + random.nextInt(40));
            }
        }
    }

    private void tick() {
        List<SimulatedTask.Log> logs = inputLogs();
        timekeeper
                .step(
                        now,
                        newestEvent,
                        logs.stream().mapToLong(log -> log.records.size()).toArray(),
                        logs.stream().mapToLong(log -> log.committed).toArray())
                .forEach(tick ->
                        fetches.get(tick.partition()).inputs.get(2).records.add(tick.toBytes()));
    }

    private List<SimulatedTask.Log> inputLogs() {
        return Stream.of(0, 1)
                .flatMap(topic -> fetches.stream().map(fetch -> fetch.inputs.get(topic)))
                .toList();
    }

    private static Outlet outlet(SimulatedTask from, Supplier<List<? extends SimulatedTask>> to, int input) {
        return (partition, message) -> from.emit(
                () -> to.get().get(partition).inputs.get(input).records.add(message));
    }

    final class FetchTask extends SimulatedTask {
        private final int partition;
        private Fetch fetch;

        FetchTask(int partition) {
            super(3);
            this.partition = partition;
        }

        @Override
        void start() {
            fetch = new Fetch(
                    settings, partition, first, outlet(this, () -> producers, 0), outlet(this, () -> shards, 0));
        }

        @Override
        void process(int input, Object record) {
            if (record instanceof Event event) {
                fetch.accept(event, event.time());
                newestEvent = Math.max(newestEvent, event.time().toEpochMilli());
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
            producer = new EdgeProducer(settings, sources, partition, first, second, outlet(this, () -> shards, 0));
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
        private WholeGraph whole;
        private long visible = -1;

        SummaryTask() {
            super(1);
        }

        @Override
        void start() {
            whole = new WholeGraph(settings, first, LEAST_GARBAGE);
        }

        @Override
        void process(int input, Object record) {
            whole.receive((byte[]) record).ifPresent(position -> emit(() -> visible = position));
        }

        @Override
        void work(Random chance) {
            whole.step();
        }
    }

    final class ShardTask extends SimulatedTask implements ShardOutput {
        private final int index;
        private Shard shard;
        private long visible = -1;

        ShardTask(int index) {
            super(2);
            this.index = index;
        }

        @Override
        void start() {
            shard = new Shard(settings, sources, index, new ShardStores(first, second, third, LEAST_GARBAGE), this);
        }

        @Override
        void process(int input, Object record) {
            if (input == 0) {
                shard.receivePack((byte[]) record);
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
                shard.refresh();
            }
        }

        @Override
        public void toPeer(int peer, byte[] message) {
            outlet(this, () -> shards, 1).send(peer, message);
        }

        @Override
        public void toSummaries(byte[] message) {
            outlet(this, () -> List.of(summary), 0).send(0, message);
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
    public Status.State state() {
        return Status.State.RUNNING;
    }

    @Override
    public Optional<Status.Restore> restore() {
        return Optional.empty();
    }

    @Override
    public <T> T find(Part<T> part, int partition) {
        return part.queries()
                .cast(
                        part.equals(Part.SHARD)
                                ? shards.get(partition).shard.queries()
                                : part.equals(Part.SUMMARIES) ? summary.whole : storedDocuments(partition));
    }

    private DocumentQueries storedDocuments(int partition) {
        return ids -> ids.stream()
                .flatMap(id ->
                        DocumentCodec.stored(producers.get(partition).first.get(DocumentCodec.key(id))).stream())
                .map(EventJson::write)
                .toList();
    }

    @Override
    public List<Store.Partition> partitions(StoreName store) {
        return List.of();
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
