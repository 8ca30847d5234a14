package io.groundswell.app.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.metadata.storage.Formatter;

/** One Kafka broker with its own KRaft controller, on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaRaftServer server;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /** Returns once the broker serves. The overrides are broker settings. */
    public static EmbeddedBroker start(Path dir, int port, Map<String, String> overrides) {
        Properties config = settings(dir, port);
        config.putAll(overrides);
        if (Files.exists(dir.resolve("meta.properties"))) {
            FormerBroker.retire(newServer(config), 1);
        } else {
            format(dir);
        }
        KafkaRaftServer server = newServer(config);
        try {

            server.startup();
        } catch (RuntimeException e) {
            server.shutdown();
            throw new IllegalStateException("the embedded Kafka did not start: " + e.getMessage(), e);
        }
        return new EmbeddedBroker(server, port);
    }

    /**
     * Removes what a broker that has stopped left of topics that were deleted. Kafka only renames their folders, and
     * would remove them some seconds into its next run.
     */
    public static void removeFilesOfDeleted(Path dir, List<String> topics) {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(dir, "*-delete")) {
            for (Path folder : folders) {
                if (topics.contains(folder.getFileName().toString().replaceFirst("-\\d+\\.\\w+-delete$", ""))) {
                    Utils.delete(folder.toFile());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "the topics are deleted, but not all their files in " + dir + ": " + e.getMessage(), e);
        }
    }

    public String bootstrapServers() {
        return Ports.LOOPBACK + ":" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static KafkaRaftServer newServer(Properties config) {
        return new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
    }

    private static void format(Path dir) {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(1)
                    .setClusterId(Uuid.randomUuid().toString())
                    .addDirectory(dir.toString())
                    .setMetadataLogDirectory(dir.toString())
                    .setControllerListenerName(CONTROLLER)
                    .run();
        } catch (Exception e) {
            throw new IllegalStateException("cannot prepare " + dir + " for Kafka: " + e.getMessage(), e);
        }
    }

    private static Properties settings(Path dir, int port) {
        String controller = Ports.LOOPBACK + ":" + Ports.prefer(Ports.LOOPBACK, 0);
        Properties config = new Properties();
        config.put("process.roles", "broker,controller");
        config.put("node.id", "1");
        config.put("log.dirs", dir.toString());
        config.put("listeners", "CLIENT://" + Ports.LOOPBACK + ":" + port + "," + CONTROLLER + "://" + controller);
        config.put("listener.security.protocol.map", "CLIENT:PLAINTEXT," + CONTROLLER + ":PLAINTEXT");
        config.put("inter.broker.listener.name", "CLIENT");
        config.put("controller.listener.names", CONTROLLER);
        config.put("controller.quorum.voters", "1@" + controller);
        config.put("auto.create.topics.enable", "false");

        // A single broker can hold only one replica. One partition for each internal topic makes the start faster.
        for (String topic : List.of("offsets.topic", "transaction.state.log", "share.coordinator.state.topic")) {
            config.put(topic + ".replication.factor", "1");
            config.put(topic + ".num.partitions", "1");
            config.put(topic + ".segment.bytes", "16777216");
        }
        config.put("transaction.state.log.min.isr", "1");
        config.put("share.coordinator.state.topic.min.isr", "1");
        // Kafka forgets committed offsets after a week by default. A laptop can be off for longer, and would then read
        // its input twice.
        config.put(
                "offsets.retention.minutes",
                String.valueOf(Duration.ofDays(36_500).toMinutes()));

        // A running broker must never lose its partitions, by a long pause or by its own shutdown: see FormerBroker.
        config.put("broker.session.timeout.ms", "3600000");
        config.put("controlled.shutdown.enable", "false");
        config.put("group.initial.rebalance.delay.ms", "0");
        config.put("group.min.session.timeout.ms", "1000");
        config.put("group.coordinator.append.linger.ms", "0");
        config.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");

        // A transaction's first write waits this long whenever the one before it is still being completed.
        config.put("add.partitions.to.txn.retry.backoff.ms", "1");
        config.put("log.cleaner.dedupe.buffer.size", "16777216");
        // A load sends far more between shards than it stores, so what has been read should leave the disk soon.
        config.put("log.initial.task.delay.ms", "5000");
        config.put("log.retention.check.interval.ms", "5000");
        config.put("log.segment.delete.delay.ms", "1000");
        config.put("num.network.threads", "2");
        config.put("num.io.threads", "4");
        return config;
    }
}
