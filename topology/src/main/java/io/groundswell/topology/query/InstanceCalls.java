package io.groundswell.topology.query;

/** What one instance asks of another, as JSON. The dashboard carries it over HTTP. */
public interface InstanceCalls {
    /**
     * Calls a method on one partition of this instance's state.
     *
     * @throws Unavailable if the partition is not running here
     * @throws IllegalArgumentException if the call makes no sense
     */
    byte[] answer(String part, int partition, String method, byte[] arguments);
}
