package io.groundswell.topology.query;

import java.util.List;

/** A state store, and the instance that holds each of its partitions. */
public record Store(String name, String description, boolean logged, List<Partition> partitions) {
    /** One partition of a store. */
    public record Partition(int partition, String host) {}
}
