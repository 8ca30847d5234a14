package io.groundswell.topology;

import io.groundswell.serdes.registry.SchemaRegistry;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;

/**
 * Where one instance runs.
 *
 * @param kafka client settings, {@code bootstrap.servers} among them. They override the pipeline's defaults for Streams.
 * @param advertisedUrl where other instances reach this one's HTTP port
 */
public record Connection(Map<String, Object> kafka, SchemaRegistry registry, Path stateDir, URI advertisedUrl) {
    public Connection {
        kafka = Map.copyOf(kafka);
    }

    /** Leaves out the Kafka settings, which can hold secrets. */
    @Override
    public String toString() {
        return "Connection[" + kafka.get("bootstrap.servers") + "]";
    }
}
