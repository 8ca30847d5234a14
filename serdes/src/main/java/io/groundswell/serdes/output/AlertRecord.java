package io.groundswell.serdes.output;

import java.time.Instant;

/**
 * A node whose reach rose far more in a window than its past predicted.
 *
 * @param before the last hop's reach at the window's start
 * @param after the same at its end
 * @param expected the change that the node's past predicted
 */
public record AlertRecord(
        Instant windowStart,
        Instant windowEnd,
        String id,
        String type,
        long before,
        long after,
        double expected,
        double score) {}
