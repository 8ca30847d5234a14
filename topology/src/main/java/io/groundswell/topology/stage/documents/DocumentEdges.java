package io.groundswell.topology.stage.documents;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.sampling.SplitMix64;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Entity;
import io.groundswell.serdes.event.Sentiment;
import io.groundswell.terms.Term;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.settings.Layout;
import io.groundswell.topology.transport.DirectedEdge;
import io.groundswell.topology.transport.EdgeOp;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The edges that a document makes. If a node of a chain is absent, such as the source, its neighbours are joined directly. {@link Layout#CO_MENTIONS} adds document → concept, term and entity, and an undirected graph adds the reverse of every edge.
 *
 * <pre>
 * concept:C → document:ID
 * term:T → document:ID
 * entity:E → sentiment:E/negative → document:ID
 * location:L → source:S → author:S/A → document:ID
 * </pre>
 */
public record DocumentEdges(Layout layout, boolean undirected) {
    /** Hands over the operations that turn one version of a document into another. Either may be missing. */
    public void replace(@Nullable AnalysedDocument before, @Nullable AnalysedDocument after, EdgeOp.Sink sink) {
        // Claims come first, so an edge of both versions never leaves the graph.
        if (after != null) {
            Instant written = after.document().time();
            long time = written == null ? 0 : written.getEpochSecond();
            of(after).forEach(edge -> sink.accept(EdgeOp.CLAIM, edge.source(), edge.target(), time));
            if (!after.hiddenEdges().isEmpty()) {
                // A plain delete comes by another topic and could overtake the claim, so the document brings its own.
                among(after, Set.copyOf(after.hiddenEdges())::contains)
                        .forEach(edge -> sink.accept(EdgeOp.DELETE, edge.source(), edge.target(), time));
            }
        }
        if (before != null) {
            of(before).forEach(edge -> sink.accept(EdgeOp.RELEASE, edge.source(), edge.target(), 0));
        }
    }

    /** Names an edge in an export's hidden edges. Backups hold these hashes, so the way they are computed must not change. */
    public static long hash(NodeId source, NodeId target) {
        return SplitMix64.hash(source.hash(), target.hash());
    }

    /** The hashes of those of a document's edges that are hidden. */
    public List<Long> hidden(AnalysedDocument document, LongPredicate isHidden) {
        return among(document, isHidden)
                .map(edge -> hash(edge.source(), edge.target()))
                .toList();
    }

    private Stream<DirectedEdge> among(AnalysedDocument document, LongPredicate hashes) {
        return of(document).stream()
                .filter(edge -> hashes.test(hash(edge.source(), edge.target()))
                        || (undirected && hashes.test(hash(edge.target(), edge.source()))));
    }

    public static boolean makesAny(AnalysedDocument analysed) {
        Document document = analysed.document();
        return !analysed.terms().isEmpty()
                || !document.concepts().isEmpty()
                || !document.entities().isEmpty()
                || !document.authors().isEmpty()
                || document.source() != null
                || document.location() != null;
    }

    private Set<DirectedEdge> of(AnalysedDocument analysed) {
        Document document = analysed.document();
        Set<DirectedEdge> edges = new LinkedHashSet<>();
        NodeId self = NodeId.of(NodeKind.DOCUMENT.id(document.id()));
        for (String concept : document.concepts()) {
            mention(edges, NodeId.of(NodeKind.CONCEPT.id(concept)), null, self);
        }
        for (Term term : analysed.terms()) {
            mention(edges, AnalysedDocument.node(term), null, self);
        }
        for (Entity entity : document.entities()) {
            Sentiment sentiment = entity.sentiment();
            NodeId sentimentNode = sentiment == null
                    ? null
                    : NodeId.of(NodeKind.SENTIMENT.id(
                            entity.name() + "/" + sentiment.name().toLowerCase(Locale.ROOT)));
            mention(edges, NodeId.of(NodeKind.ENTITY.id(entity.name())), sentimentNode, self);
        }
        NodeId location = document.location() == null ? null : NodeId.of(NodeKind.LOCATION.id(document.location()));
        NodeId source = document.source() == null ? null : NodeId.of(NodeKind.SOURCE.id(document.source()));
        for (String author : document.authors()) {
            chain(
                    edges,
                    location,
                    source,
                    NodeId.of(NodeKind.AUTHOR.id((source == null ? "" : document.source() + "/") + author)),
                    self);
        }
        if (document.authors().isEmpty()) {
            chain(edges, location, source, self);
        }
        return edges;
    }

    private void mention(Set<DirectedEdge> edges, NodeId tag, @Nullable NodeId sentimentNode, NodeId document) {
        chain(edges, tag, sentimentNode, document);
        if (layout == Layout.CO_MENTIONS) {
            chain(edges, document, tag);
        }
    }

    private void chain(Set<DirectedEdge> edges, @Nullable NodeId... nodes) {
        NodeId previous = null;
        for (NodeId node : nodes) {
            if (node != null && previous != null) {
                edges.add(new DirectedEdge(previous, node));
                if (undirected) {
                    edges.add(new DirectedEdge(node, previous));
                }
            }
            previous = node == null ? previous : node;
        }
    }
}
