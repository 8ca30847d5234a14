package io.groundswell.topology.kafka.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Makes the dead letter of a refused record: its own key, value and headers, with its origin and the reason added. */
public final class DeadLetters {
    /** Room for the added headers and for the batch around the record. */
    private static final int MARGIN = 8192;

    private DeadLetters() {}

    public static Record<byte[], byte[]> of(
            Record<byte[], byte[]> refused, RecordMetadata origin, String reason, long now, int maxBytes) {
        long size = length(refused.key()) + length(refused.value());
        for (Header header : refused.headers()) {
            size += header.key().getBytes(UTF_8).length + length(header.value()) + 10;
        }
        // A record that was compressed in the input can be too large for this topic. Its letter then only says where it
        // is.
        boolean fits = size + MARGIN <= maxBytes;
        Headers headers = fits ? new RecordHeaders(refused.headers().toArray()) : new RecordHeaders();
        add(headers, "reason", reason);
        add(headers, "topic", origin.topic());
        add(headers, "partition", origin.partition());
        add(headers, "offset", origin.offset());
        add(headers, "timestamp", refused.timestamp());
        if (!fits) {
            add(headers, "omitted-bytes", size);
        }
        return new Record<>(fits ? refused.key() : null, fits ? refused.value() : new byte[0], now, headers);
    }

    private static void add(Headers headers, String name, Object value) {
        headers.add("groundswell." + name, value.toString().getBytes(UTF_8));
    }

    private static long length(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }
}
