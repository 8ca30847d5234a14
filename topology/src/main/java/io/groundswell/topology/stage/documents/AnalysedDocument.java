package io.groundswell.topology.stage.documents;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.story.DocumentMentions;
import io.groundswell.algorithms.story.Mention;
import io.groundswell.algorithms.story.TextSignature;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.DocumentState;
import io.groundswell.terms.Term;
import io.groundswell.topology.result.NodeKind;
import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A document as the pipeline keeps it: without its text, but with what was learnt from the text. Its terms are stored with it, so a delete
 * releases the edges that were claimed even if the settings or the extractor have changed since.
 *
 * @param hiddenEdges see {@link DocumentEdges#hash}. These edges are deleted as soon as they are claimed. Only a document
 *     on its way from an export has any, and they are not stored with it.
 */
public record AnalysedDocument(Document document, List<Term> terms, TextSignature signature, List<Long> hiddenEdges) {
    public AnalysedDocument(Document document, List<Term> terms, TextSignature signature) {
        this(document, terms, signature, List.of());
    }

    static AnalysedDocument of(Document document, DocumentState state) {
        return new AnalysedDocument(
                document,
                state.terms().stream()
                        .map(term -> new Term(term.key(), term.label(), term.inTitle(), term.cased()))
                        .toList(),
                new TextSignature(state.titleSignature(), state.textSignature()),
                state.hiddenEdges());
    }

    /** The event from which any pipeline makes this document again, with these of its edges hidden. */
    public Document toEvent(List<Long> hidden) {
        return document.withoutText(new DocumentState(
                terms.stream()
                        .map(term ->
                                new DocumentState.StoredTerm(term.key(), term.label(), term.inTitle(), term.cased()))
                        .toList(),
                signature.title(),
                signature.text(),
                hidden));
    }

    /** The nodes that can lead a story, each once. Sources, authors and sentiments say who wrote and how, and not about what. */
    List<Mention> mentions() {
        Set<NodeId> tags = new ObjectLinkedOpenHashSet<>();
        document.concepts().forEach(concept -> tags.add(NodeId.of(NodeKind.CONCEPT.id(concept))));
        document.entities().forEach(entity -> tags.add(NodeId.of(NodeKind.ENTITY.id(entity.name()))));
        if (document.location() != null) {
            tags.add(NodeId.of(NodeKind.LOCATION.id(document.location())));
        }
        List<Mention> mentions = new ArrayList<>(tags.size() + terms.size());
        tags.forEach(tag -> mentions.add(new Mention(tag, null, true, true)));
        for (Term term : terms) {
            mentions.add(
                    new Mention(node(term), term.label(), term.cased(), term.inTitle() || document.title() == null));
        }
        return mentions;
    }

    /** The document with all its subjects, as a lone shard would see it. */
    public DocumentMentions allMentions() {
        return new DocumentMentions(NodeId.of(NodeKind.DOCUMENT.id(document.id())), signature, mentions());
    }

    static NodeId node(Term term) {
        return NodeId.of(NodeKind.TERM.id(term.key()));
    }
}
