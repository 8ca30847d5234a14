package io.groundswell.topology;

import io.groundswell.serdes.registry.SchemaRegistry;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where one instance runs.
 *
 * @param kafka client settings, {@code bootstrap.servers} among them. They override the pipeline's defaults for Streams.
 * @param advertisedUrl where other instances reach this one's HTTP port
 * @param token what the other instances ask of a caller, or null
 */
public record Connection(
        Map<String, Object> kafka,
        SchemaRegistry registry,
        Path stateDir,
        URI advertisedUrl,
        @Nullable String token) {
    public Connection {
        kafka = Map.copyOf(kafka);
    }

    /** Leaves out the token and the Kafka settings, which are or hold secrets. */
    @Override
    public String toString() {
        return "Connection[" + kafka.get("bootstrap.servers") + "]";
    }
}
