package io.groundswell.topology.kafka.streams;

import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Events;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.records.Decoded;
import io.groundswell.serdes.registry.SchemaRegistry;
import io.groundswell.serdes.wire.EventDecoder;
import io.groundswell.topology.settings.InputSettings;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Decodes and checks input records, and waits out an outage of the schema registry. */
public final class InputDecoder {

    private final EventDecoder decoder;
    private final BooleanSupplier stopping;

    /** A wait for the registry ends when {@code stopping} holds. */
    public InputDecoder(SchemaRegistry registry, InputSettings settings, BooleanSupplier stopping) {
        this.decoder = new EventDecoder(registry, settings.reader());
        this.stopping = stopping;
    }

    /** If nothing of the record can be applied, the result has only its refusal. */
    public Decoded decode(Record<byte[], byte[]> record, Kind kind, long nowMillis) {
        byte[] valueSchema = header(record, EventDecoder.VALUE_SCHEMA_ID_HEADER);
        byte[] keySchema = header(record, EventDecoder.KEY_SCHEMA_ID_HEADER);
        try {
            Decoded decoded = RegistryRetry.await(
                    () -> decoder.decode(kind, record.key(), record.value(), valueSchema, keySchema), stopping);
            for (Event event : decoded.events()) {
                Events.refuseFuture(time(event, record), Instant.ofEpochMilli(nowMillis));
            }
            return decoded;
        } catch (InvalidEvent refusal) {
            return new Decoded(List.of(), List.of(), String.valueOf(refusal.getMessage()));
        }
    }

    /** The event's own time, or else its record's timestamp. */
    public static Instant time(Event event, Record<byte[], byte[]> record) {
        return Objects.requireNonNullElseGet(event.time(), () -> Instant.ofEpochMilli(record.timestamp()));
    }

    private static byte @Nullable [] header(Record<byte[], byte[]> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null ? null : header.value();
    }
}
