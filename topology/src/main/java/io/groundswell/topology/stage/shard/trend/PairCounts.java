package io.groundswell.topology.stage.shard.trend;

import io.groundswell.algorithms.reach.PublishedReach;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The size of the graph, and how many pairs of its nodes are near each other, on one shard or on several added up.
 *
 * <pre>format | nodes | pairs within each hop</pre>
 *
 * @param pairsWithin for each hop from 1, the sum of every node's reach
 */
public record PairCounts(long nodes, List<Long> pairsWithin) {
    public static PairCounts of(PublishedReach published) {
        return new PairCounts(published.size(), published.pairsWithin());
    }

    public PairCounts plus(PairCounts other) {
        return new PairCounts(
                nodes + other.nodes,
                IntStream.range(0, pairsWithin.size())
                        .mapToObj(hop -> pairsWithin.get(hop) + other.pairsWithin.get(hop))
                        .toList());
    }

    byte[] toBytes() {
        ByteWriter out = ByteWriter.versioned().number(nodes);
        return out.list(pairsWithin, out::number).toBytes();
    }

    static PairCounts fromBytes(byte[] bytes) {
        ByteReader in = ByteReader.versioned(bytes);
        return new PairCounts(in.number(), in.list(ByteReader::number));
    }
}
