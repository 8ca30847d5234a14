package io.groundswell.topology.query.export;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.NodeReach;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Op;
import io.groundswell.serdes.spill.ExternalSort;
import io.groundswell.serdes.spill.TempFiles;
import io.groundswell.topology.query.labels.Labels;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.documents.DocumentEdges;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.store.StoreName;
import io.groundswell.topology.store.Unavailable;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Hands over all that the pipeline holds, while it goes on running. Each document and each edge comes exactly once, as it
 * stood just after the call. An undirected edge comes once too. A failure after the first item means that the export is
 * incomplete.
 */
public final class ExportQueries {
    /** Each export keeps a copy of the stores on disk. */
    private static final int MOST_AT_ONCE = 2;

    /** The node ids whose labels and reach are looked up together. It is even, so an edge's two ends stay together. */
    private static final int LOOKUP_BATCH = 2000;

    private static final byte[] NO_VALUE = {};

    private final Settings settings;
    private final Partitions partitions;
    private final Semaphore running = new Semaphore(MOST_AT_ONCE);

    public ExportQueries(Settings settings, Partitions partitions) {
        this.settings = settings;
        this.partitions = partitions;
    }

    /** The events that make the same graph and documents again: every plain edge that is stored, then every document. */
    public void events(Consumer<Event> sink) {
        DocumentEdges made =
                new DocumentEdges(settings.graph().layout(), settings.graph().undirected());
        withCopies(List.of(StoreName.DOCUMENTS, StoreName.GRAPH), copies -> {
            // This alone grows with the data. The shards keep the same edges in their heap, at many times the size.
            LongOpenHashSet hidden = new LongOpenHashSet();
            asTheyPoint(copies, edge -> {
                if (!edge.present()) {
                    hidden.add(DocumentEdges.hash(edge.source(), edge.target()));
                } else if (edge.plain() && isListed(edge)) {
                    sink.accept(new Edge(
                            edge.source().toString(),
                            edge.target().toString(),
                            Op.INSERT,
                            Instant.ofEpochSecond(edge.lastSeen()),
                            null));
                }
            });
            copies.documents(document -> sink.accept(
                    document.toEvent(hidden.isEmpty() ? List.of() : made.hidden(document, hidden::contains))));
        });
    }

    /** Every node that an edge touches, in the order of the ids, and then every edge as the ids of its ends. */
    public void graph(Consumer<ExportedNode> nodes, BiConsumer<String, String> edges) {
        withGraph(copies -> {
            try (ExternalSort ends = new ExternalSort(TempFiles.defaultFolder())) {
                listEdges(copies, (source, target) -> {
                    ends.add(source.utf8(), NO_VALUE);
                    ends.add(target.utf8(), NO_VALUE);
                });
                Lookup lookup = new Lookup(copies, batch -> batch.forEach(nodes));
                byte[][] previous = {NO_VALUE};
                ends.drain((id, none) -> {
                    if (!Arrays.equals(id, previous[0])) {
                        lookup.add(NodeId.wrap(id));
                        previous[0] = id;
                    }
                });
                lookup.flush();
            }
            listEdges(copies, (source, target) -> edges.accept(source.toString(), target.toString()));
        });
    }

    /** Every edge, as its source and its target. */
    public void edges(BiConsumer<ExportedNode, ExportedNode> sink) {
        withGraph(copies -> {
            Lookup lookup = new Lookup(copies, ends -> {
                for (int i = 0; i < ends.size(); i += 2) {
                    sink.accept(ends.get(i), ends.get(i + 1));
                }
            });
            listEdges(copies, (source, target) -> {
                lookup.add(source);
                lookup.add(target);
            });
            lookup.flush();
        });
    }

    private void listEdges(StoreCopies copies, BiConsumer<NodeId, NodeId> sink) {
        asTheyPoint(copies, edge -> {
            if (edge.present() && isListed(edge)) {
                sink.accept(edge.source(), edge.target());
            }
        });
    }

    private void asTheyPoint(StoreCopies copies, Consumer<StoreCopies.CopiedEdge> sink) {
        copies.edges(held -> sink.accept(settings.graph().reversed() ? held.reversed() : held));
    }

    /** An undirected edge is stored in both directions. The one from the lower id stands for it. */
    private boolean isListed(StoreCopies.CopiedEdge edge) {
        return !settings.graph().undirected() || edge.source().compareTo(edge.target()) < 0;
    }

    private void withGraph(Consumer<StoreCopies> export) {
        if (!settings.analyses().storesGraph()) {
            throw new IllegalArgumentException("this pipeline stores no graph, because it runs with --assume-simple and"
                    + " without the analysis reach. Only its documents can be exported, as JSON lines");
        }
        withCopies(List.of(StoreName.GRAPH), export);
    }

    private void withCopies(List<StoreName> stores, Consumer<StoreCopies> export) {
        if (!running.tryAcquire()) {
            throw new Unavailable("This instance is already running " + MOST_AT_ONCE + " exports");
        }
        try (StoreCopies copies = new StoreCopies(partitions)) {
            copies.make(stores);
            export.accept(copies);
        } finally {
            running.release();
        }
    }

    /** Gathers ids, and hands over their nodes a batch at a time, in the same order. */
    private final class Lookup {
        private final StoreCopies copies;
        private final Consumer<List<ExportedNode>> sink;
        private final List<NodeId> batch = new ArrayList<>();

        Lookup(StoreCopies copies, Consumer<List<ExportedNode>> sink) {
            this.copies = copies;
            this.sink = sink;
        }

        void add(NodeId id) {
            batch.add(id);
            if (batch.size() == LOOKUP_BATCH) {
                flush();
            }
        }

        void flush() {
            List<String> ids = batch.stream().distinct().map(NodeId::toString).toList();
            Map<String, String> labels = new Labels(partitions).of(ids);
            Map<String, Long> reach = partitions.byOwner(ids, LastHopReach::new);
            sink.accept(batch.stream()
                    .map(node -> {
                        String id = node.toString();
                        return new ExportedNode(id, node.type(), requireNonNull(labels.get(id)), reach.get(id));
                    })
                    .toList());
            batch.clear();
            copies.keepAlive();
        }
    }

    record LastHopReach(List<String> ids) implements PartitionQuery.OfShard<Map<String, Long>> {
        @Override
        public Map<String, Long> run(ShardReader shard) {
            Map<String, Long> reach = new HashMap<>();
            shard.inSlices(
                    ids,
                    id -> shard.graph(graph -> graph.published().get(NodeId.of(id)))
                            .map(NodeReach::reach)
                            .ifPresent(hops -> reach.put(id, hops.get(hops.size() - 1))));
            return reach;
        }
    }
}
