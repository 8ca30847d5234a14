package io.groundswell.topology.stage.shard.story;

import java.util.function.Predicate;

/**
 * What the scoring of reach decided about a window.
 *
 * @param backfill whether the window is made mostly of late events
 * @param threshold the score above which a node's rise alerts
 * @param alerted tells whether a node that passed the threshold is among those that alert
 */
public record NodeAlerts(boolean backfill, double threshold, Predicate<String> alerted) {}
