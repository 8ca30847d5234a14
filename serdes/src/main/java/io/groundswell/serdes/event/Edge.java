package io.groundswell.serdes.event;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A directed edge between two node ids. */
public record Edge(
        String source,
        String target,
        Op op,
        @Nullable Instant time,
        @Nullable Double weight) implements Event {
    public Edge reversed() {
        return new Edge(/* source= */ target, /* target= */ source, op, time, weight);
    }
}
