package io.groundswell.topology.edges;

import java.util.stream.IntStream;

/**
 * Numbers the sources of each stage.
 *
 * @param inputs the tasks of fetch: as many as the wider input topic has partitions
 * @param shards the tasks of the edge-producer, and of the updater
 */
public record Sources(int inputs, int shards) {
    static int fetchOfEdges(int partition) {
        return 3 * partition;
    }

    static int fetchOfDocuments(int partition) {
        return 3 * partition + 1;
    }

    static int edgeProducer(int partition) {
        return 3 * partition + 2;
    }

    IntStream ofEdgeProducer() {
        return IntStream.range(0, inputs).map(Sources::fetchOfDocuments);
    }

    public IntStream ofShard() {
        return IntStream.concat(
                IntStream.range(0, inputs).map(Sources::fetchOfEdges),
                IntStream.range(0, shards).map(Sources::edgeProducer));
    }
}
