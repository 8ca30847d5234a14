package io.groundswell.topology.result;

/**
 * A node that goes with another.
 *
 * @param shared the documents that name both, or for plain edges the neighbours that they share
 * @param expected how many they would share by chance
 * @param score how surprising {@code shared} is: its chance is at most e to the minus score
 */
public record Related(String id, String type, String label, long shared, double expected, double score) {}
