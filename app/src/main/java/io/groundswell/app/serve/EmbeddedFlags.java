package io.groundswell.app.serve;

import io.groundswell.app.embedded.DataFolder;
import io.groundswell.app.embedded.EmbeddedBroker;
import io.groundswell.app.embedded.Ports;
import io.groundswell.app.registry.EmbeddedRegistry;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the embedded broker and registry keep their data, and listen. */
final class EmbeddedFlags {
    @Option(names = "--data-dir", paramLabel = "FOLDER", description = "Where state is kept. Default: ./data.")
    @Nullable
    Path dataDir;

    @Option(names = "--kafka-port", paramLabel = "PORT", description = "The embedded broker's port. Default: 9092.")
    private @Nullable Integer kafkaPort;

    @Option(
            names = "--registry-port",
            paramLabel = "PORT",
            description = "The embedded schema registry's port. Default: 8081.")
    private @Nullable Integer registryPort;

    /** The addresses of a broker and a registry. */
    record Addresses(String bootstrapServers, URI registry) {}

    Path folder() {
        return Objects.requireNonNullElse(dataDir, Path.of("data"));
    }

    DataFolder openFolder() {
        return DataFolder.open(folder());
    }

    /** For a command that works on an existing pipeline. It must not make a new, empty Kafka in the wrong place. */
    void requireData() {
        if (!DataFolder.hasKafka(folder())) {
            throw new IllegalStateException("the folder " + folder()
                    + " holds no embedded Kafka: give the --data-dir of the pipeline, or --bootstrap-servers");
        }
    }

    /** Starts the broker and the registry. With {@code anyPort}, a free port is used if a default port is taken. */
    Addresses start(Lifetime lifetime, DataFolder folder, boolean anyPort) {
        int kafka = port(Ports.LOOPBACK, kafkaPort, 9092, "--kafka-port", anyPort);
        EmbeddedRegistry registry = lifetime.keep(EmbeddedRegistry.start(
                folder.registry(), port(Ports.LOOPBACK, registryPort, 8081, "--registry-port", anyPort)));
        return new Addresses(
                lifetime.keep(EmbeddedBroker.start(folder.kafka(), kafka, Map.of()))
                        .bootstrapServers(),
                registry.url());
    }

    static int port(String host, @Nullable Integer given, int usual, String option, boolean anyPort) {
        if (given != null && (given < 0 || given > 65_535)) {
            throw new IllegalArgumentException(option + " must be from 0 to 65535");
        }
        return given == null && anyPort
                ? Ports.prefer(host, usual)
                : Ports.require(host, Objects.requireNonNullElse(given, usual), option);
    }
}
