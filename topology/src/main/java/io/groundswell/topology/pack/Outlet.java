package io.groundswell.topology.pack;

/** Sends messages to the partitions of the next stage. Each partition gets them in the order sent. */
public interface Outlet {
    void send(int partition, byte[] message);
}
