package io.groundswell.serdes.output;

import java.time.Instant;
import java.util.List;

/** A node found to have many neighbours, with some of them as evidence. */
public record DetectionRecord(String node, List<String> neighbours, Instant time) {
    public DetectionRecord {
        neighbours = List.copyOf(neighbours);
    }
}
