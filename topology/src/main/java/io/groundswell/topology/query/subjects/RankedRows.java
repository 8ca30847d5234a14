package io.groundswell.topology.query.subjects;

import java.util.List;

/**
 * A ranked answer.
 *
 * @param total the documents that it is about, or for plain edges the neighbours
 * @param sampled whether its candidates were picked from a sample, so that a rare one may be missing. Its counts are exact either way.
 */
public record RankedRows<T>(List<T> rows, long total, boolean sampled) {}
