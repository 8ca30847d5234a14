package io.groundswell.topology.kafka.streams;

import io.groundswell.topology.kafka.admin.TopicSetup;
import io.groundswell.topology.settings.Connection;
import io.groundswell.topology.settings.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;

/** Kafka Streams' settings: the pipeline's defaults, then the user's, then those that its guarantees rest on. */
public final class StreamsSettings {
    public static final int DEFAULT_TRANSACTION_MILLIS = 60_000;

    private static final int SESSION_MILLIS = 10_000;

    private StreamsSettings() {}

    /** Local state that is older than {@code localStateMaxAge} is deleted at the start, and restored from Kafka. */
    public static Properties of(Settings settings, Connection connection, Duration localStateMaxAge) {
        Properties config = new Properties();
        // Half the cores: a rebuild uses them all, and an embedded broker needs some too.
        config.put(
                StreamsConfig.NUM_STREAM_THREADS_CONFIG,
                Math.max(1, Math.min(Runtime.getRuntime().availableProcessors() / 2, 2 * settings.partitions())));
        config.put(StreamsConfig.POLL_MS_CONFIG, 10);
        config.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 32 << 20);
        config.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, BoundedRocksDb.class);
        config.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
        config.put(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10);
        config.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, TopicSetup.LARGEST_RECORD);
        // This is also how long the open transaction of a killed instance can block the readers of its topics.
        config.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, DEFAULT_TRANSACTION_MILLIS);
        // A transaction waits this long whenever the one before it is still being completed.
        config.put(StreamsConfig.producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG), 5);
        config.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, SESSION_MILLIS);
        config.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 500);
        config.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 5000);
        config.put(StreamsConfig.restoreConsumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG), 20);
        // A static member that comes back after a crash does not wait for its old session to end.
        config.put(
                StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG),
                instanceId(connection.stateDir()));

        config.putAll(connection.kafka());

        config.put(StreamsConfig.APPLICATION_ID_CONFIG, settings.name());
        config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        config.put(
                StreamsConfig.STATE_DIR_CONFIG,
                connection.stateDir().toAbsolutePath().toString());
        config.put(StreamsConfig.APPLICATION_SERVER_CONFIG, endpoint(connection.advertisedUrl()));
        // Watermarks order the input, so there is nothing to gain by waiting for another topic's records.
        config.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        config.put(
                StreamsConfig.STATE_CLEANUP_DIR_MAX_AGE_MS_CONFIG,
                Math.max(
                        1,
                        LocalStateAge.limit(connection.stateDir(), localStateMaxAge, Instant.now())
                                .toMillis()));
        return config;
    }

    static String endpoint(URI url) {
        return url.getHost() + ":" + (url.getPort() >= 0 ? url.getPort() : "https".equals(url.getScheme()) ? 443 : 80);
    }

    /** How long a transaction may stay open, under the user's settings. */
    public static Duration transactionTimeout(Map<String, Object> kafka) {
        String key = ProducerConfig.TRANSACTION_TIMEOUT_CONFIG;
        Object millis = kafka.getOrDefault(
                StreamsConfig.producerPrefix(key), kafka.getOrDefault(key, DEFAULT_TRANSACTION_MILLIS));
        return Duration.ofMillis(Long.parseLong(millis.toString().strip()));
    }

    /** How long the consumer group keeps an instance that has stopped, under the user's settings. */
    public static Duration session(Map<String, Object> kafka) {
        String key = ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG;
        Object millis = Stream.of(StreamsConfig.mainConsumerPrefix(key), StreamsConfig.consumerPrefix(key), key)
                .map(kafka::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(SESSION_MILLIS);
        return Duration.ofMillis(Long.parseLong(millis.toString().strip()));
    }

    /** The name under which the instance with this state folder is a member of the consumer group. */
    public static String instanceId(Path stateDir) {
        Path file = stateDir.resolve("instance-id");
        try {
            if (!Files.exists(file) || Files.size(file) == 0) {
                Files.createDirectories(stateDir);
                Files.writeString(file, UUID.randomUUID().toString());
            }
            return Files.readString(file).strip();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + file + ": " + e.getMessage(), e);
        }
    }
}
