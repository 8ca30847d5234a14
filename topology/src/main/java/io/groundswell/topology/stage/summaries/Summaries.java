package io.groundswell.topology.stage.summaries;

import io.groundswell.algorithms.graph.LiveNodes;
import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.settings.Analysis;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.store.CheckpointedState;
import io.groundswell.topology.store.Journal;
import io.groundswell.topology.store.RevisionStorage;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.time.Windows;
import io.groundswell.topology.transport.PairMessage;
import io.groundswell.topology.transport.WindowedInbox;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Feeds the undirected edges from all shards to the analyses of the whole graph, and stores their state. Safe for any
 * thread.
 *
 * <p>When their settings have changed, the analyses start empty, and the shards send all their edges again. A shard
 * tells no position before it has done so.
 */
public final class Summaries {
    /** Edges that are prefetched together. What they touch fits in the processor's cache. */
    private static final int GROUP = 128;

    private final long revision;
    private final RevisionStorage storage;
    private final WindowedInbox inbox;
    private final List<WholeGraphAnalysis> analyses;
    private final InMemorySummaries inMemory;
    private final CheckpointedState log;
    private long reportedPosition = -1;

    /** Kept until the next change, because decoding a sketch takes time and the stream thread waits meanwhile. */
    private @Nullable Map<String, Object> figures;

    /**
     * The size of the undirected graph.
     *
     * @param visible the input position up to which the analyses are current
     * @param revision the revision of the analyses that this task runs
     * @param deriving whether the analyses were changed, and still lack some of the edges that the shards had then
     */
    public record Totals(long nodes, long edges, long visible, long revision, boolean deriving) {}

    public Summaries(Settings settings, Storage store, long leastGarbage) {
        revision = settings.revision().summaries();
        storage = new RevisionStorage(store, revision);
        inbox = new WindowedInbox(IntStream.range(0, settings.partitions()), storage);
        analyses = settings.analyses().enabled().stream()
                .filter(Analysis::isOfWholeGraph)
                .sorted()
                .map(analysis -> WholeGraphAnalysis.start(analysis, settings, storage))
                .toList();
        InMemorySummaries restored = new InMemorySummaries(
                new LiveNodes(settings.analyses().storesGraph()),
                analyses.stream()
                        .filter(WholeGraphAnalysis.InMemory.class::isInstance)
                        .map(WholeGraphAnalysis.InMemory.class::cast)
                        .toList());
        inMemory = restored;
        log = new CheckpointedState(new Journal(storage, leastGarbage), restored, in -> read(in.bytes(), restored));
    }

    /** Takes a shard's message, and returns the visible position if that has risen. */
    public synchronized OptionalLong receive(byte[] message) {
        PairMessage pairs = PairMessage.read(message);
        if (!storage.revision().isCurrent(pairs.revision())) {
            return OptionalLong.empty();
        }
        storage.revision().save();
        byte[] entries = inbox.receive(pairs.message(), Windows.NONE)
                .orElseThrow()
                .entries()
                .rest();
        if (entries.length > 0) {
            figures = null;
            read(entries, inMemory);
            for (WholeGraphAnalysis analysis : analyses) {
                if (analysis instanceof WholeGraphAnalysis.OnDisk onDisk) {
                    read(entries, onDisk.edges());
                }
            }
            log.log(out -> out.bytes(entries));
            log.save();
        }
        long before = reportedPosition;
        reportedPosition = inbox.position();
        return reportedPosition > before ? OptionalLong.of(reportedPosition) : OptionalLong.empty();
    }

    /** Does a piece of the work that keeps the store small, and tells whether there was any. */
    public synchronized boolean step() {
        storage.revision().save();
        boolean worked = log.compact() || storage.trim();
        log.save();
        return worked;
    }

    public synchronized Totals totals() {
        return new Totals(inMemory.nodes().size(), inMemory.nodes().edges(), inbox.position(), revision, isDeriving());
    }

    /** It visits every node of a sketch. */
    public synchronized long heapBytes() {
        return analyses.stream().mapToLong(WholeGraphAnalysis::heapBytes).sum();
    }

    /** The figures of every enabled analysis, by their names in the API. There are none while they are being derived. */
    public synchronized Map<String, Object> figures() {
        if (isDeriving()) {
            return Map.of();
        }
        if (figures == null) {
            Map<String, Object> all = new LinkedHashMap<>();
            analyses.forEach(analysis -> analysis.figures().accept(all));
            figures = Collections.unmodifiableMap(all);
        }
        return figures;
    }

    /** The triangles at a node. Empty if the node is unknown, or triangles are not counted or are being derived. */
    public synchronized Optional<Long> triangles(String id) {
        return isDeriving() ? Optional.empty() : inMemory.triangles(NodeId.of(id));
    }

    private boolean isDeriving() {
        return revision > 0 && !analyses.isEmpty() && inbox.position() < 0;
    }

    /** The entries are {@code (present | a | b)…} */
    private static void read(byte[] entries, UndirectedEdgeSink sink) {
        boolean[] present = new boolean[GROUP];
        List<NodeId> ends = new ArrayList<>(2 * GROUP);
        for (ByteReader in = new ByteReader(entries); in.hasMore(); ) {
            ends.clear();
            int count = 0;
            for (; count < GROUP && in.hasMore(); count++) {
                present[count] = in.flag();
                ends.add(in.node());
                ends.add(in.node());
            }
            sink.prefetch(ends);
            for (int i = 0; i < count; i++) {
                sink.accept(present[i], ends.get(2 * i), ends.get(2 * i + 1));
            }
        }
    }
}
