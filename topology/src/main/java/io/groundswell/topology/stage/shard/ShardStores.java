package io.groundswell.topology.stage.shard;

import io.groundswell.topology.store.Journal;
import io.groundswell.topology.store.Storage;

/**
 * A shard's logged stores.
 *
 * @param leastGarbage the outdated bytes below which a journal is not rewritten
 * @param scanSlice the most stored edges that one step reads, when changed analyses are derived from them
 * @param closeSlice the most nodes that one step stores, when a window closes
 */
public record ShardStores(
        Storage graph, Storage trends, Storage samplers, long leastGarbage, int scanSlice, int closeSlice) {
    private static final int SCAN_SLICE = 1000;
    private static final int CLOSE_SLICE = 50_000;

    public ShardStores(Storage graph, Storage trends, Storage samplers, long leastGarbage) {
        this(graph, trends, samplers, leastGarbage, SCAN_SLICE, CLOSE_SLICE);
    }

    Journal journal(Storage storage) {
        return new Journal(storage, leastGarbage);
    }
}
