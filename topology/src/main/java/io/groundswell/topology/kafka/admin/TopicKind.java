package io.groundswell.topology.kafka.admin;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The settings of each kind of topic that the pipeline creates, and what to ask for when a cluster refuses them. The
 * second choices of sizes are the limits of Confluent Cloud and of Amazon MSK Serverless.
 */
enum TopicKind {
    /** Its retention follows from the pipeline's settings: see {@link InputRetention}. */
    INPUT,
    /** The pipeline writes LZ4, which kafkajs and some other clients cannot read. The broker turns that into gzip. */
    OUTPUT,
    DEAD_LETTERS,
    /** A small compacted topic. */
    COMPACTED,
    /** Time never removes a record from a queue, so an unread one cannot be lost. Read ones are purged by offset. */
    QUEUE,
    /** Segments are small, because Kafka compacts only closed ones and a restore must read all that is not compacted. */
    CHANGELOG;

    static final String CLEANUP_POLICY = "cleanup.policy";
    static final List<String> RETENTION = List.of("retention.ms", "retention.bytes");
    static final String UNLIMITED = "-1";

    /**
     * The sets of settings to try, best first. The first set that a cluster accepts gives up no setting that it could
     * have kept.
     *
     * <p>Every set has the kind's own cleanup policy. Every set also has the user's settings, except that a limit on
     * retention is only the second choice for a queue.
     *
     * @param user the user's {@code topic.*} settings, without that prefix
     * @param preferred further settings that the topic can do without
     */
    List<Map<String, String>> choices(Map<String, String> user, Map<String, String> preferred) {
        Map<String, String> fixed = new TreeMap<>(user);
        fixed.remove(CLEANUP_POLICY);
        Map<String, List<String>> negotiable = new LinkedHashMap<>();
        if (this == QUEUE) {
            fixed.put(CLEANUP_POLICY, "delete");
            for (String key : RETENTION) {
                String limit = fixed.remove(key);
                negotiable.put(key, limit == null ? List.of(UNLIMITED) : List.of(UNLIMITED, limit));
            }
        } else if (this == COMPACTED || this == CHANGELOG) {
            fixed.put(CLEANUP_POLICY, "compact");
        }
        new TreeMap<>(preferred).forEach((key, value) -> negotiable.put(key, List.of(value)));
        negotiable.putAll(new TreeMap<>(tuning()));
        negotiable.keySet().removeAll(fixed.keySet());

        List<Map<String, String>> choices = List.of(fixed);
        for (Map.Entry<String, List<String>> setting : negotiable.entrySet()) {
            List<Map<String, String>> extended = new ArrayList<>();
            for (Map<String, String> without : choices) {
                for (String value : setting.getValue()) {
                    Map<String, String> with = new TreeMap<>(without);
                    with.put(setting.getKey(), value);
                    extended.add(with);
                }
                extended.add(without);
            }
            choices = extended;
        }
        return choices;
    }

    /** The values of each setting that the topic can do without, best first. */
    private Map<String, List<String>> tuning() {
        List<String> gzip = List.of("gzip");
        return switch (this) {
            case INPUT -> Map.of("segment.bytes", List.of(mebibytes(128)));
            case OUTPUT -> Map.of("compression.type", gzip, "retention.ms", List.of(days(90)));
            case DEAD_LETTERS ->
                Map.of(
                        "compression.type", gzip,
                        "retention.ms", List.of(days(90)),
                        "max.message.bytes", List.of(String.valueOf(TopicSetup.LARGEST_RECORD), mebibytes(8)));
            case COMPACTED -> Map.of("compression.type", gzip, "segment.bytes", List.of(mebibytes(1), mebibytes(50)));
            case QUEUE -> Map.of("segment.bytes", List.of(mebibytes(16), mebibytes(50)));
            case CHANGELOG ->
                Map.of(
                        TombstoneRetention.KEY,
                        List.of(String.valueOf(TombstoneRetention.DEFAULT.toMillis())),
                        "segment.bytes",
                        List.of(mebibytes(32), mebibytes(50)),
                        "segment.ms",
                        List.of(hours(1), hours(4)));
        };
    }

    private static String days(int days) {
        return String.valueOf(Duration.ofDays(days).toMillis());
    }

    private static String hours(int hours) {
        return String.valueOf(Duration.ofHours(hours).toMillis());
    }

    private static String mebibytes(int mebibytes) {
        return String.valueOf(mebibytes << 20);
    }
}
