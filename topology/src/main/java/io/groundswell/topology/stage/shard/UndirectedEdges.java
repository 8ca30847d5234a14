package io.groundswell.topology.stage.shard;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.sampling.SplitMix64;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.shard.graph.EdgeScan;
import io.groundswell.topology.stage.shard.graph.JournaledGraph;
import io.groundswell.topology.stage.shard.protocol.AwaitedScans;
import io.groundswell.topology.stage.shard.protocol.FeedbackEntry;
import io.groundswell.topology.store.StoredRevision;
import io.groundswell.topology.transport.Outbox;
import io.groundswell.topology.transport.PairMessage;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Turns changes of directed edges into changes of undirected edges, and sends those to the summaries stage. An
 * undirected edge is present while either of its two directions is.
 *
 * <p>The two directions may belong to different shards. The shard of the end with the lower hash then <em>keeps</em>
 * the pair: it has one direction in its own graph, and the other shard tells it about the opposite one, a <em>foreign
 * edge</em>. Only the keeper reports the pair. If the shards store no graph, they cannot pair the directions, and send every change as it is.
 *
 * <p>When the settings of the summaries have changed, they start empty. Every shard then forgets its foreign edges, and
 * an {@link EdgeScan} inserts its stored edges again. Foreign edges and messages carry their revision, so that those
 * from before the change are dropped. A shard tells the summaries no position until every shard's scan has ended.
 *
 * <pre>present | one end | the other end</pre>
 */
final class UndirectedEdges {
    private final Settings settings;
    private final boolean enabled;
    private final int shard;
    private final JournaledGraph graph;
    private final StoredRevision revision;
    private final EdgeScan scan;
    private final AwaitedScans awaited;
    private final Outbox outbox;
    private final BiConsumer<Integer, FeedbackEntry> tell;

    UndirectedEdges(
            Settings settings,
            int shard,
            JournaledGraph graph,
            ShardStores stores,
            Consumer<byte[]> toSummaries,
            BiConsumer<Integer, FeedbackEntry> tell) {
        this.settings = settings;
        this.enabled = settings.analyses().anyOfWholeGraph();
        this.shard = shard;
        this.graph = graph;
        this.tell = tell;
        long own = settings.revision().summaries();
        revision = new StoredRevision(stores.graph(), own);
        scan = new EdgeScan(graph.reach(), stores.graph(), revision, enabled, stores.scanSlice());
        awaited = new AwaitedScans(stores.graph());
        outbox = Outbox.forBulk(
                shard,
                1,
                stores.graph(),
                (partition, message) -> toSummaries.accept(new PairMessage(own, message).toBytes()));
        if (revision.isRaised()) {
            graph.forgetForeignEdges();
            outbox.forgetPosition();
            awaited.awaitAll(settings.partitions());
        }
    }

    EdgeScan scan() {
        return scan;
    }

    void edgeChanged(NodeId source, NodeId target, boolean present) {
        if (enabled && scan.admits(source, target, present)) {
            pair(source, target, present);
        }
    }

    /** Sends some of the stored edges, and tells whether any were still due. */
    boolean derive() {
        if (!scan.isRunning()) {
            return false;
        }
        scan.step((source, target) -> pair(source, target, true));
        if (!scan.isRunning()) {
            awaited.ended(shard);
            IntStream.range(0, settings.partitions())
                    .filter(other -> other != shard)
                    .forEach(other -> tell.accept(
                            other, new FeedbackEntry.ScanEnd(settings.revision().summaries())));
        }
        return true;
    }

    void receive(FeedbackEntry.ForeignEdge edge) {
        if (revision.isCurrent(edge.revision())) {
            graph.setForeignEdge(hash(edge.source(), edge.target()), edge.present());
            sendIf(
                    !scan.hasGiven(/* source= */ edge.target(), /* target= */ edge.source()),
                    edge.source(),
                    edge.target(),
                    edge.present());
        }
    }

    void receive(int from, FeedbackEntry.ScanEnd end) {
        if (revision.isCurrent(end.revision())) {
            awaited.ended(from);
        }
    }

    /** Tells the summaries that every change that follows from the input up to this position has been sent. */
    void advancePosition(long position) {
        if (enabled && awaited.isEmpty()) {
            // Derived summaries are complete once they have a position, so they get one even if there has been no
            // input.
            outbox.advancePosition(settings.revision().summaries() == 0 ? position : Math.max(0, position));
        }
    }

    void flush() {
        outbox.flush();
        revision.save();
        scan.save();
        awaited.save();
    }

    private void pair(NodeId source, NodeId target, boolean present) {
        boolean sourceKeeps =
                source.hash() != target.hash() ? source.hash() < target.hash() : source.compareTo(target) < 0;
        int targetShard = target.shard(settings.partitions());
        if (settings.graph().undirected() || !settings.analyses().storesGraph()) {
            sendIf(sourceKeeps || !settings.graph().undirected(), source, target, present);
        } else if (targetShard == shard) {
            sendIf(!scan.hasGiven(/* source= */ target, /* target= */ source), source, target, present);
        } else if (sourceKeeps) {
            sendIf(!graph.hasForeignEdge(hash(/* from= */ target, /* to= */ source)), source, target, present);
        } else {
            tell.accept(
                    targetShard,
                    new FeedbackEntry.ForeignEdge(settings.revision().summaries(), source, target, present));
        }
    }

    private void sendIf(boolean changes, NodeId a, NodeId b, boolean present) {
        if (changes) {
            outbox.entry(0).flag(present).node(a).node(b);
        }
    }

    private static long hash(NodeId from, NodeId to) {
        return SplitMix64.hash(from.hash(), to.hash());
    }
}
