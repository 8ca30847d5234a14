package io.groundswell.topology.query;

/**
 * What one shard holds.
 *
 * @param edges directed, so an undirected edge counts on the shard of each end
 * @param heapBytes in its lists of neighbours, its counters and its samplers, mirrors included
 * @param feedbackBytes sent to other shards since it last started, before compression
 */
public record ShardSize(int shard, long nodes, long edges, long mirrors, long heapBytes, long feedbackBytes) {}
