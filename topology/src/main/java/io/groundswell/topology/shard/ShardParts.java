package io.groundswell.topology.shard;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.Settings;
import io.groundswell.topology.edges.EdgeOp;
import io.groundswell.topology.lane.Outbox;
import io.groundswell.topology.pack.Journal;
import io.groundswell.topology.pack.Storage;

/** The pieces of one shard, restored from its stores. {@link Shard} drives them, and {@link ShardView} reads them. */
final class ShardParts {
    final int index;
    final Settings settings;
    final ShardLocks locks = new ShardLocks();
    final LoggedGraph graph;
    final Peers peers;
    final Barrier barrier;
    final Waves waves;
    final Moves moves;
    final Archive archive;
    final WindowClose close;
    final Samplers samplers;
    final PairFeed pairs;
    final EdgeNotes notes;

    /** Of the event being applied, in Unix seconds. */
    private long time;

    ShardParts(Settings settings, int index, ShardStores stores, ShardOutput output) {
        Storage state = stores.graph();
        this.index = index;
        this.settings = settings;
        graph = new LoggedGraph(settings, index, new Journal(state, stores.leastGarbage()), this::edgeChanged);
        peers = new Peers(index, settings.partitions(), state, output::toPeer);
        barrier = new Barrier(index, settings.partitions(), state);
        waves = new Waves(index, settings.partitions(), settings.hops(), state);
        moves = new Moves(graph);
        archive = new Archive(stores.trends(), settings.windows(), settings.keepWindows());
        close = new WindowClose(settings, state, moves, archive);
        notes = new EdgeNotes(new Journal(stores.trends(), stores.leastGarbage()), graph.reach::shared);
        samplers =
                new Samplers(settings, index, new Journal(stores.samplers(), stores.leastGarbage()), output::detection);
        pairs = new PairFeed(
                settings,
                index,
                graph,
                new Outbox(index, 1, state, (partition, message) -> output.toSummaries(message)),
                (to, entry) -> peers.send(to, barrier.round(), entry));
    }

    /** Applies one operation to the graph; or, where none is stored, takes it for a change. */
    void apply(EdgeOp op, NodeId source, NodeId target, long eventTime) {
        time = eventTime;
        if (settings.analyses().storesGraph()) {
            graph.ledger.accept(op, source, target, eventTime);
        } else {
            edgeChanged(source, target, op == EdgeOp.INSERT || op == EdgeOp.CLAIM);
        }
    }

    private void edgeChanged(NodeId source, NodeId target, boolean there) {
        samplers.edgeChanged(
                source,
                target,
                there,
                there ? time : settings.windows().start(barrier.window()).getEpochSecond());
        pairs.edgeChanged(source, target, there);
        if (settings.analyses().storesGraph()) {
            notes.note(source, target, there);
        }
    }
}
