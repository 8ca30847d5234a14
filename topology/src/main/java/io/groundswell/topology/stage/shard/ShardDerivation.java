package io.groundswell.topology.stage.shard;

/**
 * How far a shard has come in deriving changed analyses from its edges.
 *
 * @param detectionRevision the revision of neighbourhood detection that the shard runs
 * @param detecting whether its samplers still lack some of its edges
 * @param edgesLeft about how many edges it has still to give to the samplers or to the summaries
 */
public record ShardDerivation(long detectionRevision, boolean detecting, long edgesLeft) {}
