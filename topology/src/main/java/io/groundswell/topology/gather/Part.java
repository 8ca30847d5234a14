package io.groundswell.topology.gather;

import io.groundswell.topology.shard.ShardQueries;
import io.groundswell.topology.shard.StoreName;
import io.groundswell.topology.whole.SummaryQueries;
import java.util.List;

/**
 * A kind of state that one instance can ask another about.
 *
 * @param queries the interface whose methods can be called
 * @param store a store that lives wherever the part does
 */
public record Part<T>(String name, Class<T> queries, StoreName store) {
    public static final Part<ShardQueries> SHARD = new Part<>("shard", ShardQueries.class, StoreName.COUNTERS);
    public static final Part<DocumentQueries> DOCUMENTS =
            new Part<>("documents", DocumentQueries.class, StoreName.DOCUMENTS);

    public static final Part<SummaryQueries> SUMMARIES =
            new Part<>("summaries", SummaryQueries.class, StoreName.SUMMARIES);

    public static final List<Part<?>> ALL = List.of(SHARD, DOCUMENTS, SUMMARIES);
}
