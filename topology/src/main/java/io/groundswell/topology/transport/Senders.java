package io.groundswell.topology.transport;

import java.util.stream.IntStream;

/**
 * Gives each sender a number, and lists the senders that each stage waits for. The numbers are stored, and must not
 * change.
 *
 * @param inputs the number of fetch tasks, which is the number of partitions of the wider input topic
 * @param shards the number of shards, which is also the number of edge-producer tasks
 */
public record Senders(int inputs, int shards) {
    public static int fetchOfEdges(int partition) {
        return 3 * partition;
    }

    public static int fetchOfDocuments(int partition) {
        return 3 * partition + 1;
    }

    public static int edgeProducer(int partition) {
        return 3 * partition + 2;
    }

    /** Whether a sender's messages hold documents. Those of all others hold operations on edges. */
    public static boolean sendsDocuments(int sender) {
        return sender == fetchOfDocuments(sender / 3);
    }

    public IntStream toEdgeProducer() {
        return IntStream.range(0, inputs).map(Senders::fetchOfDocuments);
    }

    public IntStream toShard() {
        return IntStream.concat(
                IntStream.range(0, inputs).map(Senders::fetchOfEdges),
                IntStream.range(0, shards).map(Senders::edgeProducer));
    }
}
