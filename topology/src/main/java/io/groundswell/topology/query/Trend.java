package io.groundswell.topology.query;

/**
 * How a node's reach moved in a window.
 *
 * @param expected the change that its past predicted
 * @param score how unlikely the change was
 */
public record Trend(String id, String type, long before, long after, double expected, double score, boolean alert) {}
