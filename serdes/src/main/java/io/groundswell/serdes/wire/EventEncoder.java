package io.groundswell.serdes.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.registry.SchemaRegistry;

/** Writes events as Avro in Confluent's wire format. Thread-safe. It does not check them: readers do. */
public final class EventEncoder {
    private final Framing documents;
    private final Framing edges;

    /** For the input topics of the pipeline with this name. */
    public EventEncoder(SchemaRegistry registry, String name) {
        Topics topics = new Topics(name);
        this.documents = new Framing(registry, topics.documents(), Schemas.DOCUMENT);
        this.edges = new Framing(registry, topics.edges(), Schemas.EDGE);
    }

    /** The record's value. The first event of each kind registers its schema. */
    public byte[] encode(Event event) {
        return event instanceof Edge edge
                ? edges.frame(out -> OwnAvro.write(edge, out))
                : documents.frame(out -> OwnAvro.write((Document) event, out));
    }

    /**
     * The record's key: a document's id, or an edge's ends in sorted order with a tab between them, so that an insert
     * and its delete stay in order whichever way round each names the edge.
     */
    public static byte[] key(Event event) {
        if (event instanceof Edge edge) {
            String a = edge.source();
            String b = edge.target();
            return (a.compareTo(b) <= 0 ? a + '\t' + b : b + '\t' + a).getBytes(UTF_8);
        }
        return ((Document) event).id().getBytes(UTF_8);
    }
}
