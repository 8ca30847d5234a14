package io.groundswell.topology.kafka.supervision;

import io.groundswell.serdes.wire.Topics;
import io.groundswell.topology.health.Warning;
import io.groundswell.topology.kafka.admin.InputRetention;
import io.groundswell.topology.kafka.admin.InputTopics;
import io.groundswell.topology.kafka.admin.InternalTopics;
import io.groundswell.topology.kafka.admin.LostInput;
import io.groundswell.topology.kafka.admin.Offsets;
import io.groundswell.topology.kafka.admin.StaticMembers;
import io.groundswell.topology.kafka.admin.TopicHistory;
import io.groundswell.topology.kafka.admin.TopicSetup;
import io.groundswell.topology.kafka.streams.BackgroundJobs;
import io.groundswell.topology.kafka.streams.GroundswellTopology;
import io.groundswell.topology.kafka.streams.InstanceContext;
import io.groundswell.topology.kafka.streams.LocalCopies;
import io.groundswell.topology.kafka.streams.StreamsLocator;
import io.groundswell.topology.kafka.streams.StreamsSettings;
import io.groundswell.topology.kafka.streams.Ticker;
import io.groundswell.topology.kafka.streams.WorkTimes;
import io.groundswell.topology.settings.Connection;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.transport.Senders;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.errors.TaskAssignmentException;

/** Streams from one start to its end, with what is tied to the input topics as they were at that start. */
final class StreamsRun implements AutoCloseable {
    private static final Duration CLOSE_WAIT = Duration.ofSeconds(30);

    final KafkaStreams streams;
    final InstanceContext instance;
    final Offsets offsets;
    final StreamsLocator locator;

    /** Whether Kafka lets this instance use the stories topic. */
    final boolean writesStories;

    /** About the topics and their settings. */
    final List<Warning> warnings;

    private final Ticker ticker;
    private final AtomicBoolean stopping = new AtomicBoolean();
    private final CompletableFuture<Throwable> fault = new CompletableFuture<>();

    /**
     * Checks and creates the topics, and builds the topology for them.
     *
     * @param restart whether an earlier run of this process has just ended
     */
    StreamsRun(
            Settings settings,
            Connection connection,
            Admin admin,
            TopicHistory history,
            LostInput lostInput,
            WorkTimes times,
            boolean restart) {
        history.check();
        TopicSetup setup = new TopicSetup(admin, settings, connection.kafka());
        Optional<String> storiesObstacle = setup.createStoriesTopic();
        writesStories = storiesObstacle.isEmpty();
        Senders senders = setup.createTopics();
        Properties config = StreamsSettings.of(settings, connection, setup.localStateMaxAge());
        String instanceId =
                config.getProperty(StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), "");
        Runnable leaveGroup = () -> StaticMembers.removeIfStale(admin, settings.name(), instanceId, any -> true);
        InputTopics inputs = history.record(lostInput, writesStories, leaveGroup);
        if (inputs.width() > senders.inputs()) {
            throw new Offsets.InputChanged();
        }
        offsets = new Offsets(
                admin,
                InternalTopics.of(settings),
                inputs,
                senders.inputs(),
                history.firstPosition(inputs),
                connection.kafka());
        history.checkOffsets();
        history.startGeneration(inputs, leaveGroup);
        lostInput.check(inputs, offsets.inputs());
        LocalCopies.dropUnlessOf(history.stateId(), connection.stateDir(), settings.name());
        List<String> ofTopics = new ArrayList<>(setup.warnings());
        ofTopics.addAll(InputRetention.shorten(admin, settings, connection.kafka()));
        warnings = Stream.concat(
                        storiesObstacle.stream().map(obstacle -> noStoriesTopic(settings.name(), obstacle)),
                        ofTopics.stream().map(text -> new Warning("topic-settings", text, text)))
                .toList();

        StaticMembers.removeIfStale(
                admin, settings.name(), instanceId, assigned -> restart || !inputs.areAssignedIn(assigned));
        instance = new InstanceContext(
                settings,
                senders,
                connection.registry(),
                setup.deadLetterBytes(),
                writesStories,
                history::inputIds,
                stopping::get,
                times,
                new BackgroundJobs(StreamsSettings.transactionTimeout(connection.kafka())));
        streams = new KafkaStreams(GroundswellTopology.build(instance), config);
        instance.jobs().pauseForLongJobs(new BackgroundJobs.Pausable(streams::pause, streams::resume));
        locator = new StreamsLocator(streams, instance, offsets, connection);
        ticker = new Ticker(instance, offsets, connection.kafka());
    }

    void start() {
        streams.setUncaughtExceptionHandler(cause -> {
            fail(cause);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        streams.start();
        ticker.start(this::fail);
    }

    /** Waits up to so long for a fault that ends this run. */
    Optional<Throwable> awaitFault(Duration wait) throws InterruptedException {
        try {
            return Optional.of(fault.get(wait.toMillis(), TimeUnit.MILLISECONDS));
        } catch (java.util.concurrent.TimeoutException | ExecutionException none) {
            // Streams also shuts down, with no exception, when the group's leader could not assign the tasks.
            return streams.state() == KafkaStreams.State.ERROR
                    ? Optional.of(fault.getNow(new TaskAssignmentException("Kafka Streams shut itself down")))
                    : Optional.empty();
        }
    }

    @Override
    public void close() {
        stopping.set(true);
        ticker.close();
        if (streams.close(CLOSE_WAIT)) {
            instance.jobs().close();
        }
    }

    /** A commit for a deleted topic can keep Streams from closing for a minute. Until then it holds the state folder's lock. */
    void awaitStopped() throws InterruptedException {
        while (!streams.state().hasCompletedShutdown()) {
            Thread.sleep(100);
        }
    }

    private static Warning noStoriesTopic(String name, String obstacle) {
        return new Warning(
                "stories-topic",
                "The topic " + new Topics(name).stories() + " cannot be used: " + obstacle
                        + ". Stories show in the API and on the page, but this instance sends none to that topic, to /events or"
                        + " to the webhook. Create the topic, grant Describe, Read and Write on it, and restart each instance.");
    }

    private void fail(Throwable cause) {
        if (!stopping.getAndSet(true)) {
            fault.complete(cause);
        }
    }
}
