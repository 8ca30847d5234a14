package io.groundswell.topology.kafka.admin;

import static io.groundswell.kafka.KafkaAdmin.await;
import static io.groundswell.kafka.SignedRetention.UNLIMITED;
import static java.util.Objects.requireNonNull;

import io.groundswell.kafka.SignedRetention;
import io.groundswell.serdes.wire.Topics;
import io.groundswell.topology.settings.Setting;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.settings.TimeSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the input for as long as what was made from it: for ever, or for {@code --retain} plus the kept windows.
 *
 * <p>Only a retention that Groundswell chose is ever changed: a {@linkplain SignedRetention signed} one, or that of the
 * first release. Any other is left alone, with a warning if it is too short.
 */
public final class InputRetention {
    private static final Logger LOG = LoggerFactory.getLogger(InputRetention.class);

    private static final String MILLIS = "retention.ms";
    private static final String BYTES = "retention.bytes";
    private static final String SEGMENT_MILLIS = "segment.ms";
    private static final Map<String, String> FIRST_RELEASE = Map.of(MILLIS, "604800000", "segment.bytes", "134217728");

    private static final long DAY = Duration.ofDays(1).toMillis();

    /** However short the windows are, unread input must outlast a time in which all instances are down. */
    private static final long LEAST_DAYS = 7;

    /** A longer retention is asked for as unlimited. */
    private static final long MOST_DAYS = 36_500;

    /** An input topic with the settings in force, and with those among them that are not the broker's defaults. */
    private record Topic(String name, Map<String, String> config, Map<String, String> own) {
        long millis() {
            return Long.parseLong(config.getOrDefault(MILLIS, "-1"));
        }

        boolean hasOurRetention() {
            return SignedRetention.isIn(own) || own.entrySet().containsAll(FIRST_RELEASE.entrySet());
        }
    }

    private InputRetention() {}

    /**
     * Lengthens the retention of the input topics that exist, where these settings need more. It never shortens one, so
     * it is safe to call with settings that are not yet in effect.
     *
     * @return a warning for each topic from which Kafka may still delete too early
     */
    public static List<String> apply(Admin admin, Settings settings, Map<String, Object> kafka) {
        long needed = needed(settings.time());
        Optional<Long> asked = asked(kafka);
        List<String> warnings = new ArrayList<>();
        for (Topic topic : existing(admin, settings.name())) {
            long millis = topic.millis();
            String obstacle = asked.isPresent()
                    ? "Mind topic." + MILLIS + " in --kafka-config too."
                    : "Groundswell changes only a retention that it chose itself.";
            if (topic.hasOurRetention() && isShorter(millis, asked.orElse(needed))) {
                try {
                    set(
                            admin,
                            topic,
                            asked.map(own -> Map.of(MILLIS, own.toString())).orElse(SignedRetention.of(needed)));
                    millis = asked.orElse(needed);
                    LOG.info("The topic {} now keeps its records {}.", topic.name(), inWords(millis));
                } catch (ApiException refused) {
                    obstacle = whyRefused(refused);
                }
            }
            tooShort(topic, millis, needed, obstacle).ifPresent(warnings::add);
        }
        return warnings;
    }

    /**
     * Shortens a retention that Groundswell chose, where the settings need less. Kafka then deletes input for good, so
     * call this only with the settings of the state that is being served. A topic is left as it is for as long as Kafka
     * would delete records that the pipeline has not read.
     *
     * @return a sentence for each topic that loses records by this, or that should be shortened and cannot be
     */
    public static List<String> shorten(Admin admin, Settings settings, Map<String, Object> kafka) {
        long needed = needed(settings.time());
        if (needed == UNLIMITED || asked(kafka).isPresent()) {
            return List.of();
        }
        List<String> notes = new ArrayList<>();
        for (Topic topic : existing(admin, settings.name())) {
            if (!SignedRetention.isIn(topic.own()) || !isShorter(needed + 1, topic.millis())) {
                continue;
            }
            Map<TopicPartition, Long> expired = expiredBefore(admin, topic.name(), System.currentTimeMillis() - needed);
            String change = "its records " + inWords(needed) + " (--retain plus the kept windows), no longer "
                    + inWords(topic.millis());
            if (!areRead(admin, settings.name(), expired)) {
                LOG.info(
                        "Once its old records have been read, the next start lets the topic {} keep {}.",
                        topic.name(),
                        change);
                continue;
            }
            try {
                set(admin, topic, SignedRetention.of(needed));
                LOG.info("The topic {} now keeps {}.", topic.name(), change);
                if (!expired.isEmpty()) {
                    notes.add("The topic " + topic.name() + " now keeps " + change
                            + ". Kafka deletes the older ones, and no" + " rebuild can bring them back.");
                }
            } catch (ApiException refused) {
                notes.add("The topic " + topic.name() + " could keep " + change + ". " + whyRefused(refused)
                        + " To save the space: " + command(topic.name(), List.of(MILLIS + "=" + needed)));
            }
        }
        return notes;
    }

    /** The settings to ask for when an input topic is created. */
    static Map<String, String> ofNewTopic(TimeSettings time, Map<String, String> user) {
        Map<String, String> config =
                new TreeMap<>(user.containsKey(MILLIS) ? Map.of() : SignedRetention.of(needed(time)));
        config.put(BYTES, TopicKind.UNLIMITED);
        return config;
    }

    /** In milliseconds, as whole days. The open window and its grace count too. */
    static long needed(TimeSettings time) {
        if (time.retain() == null) {
            return UNLIMITED;
        }
        Duration span = time.window()
                .multipliedBy(time.keepWindows() + 1L)
                .plus(time.retain())
                .plusSeconds(time.graceSeconds());
        long days = Math.max(LEAST_DAYS, span.plusDays(1).minusSeconds(1).toDays());
        return days > MOST_DAYS ? UNLIMITED : days * DAY;
    }

    private static Optional<Long> asked(Map<String, Object> kafka) {
        Object value = kafka.get(StreamsConfig.TOPIC_PREFIX + MILLIS);
        try {
            return Optional.ofNullable(value)
                    .map(millis -> Long.parseLong(millis.toString().strip()));
        } catch (NumberFormatException e) {
            throw new IllegalStateException(
                    "topic." + MILLIS + " in --kafka-config must be a number of milliseconds, not '" + value + "'", e);
        }
    }

    private static Optional<String> tooShort(Topic topic, long millis, long needed, String obstacle) {
        String policy = topic.config().getOrDefault(TopicKind.CLEANUP_POLICY, "delete");
        String bytes = topic.config().getOrDefault(BYTES, TopicKind.UNLIMITED);
        List<String> losses = new ArrayList<>();
        List<String> cure = new ArrayList<>();
        if (policy.contains("compact")) {
            losses.add("only the latest record of each key");
            cure.add(TopicKind.CLEANUP_POLICY + "=delete");
        }
        // The limits do not apply to a topic that is only compacted, but they will once it has the other policy.
        if (isShorter(millis, needed)) {
            if (policy.contains("delete")) {
                losses.add("its records only " + inWords(millis));
            }
            cure.add(MILLIS + "=" + needed);
        }
        if (!bytes.equals(TopicKind.UNLIMITED)) {
            if (policy.contains("delete")) {
                losses.add("only " + bytes + " bytes in each partition");
            }
            cure.add(BYTES + "=" + TopicKind.UNLIMITED);
        }
        return losses.isEmpty()
                ? Optional.empty()
                : Optional.of("The input topic " + topic.name() + " keeps " + String.join(" and ", losses)
                        + ", but what is made from it is kept " + inWords(needed) + ". A rebuild cannot bring"
                        + " back the history of input that Kafka has deleted. " + obstacle + " To keep the input: "
                        + command(topic.name(), cure));
    }

    private static String whyRefused(ApiException refusal) {
        return refusal instanceof AuthorizationException
                ? "This login may not change that: it lacks AlterConfigs on the topic."
                : "Kafka refused to change that (" + refusal.getMessage() + ").";
    }

    /** The broker's address is left out, because warnings are served to everyone who sees the page. */
    private static String command(String topic, List<String> settings) {
        return "kafka-configs.sh --bootstrap-server HOST:PORT --alter --entity-type topics --entity-name " + topic
                + " --add-config " + String.join(",", settings);
    }

    private static boolean isShorter(long millis, long other) {
        return millis != UNLIMITED && (other == UNLIMITED || millis < other);
    }

    private static String inWords(long millis) {
        if (millis == UNLIMITED) {
            return "for ever";
        }
        return millis >= 2 * DAY ? "for " + millis / DAY + " days" : "for " + Setting.spell(Duration.ofMillis(millis));
    }

    /** Sets the retention. A cluster may refuse every segment setting, so the signature there is given up if need be. */
    private static void set(Admin admin, Topic topic, Map<String, String> retention) {
        AlterConfigOp millis =
                new AlterConfigOp(new ConfigEntry(MILLIS, retention.get(MILLIS)), AlterConfigOp.OpType.SET);
        String signature = retention.get(SEGMENT_MILLIS);
        String present = topic.own().get(SEGMENT_MILLIS);
        List<AlterConfigOp> changes = new ArrayList<>(List.of(millis));
        if (signature != null && present == null) {
            changes.add(new AlterConfigOp(new ConfigEntry(SEGMENT_MILLIS, signature), AlterConfigOp.OpType.SET));
        } else if (topic.millis() == UNLIMITED) {
            changes.add(new AlterConfigOp(new ConfigEntry(SEGMENT_MILLIS, present), AlterConfigOp.OpType.DELETE));
        }
        try {
            await(admin.incrementalAlterConfigs(Map.of(resource(topic.name()), changes))
                    .all());
        } catch (ApiException refused) {
            if (changes.size() == 1) {
                throw refused;
            }
            await(admin.incrementalAlterConfigs(Map.of(resource(topic.name()), List.of(millis)))
                    .all());
        }
    }

    /** For each partition that starts with records older than a time, the offset at which those end. */
    private static Map<TopicPartition, Long> expiredBefore(Admin admin, String topic, long epochMilli) {
        List<TopicPartition> partitions =
                requireNonNull(await(admin.describeTopics(List.of(topic)).allTopicNames())
                                .get(topic))
                        .partitions()
                        .stream()
                        .map(info -> new TopicPartition(topic, info.partition()))
                        .toList();
        Map<TopicPartition, Long> starts = offsets(admin, partitions, OffsetSpec.earliest());
        Map<TopicPartition, Long> ends = offsets(admin, partitions, OffsetSpec.latest());
        Map<TopicPartition, Long> expired =
                offsets(admin, partitions, OffsetSpec.forTimestamp(Math.max(0, epochMilli)));
        expired.replaceAll((partition, offset) -> offset < 0 ? requireNonNull(ends.get(partition)) : offset);
        expired.entrySet().removeIf(end -> end.getValue().equals(starts.get(end.getKey())));
        return expired;
    }

    private static Map<TopicPartition, Long> offsets(Admin admin, List<TopicPartition> partitions, OffsetSpec spec) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        await(admin.listOffsets(partitions.stream().collect(Collectors.toMap(partition -> partition, any -> spec)))
                        .all())
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }

    private static boolean areRead(Admin admin, String group, Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> read = Offsets.committed(admin, group, Offsets.PATIENT_MILLIS);
        return ends.entrySet().stream().allMatch(end -> read.getOrDefault(end.getKey(), 0L) >= end.getValue());
    }

    private static List<Topic> existing(Admin admin, String name) {
        Topics topics = new Topics(name);
        List<Topic> found = new ArrayList<>();
        for (String topic : List.of(topics.documents(), topics.edges())) {
            Config config;
            try {
                config = await(requireNonNull(
                        admin.describeConfigs(List.of(resource(topic))).values().get(resource(topic))));
            } catch (UnknownTopicOrPartitionException missing) {
                continue;
            }
            found.add(new Topic(
                    topic,
                    values(config, entry -> true),
                    values(config, entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)));
        }
        return found;
    }

    private static Map<String, String> values(Config config, Predicate<ConfigEntry> wanted) {
        return config.entries().stream()
                .filter(entry -> entry.value() != null && wanted.test(entry))
                .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
    }

    private static ConfigResource resource(String topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic);
    }
}
