package io.groundswell.topology.edges;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Entity;
import io.groundswell.serdes.event.Sentiment;
import io.groundswell.topology.Layout;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The edges that a document makes. A missing link is stepped over.
 *
 * <pre>
 * concept:C → document:ID
 * entity:E → sentiment:E/negative → document:ID
 * location:L → source:S → author:S/A → document:ID
 * </pre>
 */
public record DocumentEdges(Layout layout, boolean undirected) {
    /** Hands over the operations that turn one version of a document into another. Either may be missing. */
    public void replace(@Nullable Document before, @Nullable Document after, EdgeOp.Sink sink) {
        // Claims come first, so an edge of both versions never leaves the graph.
        if (after != null) {
            long time = after.time() == null ? 0 : after.time().getEpochSecond();
            of(after).forEach(link -> sink.accept(EdgeOp.CLAIM, link.source(), link.target(), time));
        }
        if (before != null) {
            of(before).forEach(link -> sink.accept(EdgeOp.RELEASE, link.source(), link.target(), 0));
        }
    }

    private Set<Link> of(Document document) {
        Set<Link> links = new LinkedHashSet<>();
        NodeId self = NodeId.of("document:" + document.id());
        for (String concept : document.concepts()) {
            mention(links, NodeId.of("concept:" + concept), null, self);
        }
        for (Entity entity : document.entities()) {
            Sentiment sentiment = entity.sentiment();
            NodeId tone = sentiment == null
                    ? null
                    : NodeId.of("sentiment:" + entity.name() + "/"
                            + sentiment.name().toLowerCase(Locale.ROOT));
            mention(links, NodeId.of("entity:" + entity.name()), tone, self);
        }
        NodeId location = document.location() == null ? null : NodeId.of("location:" + document.location());
        NodeId source = document.source() == null ? null : NodeId.of("source:" + document.source());
        for (String author : document.authors()) {
            chain(
                    links,
                    location,
                    source,
                    NodeId.of("author:" + (source == null ? "" : document.source() + "/") + author),
                    self);
        }
        if (document.authors().isEmpty()) {
            chain(links, location, source, self);
        }
        return links;
    }

    private void mention(Set<Link> links, NodeId tag, @Nullable NodeId tone, NodeId document) {
        chain(links, tag, tone, document);
        if (layout == Layout.CO_MENTIONS) {
            chain(links, document, tag);
        }
    }

    private void chain(Set<Link> links, @Nullable NodeId... nodes) {
        NodeId previous = null;
        for (NodeId node : nodes) {
            if (node != null && previous != null) {
                links.add(new Link(previous, node));
                if (undirected) {
                    links.add(new Link(node, previous));
                }
            }
            previous = node == null ? previous : node;
        }
    }
}
