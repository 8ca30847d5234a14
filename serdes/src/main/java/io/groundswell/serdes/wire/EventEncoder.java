package io.groundswell.serdes.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.registry.SchemaRegistry;

/** Writes events as Avro in Confluent's wire format. Thread-safe. It does not check them: readers do. */
public final class EventEncoder {
    private final Framing documents;
    private final Framing documentsWithoutState;
    private final Framing documentsWithoutText;
    private final Framing edges;

    /** For the input topics of the pipeline with this name. */
    public EventEncoder(SchemaRegistry registry, String name) {
        Topics topics = new Topics(name);
        this.documents = new Framing(registry, topics.documents(), Schemas.DOCUMENT_WITH_STATE);
        this.documentsWithoutState = new Framing(registry, topics.documents(), Schemas.DOCUMENT);
        this.documentsWithoutText = new Framing(registry, topics.documents(), Schemas.DOCUMENT_WITHOUT_TEXT);
        this.edges = new Framing(registry, topics.edges(), Schemas.EDGE);
    }

    /**
     * The record's value. The first event that needs a schema registers it. A document without a text is written in the
     * first release's schema, so that older servers and registries meet nothing new until a text is sent.
     */
    public byte[] encode(Event event) {
        if (event instanceof Edge edge) {
            return edges.frame(out -> OwnAvro.write(edge, out));
        }
        Document document = (Document) event;
        if (document.text() == null && document.state() == null) {
            return documentsWithoutText.frame(out -> OwnAvro.writeWithoutText(document, out));
        }
        // Older schemas are registered first, so that the subject's latest version is the one with the most fields.
        documentsWithoutText.ensureRegistered();
        if (document.state() == null) {
            return documentsWithoutState.frame(out -> OwnAvro.writeWithoutState(document, out));
        }
        documentsWithoutState.ensureRegistered();
        return documents.frame(out -> OwnAvro.write(document, out));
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
