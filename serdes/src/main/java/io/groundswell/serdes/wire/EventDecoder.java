package io.groundswell.serdes.wire;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.serdes.event.DocumentState;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Events;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.event.Limits;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.json.EventJson;
import io.groundswell.serdes.records.Decoded;
import io.groundswell.serdes.records.RecordKey;
import io.groundswell.serdes.records.RecordReader;
import io.groundswell.serdes.registry.RegistryUnavailable;
import io.groundswell.serdes.registry.SchemaRegistry;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Turns a record of an input topic into checked events. For one thread at a time, and for the records of one partition
 * number in their order.
 *
 * <p>{@link InvalidEvent} means that the record is a dead letter, and {@link RegistryUnavailable} that it should be
 * tried again.
 */
public final class EventDecoder {
    /** The header that names the schema of a value in bare Avro. */
    public static final String VALUE_SCHEMA_ID_HEADER = "__value_schema_id";

    /** The header that names the schema of a key in bare Avro. */
    public static final String KEY_SCHEMA_ID_HEADER = "__key_schema_id";

    private static final int GUID_HEADER_BYTES = 17;

    /**
     * The schema that a record was written with. If that is Groundswell's edge or document schema, {@code own} says
     * which.
     */
    private record Writer(Schema schema, @Nullable Kind own) {
        static Writer of(Schema schema) {
            if (schema.equals(Schemas.EDGE)) {
                return new Writer(schema, Kind.EDGE);
            }
            return new Writer(
                    schema,
                    schema.equals(Schemas.DOCUMENT_WITH_STATE)
                                    || schema.equals(Schemas.DOCUMENT)
                                    || schema.equals(Schemas.DOCUMENT_WITHOUT_TEXT)
                            ? Kind.DOCUMENT
                            : null);
        }

        boolean has(String field) {
            return schema.getField(field) != null;
        }
    }

    private final SchemaRegistry registry;
    private final Map<Integer, Writer> byId = new HashMap<>();
    private final Map<UUID, Writer> byGuid = new HashMap<>();

    private final RecordReader reader;

    /** For each topic, the key of its latest record if that was a row's deletion. Debezium's tombstone comes next. */
    private final Map<Kind, byte[]> justDeleted = new EnumMap<>(Kind.class);

    public EventDecoder(SchemaRegistry registry, RecordReader reader) {
        this.registry = registry;
        this.reader = reader;
    }

    /**
     * Decodes plain JSON, Avro in Confluent's framing, or bare Avro whose schema a header names. A null value deletes
     * what the key names. Avro in Groundswell's own schemas is never mapped: its producer has done that already.
     *
     * @param schemaIdHeader the record's {@link #VALUE_SCHEMA_ID_HEADER}, if it has one
     * @param keySchemaIdHeader the record's {@link #KEY_SCHEMA_ID_HEADER}, if it has one
     */
    public Decoded decode(
            Kind kind,
            byte @Nullable [] key,
            byte @Nullable [] value,
            byte @Nullable [] schemaIdHeader,
            byte @Nullable [] keySchemaIdHeader) {
        if (value == null) {
            return tombstone(kind, key, keySchemaIdHeader);
        }
        Limits.checkSize(value.length);
        JsonNode tree;
        if (schemaIdHeader == null && !isFramed(value)) {
            tree = json(value);
        } else {
            Writer writer = schemaIdHeader == null ? framed(value) : named(schemaIdHeader);
            AvroInput in = new AvroInput(value, schemaIdHeader == null ? Framing.PREFIX : 0);
            if (writer.own() == kind) {
                justDeleted.remove(kind);
                return Decoded.of(own(writer, in));
            }
            tree = ForeignAvro.read(writer.schema(), in);
        }
        if (RecordReader.isTombstone(tree)) {
            return tombstone(kind, key, keySchemaIdHeader);
        }
        justDeleted.remove(kind);
        Decoded decoded = reader.read(tree, kind, () -> key(key, keySchemaIdHeader));
        if (key != null
                && decoded.events().get(decoded.events().size() - 1).op() == Op.DELETE
                && !tree.path("op").asText().equalsIgnoreCase("delete")) {
            justDeleted.put(kind, key);
        }
        return decoded;
    }

    private static JsonNode json(byte[] value) {
        if (value.length > 0 && value[0] > 0 && value[0] < ' ' && "\t\n\r".indexOf(value[0]) < 0) {
            throw new InvalidEvent("wrong magic byte " + value[0]
                    + ": Avro in the Confluent wire format starts with 0, and JSON with {");
        }
        return EventJson.tree(value);
    }

    private static Event own(Writer writer, AvroInput in) {
        Event event = writer.own() == Kind.EDGE
                ? OwnAvro.readEdge(in)
                : OwnAvro.readDocument(in, writer.has("text"), writer.has(DocumentState.FIELD));
        in.expectEnd();
        return Events.checked(event);
    }

    private Decoded tombstone(Kind kind, byte @Nullable [] key, byte @Nullable [] header) {
        if (key != null && Arrays.equals(key, justDeleted.remove(kind))) {
            return Decoded.NOTHING;
        }
        return reader.tombstone(key(key, header), kind);
    }

    private RecordKey key(byte @Nullable [] key, byte @Nullable [] header) {
        if (key == null) {
            return RecordKey.ABSENT;
        }
        try {
            Limits.checkSize(key.length);
            if (header == null && !isFramed(key)) {
                return RecordKey.ofText(key);
            }
            Writer writer = header == null ? framed(key) : named(header);
            return new RecordKey(
                    null, ForeignAvro.read(writer.schema(), new AvroInput(key, header == null ? Framing.PREFIX : 0)));
        } catch (InvalidEvent e) {
            throw e.at("the record's key");
        }
    }

    /** Neither JSON nor an id can start with a zero byte. */
    private static boolean isFramed(byte[] bytes) {
        return bytes.length > 0 && bytes[0] == 0;
    }

    private Writer framed(byte[] bytes) {
        return byId.computeIfAbsent(Framing.schemaId(bytes), id -> Writer.of(registry.byId(id)));
    }

    private Writer named(byte[] header) {
        if (header.length == Framing.PREFIX && isFramed(header)) {
            return framed(header);
        }
        if (header.length != GUID_HEADER_BYTES || header[0] != 1) {
            throw new InvalidEvent("the schema id header is not the byte 1 and a 16-byte GUID");
        }
        ByteBuffer halves = ByteBuffer.wrap(header, 1, GUID_HEADER_BYTES - 1);
        return byGuid.computeIfAbsent(
                new UUID(halves.getLong(), halves.getLong()), guid -> Writer.of(registry.byGuid(guid)));
    }
}
