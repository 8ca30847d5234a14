package io.groundswell.topology.query.operations;

import io.groundswell.topology.health.Warning;
import io.groundswell.topology.time.Window;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The pipeline at a glance.
 *
 * @param settled whether everything in the input topics shows in queries
 * @param totals null unless the state is {@code RUNNING}
 * @param restore null unless this instance is restoring state
 */
public record Status(
        State state,
        boolean settled,
        @Nullable Totals totals,
        @Nullable Restore restore,
        List<Warning> warnings) {
    /** Where the pipeline is in its life. */
    public enum State {
        STARTING,
        RESTORING,
        REBALANCING,
        RUNNING,
        STOPPED,
        FAILED
    }

    /** Counts over all shards. The window is the open one, or null before the first event. */
    public record Totals(
            long nodes,
            long edges,
            long documents,
            long deadLetters,
            long lateEvents,
            @Nullable Window window) {}

    /**
     * What the health checks need. Each reason is a sentence for the operator, or null if all is well.
     *
     * @param shardsAnswer false while a shard of this instance turns queries away
     */
    public record Health(
            State state,
            @Nullable String kafkaAway,
            @Nullable String stalled,
            boolean shardsAnswer) {}

    /** Progress of a restore, in changelog records. */
    public record Restore(long restored, long total) {}
}
