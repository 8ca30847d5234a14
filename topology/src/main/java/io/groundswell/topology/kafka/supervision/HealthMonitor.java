package io.groundswell.topology.kafka.supervision;

import io.groundswell.kafka.KafkaAdmin;
import io.groundswell.serdes.records.Remark;
import io.groundswell.topology.health.InputPartition;
import io.groundswell.topology.health.StallDetector;
import io.groundswell.topology.health.Warning;
import io.groundswell.topology.health.WarningLog;
import io.groundswell.topology.kafka.admin.Incidents;
import io.groundswell.topology.kafka.admin.Offsets;
import io.groundswell.topology.kafka.admin.RecordedFacts;
import io.groundswell.topology.kafka.streams.StreamsSettings;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.operations.InstanceState;
import io.groundswell.topology.query.operations.Status;
import io.groundswell.topology.settings.Connection;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.stage.shard.ShardTotals;
import io.groundswell.topology.store.Unavailable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks at Kafka and at the pipeline's progress once a second, so that the health checks and the warnings need no waiting. */
public final class HealthMonitor implements InstanceState, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HealthMonitor.class);
    private static final long STEP_MILLIS = 1000;

    private final Supervisor supervisor;
    private final RecordedFacts facts;
    private final String servers;
    private final StallDetector stalls;
    private final PostedNotes posted = new PostedNotes();
    private final WarningLog log = new WarningLog();
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "groundswell-health"));

    private volatile @Nullable String kafkaAway;
    private volatile List<Warning> incidents;

    public HealthMonitor(Settings settings, Connection connection, Supervisor supervisor, RecordedFacts facts) {
        this.supervisor = supervisor;
        this.facts = facts;
        this.servers = String.valueOf(connection.kafka().get(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG));
        // A killed instance's open transaction can hold the others up for one timeout, and no single step may take
        // longer than another.
        long limit = 2
                * Math.max(
                        StreamsSettings.DEFAULT_TRANSACTION_MILLIS,
                        StreamsSettings.transactionTimeout(connection.kafka()).toMillis());
        this.stalls = new StallDetector(limit, 1000 * settings.time().graceSeconds(), uptime());
        this.incidents = new Incidents(facts).recent(System.currentTimeMillis());
    }

    public void start(Queries queries) {
        var unused = thread.scheduleWithFixedDelay(() -> step(queries), 0, STEP_MILLIS, TimeUnit.MILLISECONDS);
    }

    public void notePosted(Remark remark) {
        posted.add(remark, nowMillis());
    }

    @Override
    public Status.Health health() {
        return new Status.Health(
                supervisor.state(),
                kafkaAway,
                stalls.stall(uptime()).map(Warning::text).orElse(null),
                supervisor.run().instance.shards().values().stream().allMatch(ShardReader::canAnswer));
    }

    @Override
    public Optional<Status.Restore> restore() {
        return supervisor.run().locator.restore();
    }

    @Override
    public OptionalLong inputPosition() {
        try {
            return kafkaAway == null ? OptionalLong.of(supervisor.offsets().position()) : OptionalLong.empty();
        } catch (KafkaException unknown) {
            return OptionalLong.empty();
        }
    }

    @Override
    public List<Warning> warnings() {
        List<Warning> all = new ArrayList<>();
        Optional.ofNullable(kafkaAway).ifPresent(text -> all.add(new Warning("kafka-away", text)));
        all.addAll(stalls.warnings(uptime()));
        all.addAll(supervisor.run().instance.jobs().warnings());
        all.addAll(incidents);
        all.addAll(posted.warnings(nowMillis()));
        all.addAll(supervisor.run().warnings);
        return all;
    }

    @Override
    public long nowMillis() {
        return System.currentTimeMillis();
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }

    private void step(Queries queries) {
        try {
            observe(queries);
            log.report(queries.status().current().warnings(), uptime());
        } catch (RuntimeException e) {
            if (!thread.isShutdown()) {
                LOG.warn("The health of the pipeline could not be checked", e);
            }
        }
    }

    private void observe(Queries queries) {
        try {
            Offsets offsets = supervisor.offsets();
            List<InputPartition> inputs = offsets.inputs();
            kafkaAway = null;
            supervisor.lostInput().check(offsets.topics(), inputs);
            incidents = new Incidents(facts).recent(nowMillis());
            if (supervisor.state() == Status.State.RESTORING
                    || supervisor.run().instance.jobs().isPaused()) {
                stalls.excuse(uptime());
                return;
            }
            ShardTotals totals = queries.graph().totals();
            long end = offsets.firstPosition()
                    + inputs.stream().mapToLong(InputPartition::end).sum();
            stalls.running(
                    uptime(),
                    totals.visible() >= end,
                    List.of(totals, queries.graph().derivation()),
                    inputs);
        } catch (Unavailable | Offsets.InputChanged moving) {
            // If this instance is running, it is waiting for another, which answers for its own health.
            if (moving instanceof Unavailable && supervisor.state() == Status.State.RUNNING) {
                stalls.excuse(uptime());
            } else {
                stalls.notRunning(uptime());
            }
        } catch (KafkaException e) {
            if (!thread.isShutdown()) {
                kafkaAway = "Kafka at " + servers
                        + (Faults.isTemporary(e)
                                ? " does not answer"
                                : " refuses a call (" + KafkaAdmin.reason(e) + ")")
                        + ". Queries show what was read before, and the pipeline goes on by itself once Kafka is back. Check the brokers and the network.";
            }
            stalls.excuse(uptime());
        }
    }

    /** Unlike the wall clock, this is never set back or forward. */
    private static long uptime() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }
}
