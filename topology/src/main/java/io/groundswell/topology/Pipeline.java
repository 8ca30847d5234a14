package io.groundswell.topology;

import io.groundswell.kafka.KafkaAdmin;
import io.groundswell.serdes.records.Remark;
import io.groundswell.topology.kafka.admin.RecordedFacts;
import io.groundswell.topology.kafka.admin.RecordedLists;
import io.groundswell.topology.kafka.admin.RecordedSettings;
import io.groundswell.topology.kafka.admin.TopicHistory;
import io.groundswell.topology.kafka.admin.TopicSetup;
import io.groundswell.topology.kafka.output.AlertDelivery;
import io.groundswell.topology.kafka.output.KafkaOperations;
import io.groundswell.topology.kafka.output.ResultTopics;
import io.groundswell.topology.kafka.streams.WorkTimes;
import io.groundswell.topology.kafka.supervision.HealthMonitor;
import io.groundswell.topology.kafka.supervision.Supervisor;
import io.groundswell.topology.query.Queries;
import io.groundswell.topology.query.operations.Operations;
import io.groundswell.topology.query.routing.InstanceCalls;
import io.groundswell.topology.query.routing.RpcServer;
import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.NotableMove;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.settings.Connection;
import io.groundswell.topology.settings.RequestedSettings;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.watch.MoveAnnouncer;
import io.groundswell.topology.watch.SubjectLists;
import java.time.Duration;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.streams.KafkaStreams;
import org.jspecify.annotations.Nullable;

/** One instance of the pipeline. Instances with the same name on one Kafka cluster share its partitions. */
public final class Pipeline implements AutoCloseable {
    private final Connection connection;
    private final Settings settings;
    private final Admin admin;
    private final RecordedFacts facts;
    private final Supervisor supervisor;
    private final HealthMonitor monitor;
    private final Queries queries;
    private final ResultTopics results;
    private final Operations operations;
    private final SubjectLists lists;

    private Pipeline(RequestedSettings requested, Connection connection, Admin admin, Consumer<Throwable> onFailure) {
        String name = requested.given().name();
        this.connection = connection;
        this.admin = admin;
        TopicHistory.checkSettingsTopic(admin, name);
        new TopicSetup(admin, requested.given(), connection.kafka()).createSettingsTopic();

        facts = new RecordedFacts(name, connection.kafka());
        try {
            RecordedSettings recorded = new RecordedSettings(name, facts);
            if (recorded.read().isEmpty()) {
                TopicHistory.requireNeverRun(admin, name);
            }
            settings = recorded.forStart(requested);
            supervisor = new Supervisor(settings, connection, admin, facts, onFailure);
        } catch (RuntimeException e) {
            facts.close();
            throw e;
        }
        monitor = new HealthMonitor(settings, connection, supervisor, facts);
        queries = Queries.of(settings, supervisor, monitor);
        lists = new SubjectLists(new RecordedLists(facts), queries);
        results = new ResultTopics(name, connection.registry(), supervisor::hasStoriesTopic);
        WorkTimes times = supervisor.times();
        operations = new KafkaOperations(
                name,
                connection.kafka(),
                results,
                supervisor::offsets,
                times::batches,
                times::tasks,
                supervisor::longestCall);
    }

    /**
     * Creates the missing topics, and checks the settings against those recorded with the state.
     *
     * @param onFailure hears of a fault that has stopped the instance. It is called on the instance's own threads, so it
     *     must not close the pipeline itself.
     * @throws IllegalStateException with a message for the user, if Kafka cannot be used or the settings clash
     */
    public static Pipeline create(RequestedSettings settings, Connection connection, Consumer<Throwable> onFailure) {
        Admin admin = KafkaAdmin.connect(connection.kafka());
        try {
            return new Pipeline(settings, connection, admin, onFailure);
        } catch (RuntimeException e) {
            admin.close(Duration.ZERO);
            throw e;
        }
    }

    /** The settings in effect: those given, completed by what is recorded. */
    public Settings settings() {
        return settings;
    }

    public Queries queries() {
        return queries;
    }

    public SubjectLists lists() {
        return lists;
    }

    public Operations operations() {
        return operations;
    }

    /**
     * Until the result is closed, hands over each node alert, each story that breaks and each move of a watched subject
     * at least once, on one of the instances that ask. Muted alerts and stories are left out. A receiver may block. It
     * is null if that kind is not wanted.
     */
    public AutoCloseable deliverAlerts(
            @Nullable Consumer<Alert> alerts,
            @Nullable Consumer<Story> stories,
            @Nullable Consumer<NotableMove> moves) {
        Runnable announceMoves = null;
        if (moves != null) {
            MoveAnnouncer announcer = MoveAnnouncer.atLeastOnce(lists, queries, moves);
            announceMoves = () -> announcer.poll(queries.status().current(), System.nanoTime());
        }
        return AlertDelivery.start(
                results, connection.kafka(), unlessMuted(alerts), unlessMuted(stories), announceMoves);
    }

    private <T> @Nullable Consumer<T> unlessMuted(@Nullable Consumer<T> receiver) {
        if (receiver == null) {
            return null;
        }
        return result -> {
            if (!lists.mutes(result)) {
                receiver.accept(result);
            }
        };
    }

    /** Turns a remark about a posted event into a warning of this instance. */
    public void notePosted(Remark remark) {
        monitor.notePosted(remark);
    }

    /** For the other instances. */
    public InstanceCalls calls() {
        return new RpcServer(supervisor::askHere);
    }

    /** Returns at once. The status tells when the instance is running. */
    public void start() {
        supervisor.start();
        monitor.start(queries);
    }

    /** Streams is restarted within the process at times. The listener is given the present one at once, and each later one as it starts. */
    public void onStreamsStart(Consumer<KafkaStreams> listener) {
        supervisor.onStreamsStart(listener);
    }

    @Override
    public void close() {
        monitor.close();
        supervisor.close();
        facts.close();
        admin.close(Duration.ZERO);
    }
}
