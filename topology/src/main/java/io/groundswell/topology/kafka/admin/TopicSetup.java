package io.groundswell.topology.kafka.admin;

import static io.groundswell.kafka.KafkaAdmin.await;
import static io.groundswell.topology.kafka.admin.TopicKind.CLEANUP_POLICY;
import static java.util.Objects.requireNonNull;

import io.groundswell.kafka.ReplicationFactor;
import io.groundswell.serdes.wire.Topics;
import io.groundswell.topology.kafka.admin.TopicCreator.Wanted;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.store.StoreName;
import io.groundswell.topology.transport.Senders;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidPartitionsException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.streams.StreamsConfig;

/**
 * Creates the topics that are missing, and checks that the internal ones cannot lose records. A public topic that exists
 * is left as it is, but for the {@linkplain InputRetention retention of the input}.
 */
public final class TopicSetup {
    /** The largest record that the pipeline writes: a dead letter. */
    public static final int LARGEST_RECORD = 16 << 20;

    private static final Duration METADATA_WAIT = Duration.ofSeconds(30);

    private final Admin admin;
    private final Settings settings;
    private final Map<String, Object> kafka;
    private final Topics topics;
    private final InternalTopics internal;
    /** The user's {@code topic.*} settings, without that prefix. */
    private final Map<String, String> user = new TreeMap<>();

    private final boolean userSetsStateAge;
    private final TopicCreator creator;
    private volatile List<String> warnings = List.of();
    private volatile Duration tombstoneRetention = TombstoneRetention.FIRST_RELEASE;

    public TopicSetup(Admin admin, Settings settings, Map<String, Object> kafka) {
        this.admin = admin;
        this.settings = settings;
        this.kafka = kafka;
        this.topics = new Topics(settings.name());
        this.internal = InternalTopics.of(settings);
        kafka.forEach((key, value) -> {
            if (key.startsWith(StreamsConfig.TOPIC_PREFIX)) {
                user.put(
                        key.substring(StreamsConfig.TOPIC_PREFIX.length()),
                        value.toString().strip());
            }
        });
        this.userSetsStateAge = kafka.containsKey(StreamsConfig.STATE_CLEANUP_DIR_MAX_AGE_MS_CONFIG);
        this.creator = new TopicCreator(admin, ReplicationFactor.of(kafka), user);
    }

    /** Comes first, so that clashing settings are refused before anything is made from them. */
    public synchronized void createSettingsTopic() {
        creator.createMissing(List.of(new Wanted(InternalTopics.settings(settings.name()), 1, TopicKind.COMPACTED)));
    }

    /**
     * Creates every missing topic but that of the stories, and widens those that need a partition for each partition of the input. It may be
     * called again at any time, and by several instances at once.
     *
     * <p>The changelogs are created here, because Kafka Streams gives up when a cluster refuses one of their settings.
     */
    public synchronized Senders createTopics() {
        createPublicTopics();
        createSettingsTopic();
        Senders senders = createStateTopics();
        checkSettings();
        return senders;
    }

    /** Creates the missing topics of input, and those of output but that of the stories. */
    public synchronized void createPublicTopics() {
        Map<String, String> retention = InputRetention.ofNewTopic(settings.time(), user);
        creator.createMissing(List.of(
                new Wanted(topics.documents(), settings.partitions(), TopicKind.INPUT, retention),
                new Wanted(topics.edges(), settings.partitions(), TopicKind.INPUT, retention),
                new Wanted(topics.trends(), 1, TopicKind.OUTPUT),
                new Wanted(topics.detections(), 1, TopicKind.OUTPUT),
                new Wanted(topics.deadLetters(), 1, TopicKind.DEAD_LETTERS),
                new Wanted(topics.progress(), 1, TopicKind.COMPACTED)));
        partitions(topics.documents());
        partitions(topics.edges());
    }

    /** Creates the missing queues and changelogs of the settings' generation. The ticks come first: see {@link Generations}. */
    public synchronized Senders createStateTopics() {
        int shards = settings.partitions();
        int inputs = fitFetchToInput();
        List<Wanted> wanted = new ArrayList<>(List.of(
                new Wanted(internal.documentMessages(), shards, TopicKind.QUEUE),
                new Wanted(internal.edgeMessages(), shards, TopicKind.QUEUE),
                new Wanted(internal.feedback(), shards, TopicKind.QUEUE),
                new Wanted(internal.pairs(), 1, TopicKind.QUEUE)));
        for (StoreName store : StoreName.values()) {
            if (store.isLogged() && store != StoreName.FETCH_OUTBOX) {
                int tasks = store == StoreName.SUMMARY_LOG ? 1 : shards;
                wanted.add(new Wanted(internal.changelog(store), tasks, TopicKind.CHANGELOG));
            }
        }
        creator.createMissing(wanted);
        return new Senders(inputs, shards);
    }

    /**
     * Creates the stories topic if it is missing. A pipeline can run without this one topic, because the first release
     * had none: the rights and the topics that an operator prepared for that release must go on working.
     *
     * @return why this instance cannot use the topic, or empty if it can
     */
    public synchronized Optional<String> createStoriesTopic() {
        String topic = topics.stories();
        try {
            creator.createMissing(List.of(new Wanted(topic, 1, TopicKind.OUTPUT)));
        } catch (IllegalStateException refused) {
            if (refused.getCause() instanceof ApiException cause && !(cause instanceof RetriableException)) {
                return Optional.of("Kafka refuses to create it (" + cause.getMessage() + ")");
            }
            throw refused;
        }
        try {
            return mayReadAndWrite(topic) ? Optional.empty() : Optional.of("this login may not both read and write it");
        } catch (AuthorizationException refused) {
            return Optional.of("this login may not describe it");
        }
    }

    /** What the last {@link #createTopics} found, as sentences that tell the operator what to do. */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * Local state that is older may have missed a deletion, and must be restored from the changelogs. The age follows
     * from the changelogs' settings as {@link #createTopics} found them, before it changed any.
     */
    public Duration localStateMaxAge() {
        return TombstoneRetention.safeAge(tombstoneRetention);
    }

    public int deadLetterBytes() {
        String limit = configs(List.of(topics.deadLetters()))
                .getOrDefault(topics.deadLetters(), Map.of())
                .get("max.message.bytes");
        return Math.min(LARGEST_RECORD, Integer.parseInt(requireNonNull(limit)));
    }

    int partitions(String topic) {
        return awaitPartitions(topic, 1);
    }

    /** A cluster that does not report rights leaves out even Describe, which it has just granted. Such a cluster is trusted. */
    private boolean mayReadAndWrite(String topic) {
        DescribeTopicsOptions withRights = new DescribeTopicsOptions().includeAuthorizedOperations(true);
        Set<AclOperation> rights = awaitMetadata(
                        topic,
                        () -> Optional.ofNullable(await(admin.describeTopics(List.of(topic), withRights)
                                        .allTopicNames())
                                .get(topic)))
                .authorizedOperations();
        return rights == null
                || !rights.contains(AclOperation.DESCRIBE)
                || rights.containsAll(Set.of(AclOperation.READ, AclOperation.WRITE));
    }

    /** Gives fetch's own two topics a partition for each of its tasks, and returns the number of those tasks. */
    private int fitFetchToInput() {
        int widest = Math.max(partitions(topics.documents()), partitions(topics.edges()));
        String outbox = internal.changelog(StoreName.FETCH_OUTBOX);
        creator.createMissing(List.of(
                new Wanted(internal.ticks(), widest, TopicKind.QUEUE),
                new Wanted(outbox, widest, TopicKind.CHANGELOG)));
        // An input topic can be made anew with fewer partitions, but fetch keeps every task that it ever had.
        int tasks = Math.max(widest, Math.max(partitions(internal.ticks()), partitions(outbox)));
        widen(outbox, tasks);
        widen(internal.ticks(), tasks);
        return tasks;
    }

    private void widen(String topic, int partitions) {
        if (partitions(topic) >= partitions) {
            return;
        }
        try {
            await(admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(partitions)))
                    .all());
        } catch (InvalidPartitionsException widened) {
            // Another instance has just done the same.
        } catch (AuthorizationException e) {
            throw new IllegalStateException(
                    "The topic " + topic + " needs " + partitions + " partitions, as many as the input has: grant"
                            + " Alter on it, or add them with kafka-topics.sh",
                    e);
        }
        awaitPartitions(topic, partitions);
    }

    private void checkSettings() {
        Map<String, Map<String, String>> changelogs = configs(internal.changelogs());
        TombstoneRetention tombstones = new TombstoneRetention(changelogs);
        tombstoneRetention = tombstones.shortest();

        List<String> found = new ArrayList<>(creator.warnings());
        tombstones.lengthen(admin, user).ifPresent(found::add);
        found.addAll(RetentionCheck.ofQueues(configs(internal.queues())));
        found.addAll(RetentionCheck.ofState(changelogs));
        found.addAll(RetentionCheck.ofState(configs(List.of(InternalTopics.settings(settings.name())))));
        found.addAll(InputRetention.apply(admin, settings, kafka));
        if (user.containsKey(CLEANUP_POLICY)) {
            found.add("topic." + CLEANUP_POLICY + " is ignored, because each topic needs its own policy to keep its"
                    + " records. Remove it from --kafka-config.");
        }
        if (userSetsStateAge) {
            found.add(StreamsConfig.STATE_CLEANUP_DIR_MAX_AGE_MS_CONFIG + " is ignored, because it must follow from"
                    + " the changelogs' settings. Set topic." + TombstoneRetention.KEY + " in --kafka-config instead.");
        }
        warnings = List.copyOf(found);
    }

    /** The settings in force, by topic. */
    private Map<String, Map<String, String>> configs(List<String> names) {
        List<ConfigResource> resources = names.stream()
                .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                .toList();
        Map<String, Map<String, String>> configs = new TreeMap<>();
        awaitMetadata(
                        String.join(" or ", names),
                        () -> Optional.of(await(admin.describeConfigs(resources).all())))
                .forEach((topic, config) -> configs.put(
                        topic.name(),
                        config.entries().stream()
                                .filter(entry -> entry.value() != null)
                                .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value))));
        return configs;
    }

    private int awaitPartitions(String topic, int least) {
        return awaitMetadata(
                topic,
                () -> Optional.ofNullable(
                                await(admin.describeTopics(List.of(topic)).allTopicNames())
                                        .get(topic))
                        .map(description -> description.partitions().size())
                        .filter(partitions -> partitions >= least));
    }

    /** Asks until there is an answer. A new topic takes a moment to reach every broker's metadata. */
    private static <T> T awaitMetadata(String topic, Supplier<Optional<T>> question) {
        long deadline = System.nanoTime() + METADATA_WAIT.toNanos();
        while (System.nanoTime() - deadline < 0) {
            try {
                Optional<T> answer = question.get();
                if (answer.isPresent()) {
                    return answer.get();
                }
            } catch (UnknownTopicOrPartitionException notYet) {
                // Asked again below.
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
        throw new IllegalStateException(
                "The topic " + topic + " did not appear within " + METADATA_WAIT.toSeconds() + " s");
    }
}
