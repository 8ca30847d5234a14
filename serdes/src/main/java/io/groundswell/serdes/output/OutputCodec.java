package io.groundswell.serdes.output;

import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.registry.SchemaRegistry;
import io.groundswell.serdes.wire.Framing;
import io.groundswell.serdes.wire.Schemas;
import io.groundswell.serdes.wire.Topics;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.DecoderFactory;

/** Alerts, stories and detections as Avro in Confluent's wire format. Thread-safe. */
public final class OutputCodec {
    private final SchemaRegistry registry;
    private final Framing alerts;
    private final Framing stories;
    private final Framing detections;

    /** For the output topics of the pipeline with this name. Each schema is registered with its first record. */
    public OutputCodec(SchemaRegistry registry, String name) {
        Topics topics = new Topics(name);
        this.registry = registry;
        this.alerts = new Framing(registry, topics.trends(), Schemas.ALERT);
        this.stories = new Framing(registry, topics.stories(), Schemas.STORY);
        this.detections = new Framing(registry, topics.detections(), Schemas.DETECTION);
    }

    public byte[] encode(AlertRecord alert) {
        return write(
                alerts,
                new GenericRecordBuilder(Schemas.ALERT)
                        .set("windowStart", alert.windowStart().toEpochMilli())
                        .set("windowEnd", alert.windowEnd().toEpochMilli())
                        .set("id", alert.id())
                        .set("type", alert.type())
                        .set("before", alert.before())
                        .set("after", alert.after())
                        .set("expected", alert.expected())
                        .set("score", alert.score())
                        .build());
    }

    public byte[] encode(StoryRecord story) {
        return write(stories, StoryAvro.fields(story));
    }

    public byte[] encode(DetectionRecord detection) {
        return write(
                detections,
                new GenericRecordBuilder(Schemas.DETECTION)
                        .set("node", detection.node())
                        .set("neighbours", detection.neighbours())
                        .set("time", detection.time().toEpochMilli())
                        .build());
    }

    /** Reads a value of the trends topic, or throws {@link InvalidEvent}. */
    public AlertRecord decodeAlert(byte[] value) {
        GenericRecord alert = read(Schemas.ALERT, value);
        return new AlertRecord(
                Instant.ofEpochMilli((long) alert.get("windowStart")),
                Instant.ofEpochMilli((long) alert.get("windowEnd")),
                alert.get("id").toString(),
                alert.get("type").toString(),
                (long) alert.get("before"),
                (long) alert.get("after"),
                (double) alert.get("expected"),
                (double) alert.get("score"));
    }

    /** Reads a value of the stories topic, or throws {@link InvalidEvent}. */
    public StoryRecord decodeStory(byte[] value) {
        return StoryAvro.story(read(Schemas.STORY, value));
    }

    /** Reads a value of the detections topic, or throws {@link InvalidEvent}. */
    public DetectionRecord decodeDetection(byte[] value) {
        GenericRecord detection = read(Schemas.DETECTION, value);
        return new DetectionRecord(
                detection.get("node").toString(),
                ((List<?>) detection.get("neighbours"))
                        .stream().map(String::valueOf).toList(),
                Instant.ofEpochMilli((long) detection.get("time")));
    }

    private static byte[] write(Framing framing, GenericRecord fields) {
        return framing.frame(out -> new GenericDatumWriter<GenericRecord>(fields.getSchema()).write(fields, out));
    }

    private GenericRecord read(Schema ours, byte[] value) {
        Schema writer = registry.byId(Framing.schemaId(value));
        try {
            return new GenericDatumReader<GenericRecord>(writer, ours)
                    .read(
                            null,
                            DecoderFactory.get()
                                    .binaryDecoder(value, Framing.PREFIX, value.length - Framing.PREFIX, null));
        } catch (IOException | AvroRuntimeException e) {
            throw new InvalidEvent("not an Avro record of the type " + ours.getFullName(), e);
        }
    }
}
