package io.groundswell.topology.rebuild;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.story.TextSignature;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.stage.documents.AnalysedDocument;
import io.groundswell.topology.stage.documents.DocumentCodec;
import io.groundswell.topology.stage.fetch.Fetch;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An event on its way through the sorts of a rebuild.
 *
 * <pre>sent | is an edge | source | target | is an insert | time        sent | is an edge | see {@link DocumentCodec}</pre>
 *
 * @param analysed the document with its terms, or null for an edge
 * @param sentMillis the timestamp of its record
 */
public record ReplayEvent(Event event, @Nullable AnalysedDocument analysed, Instant time, long sentMillis) {

    public static ReplayEvent of(Edge edge, Instant time, long sentMillis) {
        return new ReplayEvent(edge, null, time, sentMillis);
    }

    public static ReplayEvent of(AnalysedDocument analysed, Instant time, long sentMillis) {
        return new ReplayEvent(analysed.document(), analysed, time, sentMillis);
    }

    boolean isInsert() {
        return event.op() == Op.INSERT;
    }

    Kind kind() {
        return analysed == null ? Kind.EDGE : Kind.DOCUMENT;
    }

    /** The time at which it counts, in milliseconds. */
    long countsAt(long nowMillis) {
        return Fetch.countsAt(time.toEpochMilli(), sentMillis, nowMillis);
    }

    /** The same event at another time. */
    ReplayEvent at(long millis) {
        return new ReplayEvent(event, analysed, Instant.ofEpochMilli(millis), millis);
    }

    /** The event that deletes what this one names. */
    ReplayEvent deletion(long millis) {
        Instant then = Instant.ofEpochMilli(millis);
        return event instanceof Edge edge
                ? of(new Edge(edge.source(), edge.target(), Op.DELETE, then, null), then, millis)
                : of(
                        new AnalysedDocument(
                                Document.deletion(((Document) event).id(), then), List.of(), TextSignature.NONE),
                        then,
                        millis);
    }

    void write(ByteWriter out) {
        out.number(sentMillis).flag(analysed == null);
        if (analysed == null) {
            Edge edge = (Edge) event;
            out.text(edge.source()).text(edge.target()).flag(isInsert()).number(time.toEpochMilli());
        } else {
            DocumentCodec.write(out, analysed, time);
        }
    }

    static ReplayEvent read(ByteReader in) {
        long sent = in.number();
        if (in.flag()) {
            Edge edge = new Edge(
                    in.text(), in.text(), in.flag() ? Op.INSERT : Op.DELETE, Instant.ofEpochMilli(in.number()), null);
            return of(edge, requireNonNull(edge.time()), sent);
        }
        AnalysedDocument analysed = DocumentCodec.read(in);
        return of(analysed, requireNonNull(analysed.document().time()), sent);
    }
}
