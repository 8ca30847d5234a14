package io.groundswell.topology.query.labels;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.serdes.event.Document;
import io.groundswell.topology.query.routing.PartitionQuery;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.stage.documents.DocumentStore;
import io.groundswell.topology.stage.shard.ShardReader;
import io.groundswell.topology.time.Windows;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds the labels that do not follow from an id: a term's usual spelling, and a document's title. */
public record Labels(Partitions partitions) {
    /** The label of each node. */
    public Map<String, String> of(Collection<String> ids) {
        return of(ids, Windows.NONE);
    }

    /** The trends of one window. Their terms may have left the graph since. */
    public List<Trend> ofTrends(List<Trend> trends, long window) {
        Map<String, String> labels = of(trends.stream().map(Trend::id).toList(), window);
        return trends.stream()
                .map(trend -> trend.labelled(requireNonNull(labels.get(trend.id()))))
                .toList();
    }

    /** Labels a trend of one of a shard's own nodes. */
    public static Trend inShard(ShardReader shard, Trend trend, long window) {
        return shard.stories(stories -> stories.label(NodeId.of(trend.id()), window))
                .map(trend::labelled)
                .orElse(trend);
    }

    private Map<String, String> of(Collection<String> ids, long window) {
        Map<String, String> labels = new HashMap<>();
        ids.forEach(id -> labels.put(id, NodeKind.label(id)));
        labels.putAll(partitions.byOwner(
                ids.stream().filter(NodeKind.TERM::has).toList(), own -> new Spellings(own, window)));
        ids.stream()
                .filter(NodeKind.DOCUMENT::has)
                .map(NodeKind.DOCUMENT::name)
                .collect(Collectors.groupingBy(id -> DocumentStore.partition(id, partitions.count())))
                .forEach((partition, own) -> labels.putAll(partitions.ask(new Titles(own), partition)));
        return labels;
    }

    record Spellings(List<String> terms, long window) implements PartitionQuery.OfShard<Map<String, String>> {
        @Override
        public Map<String, String> run(ShardReader shard) {
            Map<String, String> labels = new HashMap<>();
            for (String term : terms) {
                shard.stories(stories -> stories.label(NodeId.of(term), window))
                        .ifPresent(label -> labels.put(term, label));
            }
            return labels;
        }
    }

    /** The answer is by the id of each document's node. */
    record Titles(List<String> ids) implements PartitionQuery.OfDocuments<Map<String, String>> {
        @Override
        public Map<String, String> run(DocumentStore documents) {
            Map<String, String> titles = new HashMap<>();
            for (String id : ids) {
                documents.find(id).map(Document::title).ifPresent(title -> titles.put(NodeKind.DOCUMENT.id(id), title));
            }
            return titles;
        }
    }
}
