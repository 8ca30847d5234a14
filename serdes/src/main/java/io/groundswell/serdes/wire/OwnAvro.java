package io.groundswell.serdes.wire;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.DocumentState;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Entity;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.event.Sentiment;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * The binary form of events: Avro in Groundswell's own edge and document schemas. Fields are written and read by hand,
 * in the order of the schema files. In the union of an optional field, null is branch 0.
 */
public final class OwnAvro {
    private static final List<Op> OPS = List.of(Op.INSERT, Op.DELETE);
    private static final List<Sentiment> SENTIMENTS =
            List.of(Sentiment.POSITIVE, Sentiment.NEUTRAL, Sentiment.NEGATIVE);

    private interface Writer<T> {
        void write(T value) throws IOException;
    }

    private OwnAvro() {}

    /** Writes an event of either kind, as the Avro union of the edge schema and the document schema. */
    public static void writeUnion(Event event, Encoder out) throws IOException {
        if (event instanceof Edge edge) {
            out.writeIndex(0);
            write(edge, out);
        } else {
            out.writeIndex(1);
            write((Document) event, out);
        }
    }

    /** Reads what {@link #writeUnion} wrote. The event is not checked against the limits again. */
    public static Event readUnion(byte[] bytes) {
        AvroInput in = new AvroInput(bytes, 0);
        Event event = in.readIndex(2) == 0 ? readEdge(in) : readDocument(in, true, true);
        in.expectEnd();
        return event;
    }

    static void write(Edge edge, Encoder out) throws IOException {
        out.writeString(edge.source());
        out.writeString(edge.target());
        out.writeEnum(OPS.indexOf(edge.op()));
        writeOptional(out, edge.time(), time -> out.writeLong(time.toEpochMilli()));
        writeOptional(out, edge.weight(), out::writeDouble);
    }

    static Edge readEdge(AvroInput in) {
        return new Edge(in.readString(), in.readString(), op(in), time(in), isPresent(in) ? in.readDouble() : null);
    }

    static void write(Document document, Encoder out) throws IOException {
        writeWithoutState(document, out);
        writeOptional(out, document.state(), state -> {
            writeArray(out, state.terms(), term -> {
                out.writeString(term.key());
                out.writeString(term.label());
                out.writeBoolean(term.inTitle());
                out.writeBoolean(term.cased());
            });
            out.writeLong(state.titleSignature());
            out.writeLong(state.textSignature());
            writeArray(out, state.hiddenEdges(), out::writeLong);
        });
    }

    static void writeWithoutState(Document document, Encoder out) throws IOException {
        writeWithoutText(document, out);
        writeOptional(out, document.text(), out::writeString);
    }

    static void writeWithoutText(Document document, Encoder out) throws IOException {
        Writer<String> text = out::writeString;
        out.writeString(document.id());
        out.writeEnum(OPS.indexOf(document.op()));
        writeOptional(out, document.time(), time -> out.writeLong(time.toEpochMilli()));
        writeOptional(out, document.title(), text);
        writeOptional(out, document.url(), text);
        writeOptional(out, document.location(), text);
        writeOptional(out, document.source(), text);
        writeArray(out, document.authors(), text);
        writeArray(out, document.concepts(), text);
        writeArray(out, document.entities(), entity -> {
            out.writeString(entity.name());
            writeOptional(out, entity.sentiment(), sentiment -> out.writeEnum(SENTIMENTS.indexOf(sentiment)));
        });
    }

    /** The text and the state are the last fields, and each is read only if the writer's schema has it. */
    static Document readDocument(AvroInput in, boolean withText, boolean withState) {
        return new Document(
                in.readString(),
                op(in),
                time(in),
                text(in),
                text(in),
                text(in),
                text(in),
                array(in, in::readString),
                array(in, in::readString),
                array(in, () -> entity(in)),
                withText ? text(in) : null,
                withState && isPresent(in) ? state(in) : null);
    }

    private static DocumentState state(AvroInput in) {
        return new DocumentState(
                array(
                        in,
                        () -> new DocumentState.StoredTerm(
                                in.readString(), in.readString(), in.readBoolean(), in.readBoolean())),
                in.readLong(),
                in.readLong(),
                array(in, in::readLong));
    }

    private static Entity entity(AvroInput in) {
        return new Entity(in.readString(), isPresent(in) ? SENTIMENTS.get(in.readIndex(SENTIMENTS.size())) : null);
    }

    private static Op op(AvroInput in) {
        return OPS.get(in.readIndex(OPS.size()));
    }

    private static @Nullable Instant time(AvroInput in) {
        return isPresent(in) ? Instant.ofEpochMilli(in.readLong()) : null;
    }

    private static @Nullable String text(AvroInput in) {
        return isPresent(in) ? in.readString() : null;
    }

    private static boolean isPresent(AvroInput in) {
        return in.readIndex(2) == 1;
    }

    private static <T> List<T> array(AvroInput in, Supplier<T> item) {
        List<T> items = new ArrayList<>();
        in.readItems(() -> items.add(item.get()));
        return items;
    }

    private static <T> void writeOptional(Encoder out, @Nullable T value, Writer<T> writer) throws IOException {
        out.writeIndex(value == null ? 0 : 1);
        if (value != null) {
            writer.write(value);
        }
    }

    private static <T> void writeArray(Encoder out, List<T> items, Writer<T> writer) throws IOException {
        out.writeArrayStart();
        out.setItemCount(items.size());
        for (T item : items) {
            out.startItem();
            writer.write(item);
        }
        out.writeArrayEnd();
    }
}
