package io.groundswell.topology.kafka.streams;

import java.util.HashMap;
import java.util.Map;

/**
 * Knows how far each shard of this instance has come through the barriers, so that one commit can carry the same marker of all
 * shards on a stream thread. Those shards share one transaction, and no shard can use a marker until it has it from all.
 */
public final class SentMarkers {
    private final Map<Object, Progress> byTask = new HashMap<>();

    private record Progress(Thread thread, long marker) {}

    /**
     * Notes a shard's last marker, and tells whether every other shard of the calling thread has sent that marker too.
     *
     * @param marker a number that rises with each marker and each round, and is the same on all shards for the same marker
     */
    synchronized boolean isLastToSend(Object task, long marker) {
        Thread thread = Thread.currentThread();
        byTask.put(task, new Progress(thread, marker));
        return byTask.values().stream().allMatch(other -> other.thread != thread || other.marker >= marker);
    }

    synchronized void forget(Object task) {
        byTask.remove(task);
    }
}
