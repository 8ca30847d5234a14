package io.groundswell.serdes.records;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.groundswell.serdes.event.InvalidEvent;

/** The wrapper that Kafka Connect's JSON converter writes when schemas are enabled: {@code {"schema", "payload"}}. */
public final class ConnectJson {
    /** Each item of an array is matched with every field of its schema, so the record's size alone does not bound the work. */
    private static final int MOST_STEPS = 5_000_000;

    private int steps;

    private ConnectJson() {}

    public static boolean isWrapper(JsonNode value) {
        return value.size() == 2 && value.has("schema") && value.has("payload");
    }

    /** Returns a wrapper's payload, with its logical types converted in place. Any other value is returned as it is. */
    public static JsonNode unwrap(JsonNode value) {
        return isWrapper(value) ? new ConnectJson().typed(value.path("schema"), value.path("payload")) : value;
    }

    private JsonNode typed(JsonNode schema, JsonNode value) {
        if (value instanceof ObjectNode struct) {
            for (JsonNode field : schema.path("fields")) {
                if (++steps > MOST_STEPS) {
                    throw new InvalidEvent("schema: it describes far more values than the payload has");
                }
                String name = field.path("field").asText();
                if (struct.hasNonNull(name)) {
                    struct.set(name, typed(field, struct.path(name)));
                }
            }
        } else if (value instanceof ArrayNode array) {
            for (int i = 0; i < array.size(); i++) {
                array.set(i, typed(schema.path("items"), array.path(i)));
            }
        }
        String type = schema.path("name").asText();
        return type.equals("org.apache.kafka.connect.data.Decimal")
                ? ConnectTypes.decimal(
                        value, schema.path("parameters").path("scale").asInt())
                : ConnectTypes.convert(type, value);
    }
}
