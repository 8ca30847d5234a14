package io.groundswell.connectors.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Entity;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Limits;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.event.Sentiment;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An event and its place as bytes, for sorting. Only the instance that packed them can unpack them. */
final class Packing {
    private static final int ABSENT = -1;

    private final List<String> files = new ArrayList<>();

    /** Room for any checked event, even if each of its tags is one letter. */
    private final ByteBuffer out = ByteBuffer.allocate(2 * Limits.EVENT_BYTES);

    byte[] pack(Event event, Place place) {
        if (files.isEmpty() || !files.get(files.size() - 1).equals(place.file())) {
            files.add(place.file());
        }
        out.clear().putInt(files.size() - 1).putLong(place.line()).putLong(TimeSort.key(event));
        out.put((byte) (event.op() == Op.DELETE ? 1 : 0)).put((byte) (event instanceof Edge ? 1 : 0));
        if (event instanceof Edge edge) {
            put(edge.source());
            put(edge.target());
            out.putDouble(edge.weight() == null ? Double.NaN : edge.weight());
        } else {
            putDocument((Document) event);
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    void unpack(byte[] packed, EventSink sink) {
        ByteBuffer in = ByteBuffer.wrap(packed);
        Place place = new Place(files.get(in.getInt()), in.getLong());
        long key = in.getLong();
        Instant time = key == Long.MAX_VALUE ? null : Instant.ofEpochMilli(key);
        Op op = in.get() == 1 ? Op.DELETE : Op.INSERT;
        sink.accept(in.get() == 1 ? edge(in, op, time) : document(in, op, time), place);
    }

    private void putDocument(Document document) {
        put(document.id());
        put(document.title());
        put(document.url());
        put(document.location());
        put(document.source());
        putAll(document.authors(), this::put);
        putAll(document.concepts(), this::put);
        putAll(document.entities(), entity -> {
            put(entity.name());
            put(entity.sentiment() == null ? null : entity.sentiment().name());
        });
    }

    private static Edge edge(ByteBuffer in, Op op, @Nullable Instant time) {
        String source = text(in);
        String target = text(in);
        double weight = in.getDouble();
        return new Edge(source, target, op, time, Double.isNaN(weight) ? null : weight);
    }

    private static Document document(ByteBuffer in, Op op, @Nullable Instant time) {
        return new Document(
                text(in),
                op,
                time,
                optional(in),
                optional(in),
                optional(in),
                optional(in),
                list(in, Packing::text),
                list(in, Packing::text),
                list(in, Packing::entity));
    }

    private static Entity entity(ByteBuffer in) {
        String name = text(in);
        String sentiment = optional(in);
        return new Entity(name, sentiment == null ? null : Sentiment.valueOf(sentiment));
    }

    private <T> void putAll(List<T> items, Consumer<T> writer) {
        out.putInt(items.size());
        items.forEach(writer);
    }

    private void put(@Nullable String text) {
        if (text == null) {
            out.putInt(ABSENT);
        } else {
            byte[] utf8 = text.getBytes(UTF_8);
            out.putInt(utf8.length).put(utf8);
        }
    }

    private static <T> List<T> list(ByteBuffer in, Function<ByteBuffer, T> reader) {
        List<T> items = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            items.add(reader.apply(in));
        }
        return items;
    }

    private static String text(ByteBuffer in) {
        return requireNonNull(optional(in));
    }

    private static @Nullable String optional(ByteBuffer in) {
        int length = in.getInt();
        if (length == ABSENT) {
            return null;
        }
        byte[] utf8 = new byte[length];
        in.get(utf8);
        return new String(utf8, UTF_8);
    }
}
