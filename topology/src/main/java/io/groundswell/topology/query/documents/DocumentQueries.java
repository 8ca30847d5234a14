package io.groundswell.topology.query.documents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.json.EventJson;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.result.Headline;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.stage.documents.DocumentStore;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Looks documents up by id. */
public final class DocumentQueries {
    private final Partitions partitions;

    public DocumentQueries(Partitions partitions) {
        this.partitions = partitions;
    }

    /** Those of the documents that are stored, in the order of their ids. */
    public List<Document> find(List<String> ids) {
        Map<String, Integer> places = new HashMap<>();
        ids.forEach(id -> places.putIfAbsent(id, places.size()));
        return ids.stream()
                .collect(Collectors.groupingBy(id -> DocumentStore.partition(id, partitions.count())))
                .entrySet()
                .stream()
                .flatMap(own -> partitions.ask(new Find(own.getValue()), own.getKey()).stream())
                .map(json -> (Document) EventJson.parse(json.getBytes(UTF_8), Kind.DOCUMENT))
                .sorted(Comparator.comparingInt(document -> requireNonNull(places.get(document.id()))))
                .toList();
    }

    /** Each document is returned in the JSON form of an event. */
    record Find(List<String> ids) implements PartitionQuery.OfDocuments<List<String>> {
        @Override
        public List<String> run(DocumentStore documents) {
            return ids.stream()
                    .flatMap(id -> documents.find(id).stream())
                    .map(EventJson::write)
                    .toList();
        }
    }

    /** The headlines of the stored documents among some nodes, in the same order. Other nodes are passed over. */
    public List<Headline> headlines(Stream<String> nodes) {
        List<String> ids = nodes.filter(NodeKind.DOCUMENT::has)
                .map(NodeKind.DOCUMENT::name)
                .distinct()
                .toList();
        return find(ids).stream()
                .map(document -> new Headline(
                        document.id(), document.title(), document.url(), document.source(), document.time()))
                .toList();
    }
}
