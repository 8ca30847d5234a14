package io.groundswell.topology.rebuild;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.story.TextSignature;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.settings.TextSettings;
import io.groundswell.topology.stage.documents.AnalysedDocument;
import io.groundswell.topology.stage.documents.DocumentAnalyser;
import io.groundswell.topology.stage.documents.DocumentCodec;
import io.groundswell.topology.stage.documents.DocumentStore;
import io.groundswell.topology.stage.shard.graph.ReversalMark;
import io.groundswell.topology.stage.shard.graph.StoredEdges;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.transport.EdgeOp;
import io.groundswell.topology.transport.Outbox;
import io.groundswell.topology.transport.Senders;
import io.groundswell.topology.transport.StageMessage;
import io.groundswell.topology.transport.WindowedInbox;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Consumer;

/**
 * Turns a former state back into events: each document as it was stored, each plain edge at the time when it was last
 * seen, and then the events that were on their way between the stages. Call the methods in the order in which they stand here.
 */
public final class StoredEvents {

    private final TextSettings text;
    private final DocumentAnalyser analyser;
    private final boolean bothWaysAreOne;
    private boolean wasReversed;
    private final Consumer<ReplayEvent> sink;
    private Instant newestDocument = Instant.EPOCH;

    /** {@code former} says how the former state holds its edges. A graph store that is marked as reversed overrules it. */
    public StoredEvents(Settings settings, GraphSettings former, Consumer<ReplayEvent> sink) {
        this.text = settings.text();
        this.analyser = new DocumentAnalyser(text);
        this.bothWaysAreOne = former.undirected() && settings.graph().undirected();
        this.wasReversed = former.reversed();
        this.sink = sink;
    }

    /** One partition of the documents store. */
    public void ofDocuments(Storage store) {
        new DocumentStore(store).forEach(this::document);
        WindowedInbox.forEachParked(store, this::ofMessage);
    }

    /** One partition of the graph store. An edge that a delete hides is deleted again, after the documents that make it. */
    public void ofGraph(Storage store, Path sortFolder) {
        wasReversed |= ReversalMark.isIn(store);
        StoredEdges.forEach(store, sortFolder, (source, target, state) -> {
            if (state.hidden()) {
                edge(Op.DELETE, source, target, newestDocument.plusMillis(1));
            } else if (state.plain()) {
                edge(Op.INSERT, source, target, Instant.ofEpochSecond(state.lastSeen()));
            }
        });
        WindowedInbox.forEachParked(store, this::ofMessage);
    }

    /** A message that the edge-producer or a shard had not taken in. */
    public void ofMessage(StageMessage message) {
        if (Senders.sendsDocuments(message.sender())) {
            while (message.entries().hasMore()) {
                document(DocumentCodec.read(message.entries()));
            }
            return;
        }
        EdgeOp.readAll(
                message.entries(),
                (op, source, target, time) -> {
                    if (op == EdgeOp.INSERT || op == EdgeOp.DELETE) {
                        edge(op == EdgeOp.INSERT ? Op.INSERT : Op.DELETE, source, target, Instant.ofEpochSecond(time));
                    }
                },
                mention -> {});
    }

    /** One partition of fetch's store. */
    public void ofFetch(Storage store) {
        Outbox.forEachUnsent(store, this::ofMessage);
    }

    /** Its text is gone. So it keeps the terms that it has, and otherwise gets them from its title. */
    private void document(AnalysedDocument stored) {
        Document document = stored.document();
        AnalysedDocument analysed = stored;
        if (stored.terms().isEmpty() || !text.appliesTo(document)) {
            AnalysedDocument anew = analyser.analyse(document, cut -> {});
            analysed = new AnalysedDocument(
                    document,
                    anew.terms(),
                    stored.signature().equals(TextSignature.NONE) ? anew.signature() : stored.signature());
        }
        Instant time = requireNonNull(document.time());
        newestDocument = time.isAfter(newestDocument) ? time : newestDocument;
        sink.accept(ReplayEvent.of(analysed, time, time.toEpochMilli()));
    }

    private void edge(Op op, NodeId source, NodeId target, Instant time) {
        if (!bothWaysAreOne || source.compareTo(target) < 0) {
            Edge held = new Edge(source.toString(), target.toString(), op, time, null);
            sink.accept(ReplayEvent.of(wasReversed ? held.reversed() : held, time, time.toEpochMilli()));
        }
    }
}
