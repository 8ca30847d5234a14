package io.groundswell.topology.result;

/**
 * A node's part in a story.
 *
 * @param count the window's documents that name it, with reprints counted once. In a story of plain edges, the reach that it gained.
 * @param expected the count that its past predicted
 * @param score how surprising the count was
 */
public record Subject(String id, String type, String label, int count, double expected, double score) {}
