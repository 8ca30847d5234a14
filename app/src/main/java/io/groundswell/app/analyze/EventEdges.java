package io.groundswell.app.analyze;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.story.Spelling;
import io.groundswell.algorithms.story.SubjectCount;
import io.groundswell.connectors.input.EventSink;
import io.groundswell.connectors.input.Place;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.TextSettings;
import io.groundswell.topology.stage.documents.AnalysedDocument;
import io.groundswell.topology.stage.documents.DocumentAnalyser;
import io.groundswell.topology.stage.documents.DocumentEdges;
import io.groundswell.topology.transport.EdgeOp;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Turns a file's events into operations on the edges that are followed, by the pipeline's own rules. It keeps the documents. */
final class EventEdges implements EventSink {
    private final DocumentEdges layout;
    private final EdgeOp.Sink operations;
    private final Map<String, AnalysedDocument> documents = new HashMap<>();
    private final DocumentAnalyser analyser;
    private @Nullable Map<NodeId, SubjectCount> subjects;
    private boolean saidLongText;

    EventEdges(GraphSettings graph, TextSettings text, EdgeOp.Sink operations) {
        this.layout = new DocumentEdges(graph.layout(), graph.undirected());
        this.analyser = new DocumentAnalyser(text);
        this.operations = operations.reversedIf(graph.reversed());
    }

    @Override
    public void accept(Event event, Place place) {
        if (event instanceof Edge edge) {
            EdgeOp.of(edge, 0, layout.undirected(), operations);
        } else if (event instanceof Document document && document.op() == Op.DELETE) {
            layout.replace(documents.remove(document.id()), null, operations);
        } else if (event instanceof Document document) {
            AnalysedDocument analysed = analyser.analyse(document, cut -> noteLongText(place));
            layout.replace(documents.put(document.id(), analysed), analysed, operations);
        }
    }

    /** Does what the event that inserts this edge does. */
    void insert(NodeId from, NodeId to) {
        if (!from.equals(to)) {
            operations.accept(EdgeOp.INSERT, from, to, 0);
            if (layout.undirected()) {
                operations.accept(EdgeOp.INSERT, to, from, 0);
            }
        }
    }

    /** A node's name as people write it. Call it only after the last event. */
    String label(String id) {
        Optional<String> known = Optional.empty();
        if (NodeKind.DOCUMENT.has(id)) {
            known = Optional.ofNullable(documents.get(NodeKind.DOCUMENT.name(id)))
                    .map(stored -> stored.document().title());
        } else if (NodeKind.TERM.has(id)) {
            if (subjects == null) {
                subjects = SubjectCount.of(documents.values().stream()
                        .map(AnalysedDocument::allMentions)
                        .toList());
            }
            known = Optional.ofNullable(subjects.get(NodeId.of(id)))
                    .map(SubjectCount::spelling)
                    .map(Spelling::label);
        }
        return known.orElseGet(() -> NodeKind.label(id));
    }

    private void noteLongText(Place place) {
        if (!saidLongText) {
            // The logger is not a constant, so that a run with nothing to say does not wait for logging to be set up.
            LoggerFactory.getLogger(EventEdges.class)
                    .warn(
                            "{}: terms come only from the start of a text this long. If the rest matters, split it into several documents.",
                            place);
            saidLongText = true;
        }
    }
}
