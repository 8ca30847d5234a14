package io.groundswell.topology.kafka.streams;

import io.groundswell.topology.query.operations.Operations;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/** The time that one instance has spent on its work, over all its runs of Streams. Safe for any thread. */
public final class WorkTimes {
    private final LongAdder batches = new LongAdder();
    private final LongAdder batchNanos = new LongAdder();
    private final Map<TaskName, LongAdder> cpuNanos = new ConcurrentHashMap<>();

    private record TaskName(String stage, int partition) {}

    public Operations.Batches batches() {
        return new Operations.Batches(batches.sum(), batchNanos.sum());
    }

    /** Every task that has run here. */
    public List<Operations.TaskTime> tasks() {
        return cpuNanos.entrySet().stream()
                .map(task -> new Operations.TaskTime(
                        task.getKey().stage(),
                        task.getKey().partition(),
                        task.getValue().sum()))
                .toList();
    }

    void countBatch(long nanos) {
        batches.increment();
        batchNanos.add(nanos);
    }

    /** A new timer for the calling thread, which adds to a task's CPU time. */
    CpuTimer timer(String stage, int partition) {
        return CpuTimer.ofThisThread(
                cpuNanos.computeIfAbsent(new TaskName(stage, partition), any -> new LongAdder())::add);
    }
}
