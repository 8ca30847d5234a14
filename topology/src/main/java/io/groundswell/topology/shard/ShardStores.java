package io.groundswell.topology.shard;

import io.groundswell.topology.pack.Storage;

/**
 * A shard's logged stores.
 *
 * @param leastGarbage the outdated bytes below which a journal is not rewritten
 */
public record ShardStores(Storage graph, Storage trends, Storage samplers, long leastGarbage) {}
