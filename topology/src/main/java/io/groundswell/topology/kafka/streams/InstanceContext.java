package io.groundswell.topology.kafka.streams;

import io.groundswell.serdes.registry.SchemaRegistry;
import io.groundswell.topology.kafka.admin.InternalTopics;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.time.EventClock;
import io.groundswell.topology.time.Positions;
import io.groundswell.topology.time.Windows;
import io.groundswell.topology.transport.Senders;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
 * @param longestCall raised to the nanoseconds that each call into a processor takes on a stream thread
 * @param startingTasks the tasks that Streams counts as running, but whose stages are not ready yet
 * @param shards this instance's shards that have started
 */
public record InstanceContext(
        Settings settings,
        Senders senders,
        SchemaRegistry registry,
        int deadLetterBytes,
        boolean writesStories,
        IntFunction<String> inputIds,
        BooleanSupplier stopping,
        WorkTimes times,
        LongAccumulator newestEvent,
        LongAccumulator restoredWatermark,
        BackgroundJobs jobs,
        LongAccumulator longestCall,
        Set<Object> startingTasks,
        SentMarkers markers,
        Map<Object, ShardReader> shards) {
    public InstanceContext(
            Settings settings,
            Senders senders,
            SchemaRegistry registry,
            int deadLetterBytes,
            boolean writesStories,
            IntFunction<String> inputIds,
            BooleanSupplier stopping,
            WorkTimes times,
            BackgroundJobs jobs) {
        this(
                settings,
                senders,
                registry,
                deadLetterBytes,
                writesStories,
                inputIds,
                stopping,
                times,
                new LongAccumulator(Math::max, EventClock.NO_EVENT),
                new LongAccumulator(Math::max, Windows.NONE),
                jobs,
                new LongAccumulator(Math::max, 0),
                ConcurrentHashMap.newKeySet(),
                new SentMarkers(),
                new ConcurrentHashMap<>());
    }

    InternalTopics internal() {
        return InternalTopics.of(settings);
    }

    void countBatch(long nanos) {
        times.countBatch(nanos);
    }

    /** Call at the end of a call into a processor, with the {@link System#nanoTime} of its start. */
    void countCall(long start) {
        longestCall.accumulate(System.nanoTime() - start);
    }
}
