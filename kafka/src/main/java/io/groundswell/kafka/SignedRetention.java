package io.groundswell.kafka;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.common.config.TopicConfig;

/**
 * Topic settings for a retention that Groundswell has chosen, in a form that tells it from an administrator's choice.
 *
 * <p>Kafka does not record who gave a topic its settings. So Groundswell signs its choice with one millisecond on top
 * of whole days. A limit carries that in {@code retention.ms} itself, and loses it when anyone sets another. Unlimited
 * retention is always -1, so it carries the millisecond in {@code segment.ms}, where it does no harm.
 */
public final class SignedRetention {
    /** The value of {@code retention.ms} for keeping records for ever. */
    public static final long UNLIMITED = -1;

    private static final long DAY = Duration.ofDays(1).toMillis();

    /** Kafka's default, signed. */
    private static final String SEGMENT_MILLIS = String.valueOf(7 * DAY + 1);

    private SignedRetention() {}

    /** The settings that keep records for so many milliseconds: whole days, or {@link #UNLIMITED}. */
    public static Map<String, String> of(long millis) {
        return millis == UNLIMITED
                ? Map.of(TopicConfig.RETENTION_MS_CONFIG, "-1", TopicConfig.SEGMENT_MS_CONFIG, SEGMENT_MILLIS)
                : Map.of(TopicConfig.RETENTION_MS_CONFIG, String.valueOf(millis + 1));
    }

    /** Whether a topic's own settings, without the broker's defaults, hold a retention from {@link #of}. */
    public static boolean isIn(Map<String, String> own) {
        long millis = Long.parseLong(own.getOrDefault(TopicConfig.RETENTION_MS_CONFIG, "0"));
        return millis == UNLIMITED ? SEGMENT_MILLIS.equals(own.get(TopicConfig.SEGMENT_MS_CONFIG)) : millis % DAY == 1;
    }
}
