package io.groundswell.topology.shard;

import io.groundswell.topology.Settings;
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

    ShardParts(Settings settings, int index, Storage state, Storage trends, ShardOutput output, long leastGarbage) {
        this.index = index;
        this.settings = settings;
        graph = new LoggedGraph(settings, index, new Journal(state, leastGarbage));
        peers = new Peers(index, settings.partitions(), state, output::toPeer);
        barrier = new Barrier(index, settings.partitions(), state);
        waves = new Waves(index, settings.partitions(), settings.hops(), state);
        moves = new Moves(graph);
        archive = new Archive(trends, settings.windows(), settings.keepWindows());
        close = new WindowClose(settings, state, moves, archive);
    }
}
