package io.groundswell.connectors.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.json.EventJson;
import io.groundswell.serdes.records.RecordReader;
import io.groundswell.serdes.registry.SchemaStore;
import io.groundswell.serdes.wire.EventDecoder;
import io.groundswell.serdes.wire.EventEncoder;
import java.util.List;

/** A target for Jazzer: any bytes, as the key and the value of a Kafka record. They must decode, or be refused as invalid. */
public final class RecordFuzzer {

    private static final SchemaStore REGISTRY = new SchemaStore(change -> {});
    private static final EventDecoder DECODER = new EventDecoder(REGISTRY, new RecordReader(List.of(), true));

    static {
        // Registers Groundswell's own schemas, so that Avro under their ids is decoded.
        EventEncoder encoder = new EventEncoder(REGISTRY, "fuzz");
        encoder.encode(new Edge("a", "b", Op.INSERT, null, null));
        encoder.encode(Document.deletion("d", null));
    }

    private RecordFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        for (Kind kind : Kind.values()) {
            decode(kind, null, bytes);
            decode(kind, bytes, null);
        }
    }

    private static void decode(Kind kind, byte[] key, byte[] value) {
        try {
            DECODER.decode(kind, key, value, null, null).events().forEach(EventJson::write);
        } catch (InvalidEvent refused) {
            assertThat(refused.getMessage()).isNotBlank();
        }
    }
}
