package io.groundswell.topology.query.subjects;

import java.util.List;

/**
 * Two subjects that met in a window far more often than their past predicts.
 *
 * @param shared the window's documents that name both
 */
public record NewConnection(List<String> ids, List<String> labels, int shared, double expected, double score) {}
