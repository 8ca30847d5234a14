package io.groundswell.topology.query.stores;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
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
        return IntStream.range(0, partitions.count())
                .mapToObj(index -> partitions.ask(new Size(index), index))
                .toList();
    }

    record Size(int index) implements PartitionQuery.OfShard<ShardSize> {
        @Override
        public ShardSize run(ShardReader shard) {
            return shard.counters(graph -> {
                ShardTotals totals = shard.totals();
                Map<String, Long> heapBytes = new TreeMap<>();
                heapBytes.put(StoreName.GRAPH.id(), graph.reach().adjacencyBytes());
                heapBytes.put(StoreName.COUNTERS.id(), graph.reach().counterBytes());
                heapBytes.put(StoreName.SAMPLERS.id(), shard.samplers(detector -> detector.bytes()));
                return new ShardSize(
                        index,
                        totals.nodes(),
                        totals.edges(),
                        graph.reach().mirrors().size(),
                        heapBytes,
                        totals.feedbackBytes());
            });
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
