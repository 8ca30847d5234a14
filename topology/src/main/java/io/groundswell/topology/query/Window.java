package io.groundswell.topology.query;

import java.time.Instant;

/** A tumbling window of event time, from {@code start} up to but not including {@code end}. */
public record Window(Instant start, Instant end, boolean closed) {}
