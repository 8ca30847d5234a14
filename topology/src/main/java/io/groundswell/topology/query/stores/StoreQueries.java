package io.groundswell.topology.query.stores;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.groundswell.algorithms.neighbourhood.ContinuousDetector;
import io.groundswell.algorithms.reach.shard.ReachShard;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.json.EventJson;
import io.groundswell.topology.query.documents.DocumentQueries;
import io.groundswell.topology.query.graph.GraphQueries;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.query.subjects.IndexQueries;
import io.groundswell.topology.stage.documents.index.Selection;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.stage.shard.ShardTotals;
import io.groundswell.topology.stage.summaries.Summaries;
import io.groundswell.topology.store.StoreName;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** Lists the state stores, and finds one entry wherever it is. */
public final class StoreQueries {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Partitions partitions;
    private final DocumentQueries documents;

    public StoreQueries(Partitions partitions, DocumentQueries documents) {
        this.partitions = partitions;
        this.documents = documents;
    }

    public List<Store> list() {
        return Arrays.stream(StoreName.values())
                .map(store -> new Store(
                        store.id(),
                        store.description(),
                        store.isLogged(),
                        partitions.locator().locations(store)))
                .toList();
    }

    /** One decoded entry. Empty if the store or the key is unknown. */
    public Optional<Map<String, Object>> entry(String store, String key) {
        return StoreName.of(store).flatMap(name -> switch (name) {
            case FETCH_OUTBOX, EDGE_OUTBOX, SUMMARY_LOG -> Optional.empty();
            case SUMMARIES ->
                partitions
                        .summaries(new GraphQueries.TrianglesAt(key))
                        .map(triangles -> Map.of("triangles", triangles));
            case SUBJECT_INDEX ->
                Optional.of(new IndexQueries(partitions)
                                .count(new Selection(List.of(key), false, Long.MIN_VALUE, Long.MAX_VALUE)))
                        .filter(count -> count > 0)
                        .map(count -> Map.of("documents", count));
            case DOCUMENTS -> documents.find(List.of(key)).stream().findAny().map(StoreQueries::fields);
            case GRAPH, TRENDS, SAMPLERS, COUNTERS, VERTEX_COVER -> partitions.owner(key, new ShardEntry(name, key));
        });
    }

    public List<ShardSize> shards() {
        return partitions.each(new Size());
    }

    /** It does not wait for a batch that is being propagated, so the counters' bytes may include a part of that batch. */
    record Size() implements PartitionQuery.OfShard<ShardSize> {
        private static final int NODES_PER_PIECE = 8192;

        @Override
        public ShardSize run(ShardReader shard) {
            Map<String, Long> heapBytes = new TreeMap<>();
            heapBytes.put(StoreName.GRAPH.id(), shard.graph(ReachShard::adjacencyBytes));
            heapBytes.put(StoreName.COUNTERS.id(), shard.graph(ReachShard::counterBytes));
            heapBytes.put(StoreName.SAMPLERS.id(), shard.samplers(ContinuousDetector::bytes));
            int end = shard.graph(ReachShard::indexEnd);
            AtomicLong mirrors = new AtomicLong();
            shard.inSlices(
                    IntStream.iterate(0, from -> from < end, from -> from + NODES_PER_PIECE)
                            .boxed()
                            .toList(),
                    from -> mirrors.addAndGet(
                            shard.<Integer>graph(graph -> graph.mirrors().sizeAmong(from, from + NODES_PER_PIECE))));
            ShardTotals totals = shard.totals();
            return new ShardSize(
                    shard.index(), totals.nodes(), totals.edges(), mirrors.get(), heapBytes, totals.feedbackBytes());
        }
    }

    /** The heap that the analyses of the whole graph take. */
    public long summariesHeapBytes() {
        return partitions.summaries(new SummariesSize());
    }

    record SummariesSize() implements PartitionQuery.OfSummaries<Long> {
        @Override
        public Long run(Summaries summaries) {
            return summaries.heapBytes();
        }
    }

    private static Map<String, Object> fields(Document document) {
        try {
            return JSON.readValue(EventJson.write(document), new TypeReference<>() {});
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
