package io.groundswell.topology.kafka.streams;

import io.groundswell.serdes.registry.SchemaRegistry;
import io.groundswell.topology.kafka.admin.InternalTopics;
import io.groundswell.topology.query.operations.Operations;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.time.EventClock;
import io.groundswell.topology.time.Positions;
import io.groundswell.topology.time.Windows;
import io.groundswell.topology.transport.Senders;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;

/**
 * What the processors of one instance share, for one run of Streams.
 *
 * @param deadLetterBytes the largest record that the dead letters' topic takes
 * @param writesStories false if Kafka does not let this instance use the stories topic
 * @param inputIds gives the ids of the input topics in an epoch of {@link Positions}
 * @param stopping whether this run is ending, which ends any wait for the registry
 * @param newestEvent raised to the latest event time that fetch has read, in milliseconds
 * @param restoredWatermark raised to the highest watermark that a fetch task has started with
 */
public record InstanceContext(
        Settings settings,
        Senders senders,
        SchemaRegistry registry,
        int deadLetterBytes,
        boolean writesStories,
        IntFunction<String> inputIds,
        BooleanSupplier stopping,
        AtomicReference<Operations.Batches> batches,
        LongAccumulator newestEvent,
        LongAccumulator restoredWatermark) {
    public InstanceContext(
            Settings settings,
            Senders senders,
            SchemaRegistry registry,
            int deadLetterBytes,
            boolean writesStories,
            IntFunction<String> inputIds,
            BooleanSupplier stopping,
            AtomicReference<Operations.Batches> batches) {
        this(
                settings,
                senders,
                registry,
                deadLetterBytes,
                writesStories,
                inputIds,
                stopping,
                batches,
                new LongAccumulator(Math::max, EventClock.NO_EVENT),
                new LongAccumulator(Math::max, Windows.NONE));
    }

    InternalTopics internal() {
        return InternalTopics.of(settings);
    }

    void countBatch(long nanos) {
        batches.updateAndGet(before -> new Operations.Batches(before.count() + 1, before.nanos() + nanos));
    }
}
