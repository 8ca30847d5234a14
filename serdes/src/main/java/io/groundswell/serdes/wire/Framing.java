package io.groundswell.serdes.wire;

import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.registry.IncompatibleSchema;
import io.groundswell.serdes.registry.SchemaRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.apache.avro.Schema;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;

/**
 * Confluent's wire format, for one topic and schema. Thread-safe.
 *
 * <pre>
 * | 0 | schema id: 4 bytes, big-endian | Avro binary |
 * </pre>
 *
 * The schema is registered only when the first record is written. Until then, another producer can register its own
 * schema under the topic's subject.
 */
public final class Framing {
    /** The bytes in front of the Avro. */
    public static final int PREFIX = 5;

    private static final int UNREGISTERED = -1;

    /** Writes a record's fields. */
    @FunctionalInterface
    public interface Body {
        void writeTo(Encoder out) throws IOException;
    }

    private final SchemaRegistry registry;
    private final String topic;
    private final Schema schema;
    private volatile int id = UNREGISTERED;

    public Framing(SchemaRegistry registry, String topic, Schema schema) {
        this.registry = registry;
        this.topic = topic;
        this.schema = schema;
    }

    /** The prefix, then the body. */
    public byte[] frame(Body body) {
        ensureRegistered();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(64);
        bytes.writeBytes(ByteBuffer.allocate(PREFIX).putInt(1, id).array());
        try {
            body.writeTo(EncoderFactory.get().directBinaryEncoder(bytes, null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** The id in the prefix, or {@link InvalidEvent} if there is no prefix. */
    public static int schemaId(byte[] framed) {
        if (framed.length < PREFIX || framed[0] != 0) {
            throw new InvalidEvent("not Avro: it does not start with a zero byte and a 4-byte schema id");
        }
        return ByteBuffer.wrap(framed).getInt(1);
    }

    void ensureRegistered() {
        if (id == UNREGISTERED) {
            id = register();
        }
    }

    private int register() {
        try {
            return registry.register(topic + "-value", schema);
        } catch (IncompatibleSchema taken) {
            // Another producer's schema holds the usual subject. Readers find a schema by its id alone, so any subject
            // will do. This one is what Confluent's TopicRecordNameStrategy would pick.
            return registry.register(topic + "-" + schema.getFullName(), schema);
        }
    }
}
