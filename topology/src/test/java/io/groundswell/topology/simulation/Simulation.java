package io.groundswell.topology.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.algorithms.reach.shard.ReachShard;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.store.Unavailable;
import io.groundswell.topology.time.EventClock;
import io.groundswell.topology.time.TickGenerator;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** The whole pipeline without Kafka, in which a seed decides what each task does next, and when it commits or crashes. */
final class Simulation extends SimulatedStages {
    private static final int MOST_STEPS = 3_000_000;

    Queries queries;

    /** The tasks that have not been restarted since the settings changed. */
    private final Set<SimulatedTask> outdated = new HashSet<>();

    private final Random random;
    private final double crashRate;

    private TickGenerator tickGenerator;
    private long summaryRevision;

    Simulation(Settings settings, int inputs, long seed, double crashRate) {
        super(settings, inputs);

        this.random = new Random(seed);
        this.crashRate = crashRate;
        this.queries = Queries.of(settings, this, this);
        this.tickGenerator = new TickGenerator(settings.time().newClock(), inputs, 0);
    }

    /** Produces events, and runs until every shard has committed that they show. */
    Simulation run(List<? extends Event> events) {
        produce(events);
        long position = inputPosition().orElseThrow();
        for (int step = 0;
                !outdated.isEmpty()
                        || shards.stream().anyMatch(shard -> shard.visible < position)
                        || (settings.analyses().anyOfWholeGraph() && summary.visible < position)
                        || isRecovering();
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
        stopAll();
    }

    /** Produces events, and takes some steps without waiting for the events to show. */
    void runFor(int steps, List<? extends Event> events) {
        produce(events);
        for (int step = 0; step < steps; step++) {
            step();
        }
    }

    /** Changes the settings as a rolling restart does: each task goes on with the old ones for a while. */
    Simulation change(Settings changed) {
        settings = changed;
        queries = Queries.of(changed, this, this);
        outdated.addAll(tasks);
        return this;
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

    /** Restarts every task, and runs until the shards answer queries again. */
    void crashAll() {
        stopAll();
        while (isRecovering()) {
            step();
        }
    }

    private boolean isRecovering() {
        try {
            shards.forEach(task -> task.shard.reader().graph(ReachShard::edges));
            return false;
        } catch (Unavailable recovering) {
            return true;
        }
    }

    private void stopAll() {
        newestEvent = EventClock.NO_EVENT;
        tasks.forEach(this::restart);
        tickGenerator = new TickGenerator(settings.time().newClock(), fetches.size(), 0);
    }

    private void step() {
        if (random.nextInt(2 * tasks.size()) == 0) {
            now += 100;
            tick();
        }
        SimulatedTask task = tasks.get(random.nextInt(tasks.size()));
        if (outdated.contains(task) && random.nextInt(4) == 0) {
            restart(task);
        }
        try {
            act(task);
        } catch (IllegalStateException e) {
            if (!outdated.contains(task) || !e.getMessage().contains("changed by another instance")) {
                throw e;
            }
            restart(task);
        }
    }

    /** After a change of the settings, a task's earlier report of its progress no longer counts. */
    private void restart(SimulatedTask task) {
        task.crash();
        if (outdated.remove(task)) {
            if (task instanceof ShardTask shard) {
                shard.visible = -1;
            } else if (task == summary && summaryRevision != settings.revision().summaries()) {
                summaryRevision = settings.revision().summaries();
                summary.visible = -1;
            }
        }
    }

    private void act(SimulatedTask task) {
        for (int left = 1 + random.nextInt(6); left > 0; left--) {
            if (random.nextDouble() < crashRate) {
                restart(task);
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
        tickGenerator.restore(restoredWatermark);
        tickGenerator
                .step(
                        now,
                        newestEvent,
                        logs.stream().mapToLong(log -> log.records.size()).toArray(),
                        logs.stream().mapToLong(log -> log.committed).toArray())
                .forEach(tick ->
                        fetches.get(tick.partition()).inputs.get(2).records.add(tick.toBytes()));
    }
}
