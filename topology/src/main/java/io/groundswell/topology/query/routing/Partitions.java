package io.groundswell.topology.query.routing;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.stage.shard.ShardTotals;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The usual ways of asking several partitions. If one of them cannot answer, there is no answer at all.
 *
 * @param count the number of shards, and of edge-producer tasks
 */
public record Partitions(PartitionLocator locator, int count) {
    /** The most rows that a question may ask for. */
    public static final int MAX_LIMIT = Trend.MOST_KEPT;

    public static void checkLimit(int limit) {
        if (limit < 1 || limit > MAX_LIMIT) {
            throw new IllegalArgumentException("limit must be from 1 to " + MAX_LIMIT + ", not " + limit);
        }
    }

    public <R> R ask(PartitionQuery<R> query, int partition) {
        return locator.ask(query, partition);
    }

    public <R> R summaries(PartitionQuery.OfSummaries<R> query) {
        return ask(query, 0);
    }

    /** Asks the shard that owns a node. */
    public <R> R owner(String id, PartitionQuery.OfShard<R> query) {
        return ask(query, NodeId.of(id).shard(count));
    }

    /** Asks each shard about those of the nodes that it owns. */
    public <T> Map<String, T> byOwner(
            Collection<String> ids, Function<List<String>, PartitionQuery.OfShard<Map<String, T>>> query) {
        Map<String, T> answers = new TreeMap<>();
        Map<Integer, List<String>> byShard =
                ids.stream().collect(Collectors.groupingBy(id -> NodeId.of(id).shard(count)));
        ConcurrentCalls.map(List.copyOf(byShard.entrySet()), own -> ask(query.apply(own.getValue()), own.getKey()))
                .forEach(answers::putAll);
        return answers;
    }

    /** Every shard's answer, in the order of the shards. */
    public <R> List<R> each(PartitionQuery.OfShard<R> query) {
        return all(query);
    }

    /** The answer of every partition of the query's stage, in the order of the partitions. They are asked at the same time. */
    public <R> List<R> all(PartitionQuery<R> query) {
        int partitions = query instanceof PartitionQuery.OfShard
                        || query instanceof PartitionQuery.OfDocuments
                        || query instanceof PartitionQuery.OfStorage
                        || query instanceof PartitionQuery.OfIndex
                ? count
                : locator.locations(query.store()).size();
        return ConcurrentCalls.map(IntStream.range(0, partitions).boxed().toList(), partition -> ask(query, partition));
    }

    /** The first rows of all shards' lists together. */
    public <T> List<T> merged(PartitionQuery.OfShard<List<T>> query, Comparator<? super T> order, int limit) {
        checkLimit(limit);
        return each(query).stream()
                .flatMap(List::stream)
                .sorted(order)
                .limit(limit)
                .toList();
    }

    /** The sum of all shards' totals. */
    public ShardTotals totals() {
        return each(new Totals()).stream().reduce(ShardTotals::plus).orElseThrow();
    }

    record Totals() implements PartitionQuery.OfShard<ShardTotals> {
        @Override
        public ShardTotals run(ShardReader shard) {
            return shard.totals();
        }
    }
}
