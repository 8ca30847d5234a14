package io.groundswell.topology.stream;

import io.groundswell.serdes.registry.SchemaRegistry;
import io.groundswell.topology.Settings;
import io.groundswell.topology.edges.Sources;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.function.BooleanSupplier;

/**
 * What the processors of one instance share.
 *
 * @param deadLetterBytes the largest record that the dead letters' topic takes
 * @param newestEvent raised to the latest event time that fetch has read, in milliseconds
 * @param stopping whether the instance is shutting down, which ends any wait for the registry
 */
public record Wiring(
        Settings settings,
        Sources sources,
        SchemaRegistry registry,
        int deadLetterBytes,
        LongAccumulator newestEvent,
        BooleanSupplier stopping) {}
