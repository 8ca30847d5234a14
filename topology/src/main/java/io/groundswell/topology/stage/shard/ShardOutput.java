package io.groundswell.topology.stage.shard;

import io.groundswell.topology.result.Alert;
import io.groundswell.topology.result.Detection;
import io.groundswell.topology.result.Story;

/** Where a shard's results go. The calls come while the shard is locked, so they must not wait. */
public interface ShardOutput {
    /** A message for another shard. */
    void toShard(int shard, byte[] message);

    /** A message of undirected edges for the summaries. */
    void toSummaries(byte[] message);

    void alert(Alert alert);

    /** A story that broke, with its headlines. One shard sends it. */
    void story(Story story);

    void detection(Detection detection);

    /** All input up to this position now shows in the shard's queries. */
    void visible(long position);
}
