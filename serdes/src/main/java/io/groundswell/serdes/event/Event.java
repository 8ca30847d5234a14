package io.groundswell.serdes.event;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A document or an edge, to insert or to delete. */
public sealed interface Event permits Document, Edge {
    Op op();

    /** When it happened, or null to take the time of its Kafka record. */
    @Nullable
    Instant time();
}
