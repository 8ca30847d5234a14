package io.groundswell.serdes.registry;

import io.groundswell.serdes.event.InvalidEvent;
import java.util.UUID;
import org.apache.avro.Schema;

/** Maps Avro schemas to the ids that records carry. Thread-safe. Any call may throw {@link RegistryUnavailable}. */
public interface SchemaRegistry {
    /**
     * Returns the schema's id, adding it as the subject's next version if it is new there.
     *
     * @throws IncompatibleSchema if the subject's compatibility level forbids that
     */
    int register(String subject, Schema schema);

    /** Returns the schema, or throws {@link InvalidEvent} if the id is unknown or not an Avro schema's. */
    Schema byId(int id);

    /** Returns the schema, or throws {@link InvalidEvent} if the GUID is unknown or not an Avro schema's. */
    Schema byGuid(UUID guid);
}
