package io.groundswell.topology.gather;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.json.EventJson;
import io.groundswell.topology.Settings;
import io.groundswell.topology.edges.DocumentCodec;
import io.groundswell.topology.query.Explanation;
import io.groundswell.topology.query.Headline;
import io.groundswell.topology.query.Story;
import io.groundswell.topology.query.Trend;
import io.groundswell.topology.query.Window;
import io.groundswell.topology.shard.ShardQueries;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the edges behind a change, by walking out from a node and asking each node on the way what it gained or lost in the
 * window. The walk follows the edges of that window and those of today.
 */
record Explainer(Settings settings, AllShards shards) {
    private static final String DOCUMENT = "document:";
    private static final int DEEPEST = 3;
    private static final int NODES_PER_HOP = 400;
    private static final int SUCCESSORS = 200;
    private static final int CAUSES_PER_HOP = 24;
    private static final int DOCUMENTS_PER_STORY = 5;

    Explanation explain(String id, long window, boolean closed) {
        List<Explanation.Cause> causes = new ArrayList<>();
        Set<String> seen = new HashSet<>(Set.of(id));
        Map<String, List<String>> paths = Map.of(id, List.of(id));
        boolean complete = settings.hops() <= DEEPEST;
        for (int hop = 1; hop <= Math.min(DEEPEST, settings.hops()) && !paths.isEmpty(); hop++) {
            Map<String, ShardQueries.Surroundings> around = explore(paths.keySet(), window, SUCCESSORS);
            Map<String, List<String>> next = new LinkedHashMap<>();
            List<Explanation.Cause> found = new ArrayList<>();
            for (Map.Entry<String, List<String>> path : paths.entrySet()) {
                ShardQueries.Surroundings here = requireNonNull(around.get(path.getKey()));
                here.changes().stream()
                        .filter(change -> !path.getValue().contains(change.target()))
                        .forEach(change ->
                                found.add(new Explanation.Cause(path.getValue(), change.target(), change.added())));
                Stream.concat(here.changes().stream().map(ShardQueries.EdgeChange::target), here.successors().stream())
                        .filter(target -> next.size() < NODES_PER_HOP && seen.add(target))
                        .forEach(target -> next.put(
                                target,
                                Stream.concat(path.getValue().stream(), Stream.of(target))
                                        .toList()));
                complete &= here.whole();
            }
            complete &= found.size() <= CAUSES_PER_HOP && next.size() < NODES_PER_HOP;
            causes.addAll(found.subList(0, Math.min(CAUSES_PER_HOP, found.size())));
            paths = next;
        }
        return new Explanation(
                Window.of(settings.windows(), window, closed),
                causes,
                headlines(causes.stream().map(Explanation.Cause::target)),
                complete);
    }

    /** A node joins the first story with a member of which it shares at least two documents, and half of the fewer. */
    List<Story> stories(List<Trend> rising, long window) {
        Map<String, Set<String>> documents =
                newDocuments(rising.stream().map(Trend::id).toList(), window);
        List<List<Trend>> groups = new ArrayList<>();
        // A sentiment holds only a part of its entity's documents, so it joins a story rather than leads one.
        for (Trend trend : rising.stream()
                .sorted(Comparator.comparing(one -> one.type().equals("sentiment")))
                .toList()) {
            Set<String> own = requireNonNull(documents.get(trend.id()));
            groups.stream()
                    .filter(group ->
                            group.stream().anyMatch(member -> overlap(own, requireNonNull(documents.get(member.id())))))
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(trend), () -> groups.add(new ArrayList<>(List.of(trend))));
        }
        return groups.stream()
                .filter(group -> group.size() > 1 || group.get(0).alert())
                .map(group -> {
                    Map<String, Long> shared = group.stream()
                            .flatMap(trend -> requireNonNull(documents.get(trend.id())).stream())
                            .collect(Collectors.groupingBy(
                                    document -> document, LinkedHashMap::new, Collectors.counting()));
                    return new Story(
                            group,
                            headlines(shared.keySet().stream()
                                    .sorted(Comparator.comparing(document -> -requireNonNull(shared.get(document))))
                                    .limit(DOCUMENTS_PER_STORY)));
                })
                .filter(story -> !story.documents().isEmpty())
                .toList();
    }

    private static boolean overlap(Set<String> a, Set<String> b) {
        long shared = a.stream().filter(b::contains).count();
        return shared >= 2 && 2 * shared >= Math.min(a.size(), b.size());
    }

    /** An entity's documents can be behind its sentiments. */
    private Map<String, Set<String>> newDocuments(List<String> ids, long window) {
        Function<String, Stream<String>> holders = id -> !id.startsWith("entity:")
                ? Stream.of(id)
                : Stream.concat(
                        Stream.of(id),
                        Stream.of("negative", "neutral", "positive")
                                .map(tone -> "sentiment:" + id.substring("entity:".length()) + "/" + tone));
        Map<String, ShardQueries.Surroundings> around =
                explore(ids.stream().flatMap(holders).distinct().toList(), window, 0);
        return ids.stream()
                .collect(Collectors.toMap(
                        id -> id,
                        id -> holders.apply(id)
                                .flatMap(holder -> requireNonNull(around.get(holder)).changes().stream())
                                .filter(change ->
                                        change.added() && change.target().startsWith(DOCUMENT))
                                .map(ShardQueries.EdgeChange::target)
                                .collect(Collectors.toCollection(LinkedHashSet::new))));
    }

    private Map<String, ShardQueries.Surroundings> explore(Collection<String> ids, long window, int successors) {
        return shards.byOwner(ids, (shard, own) -> shard.surroundings(own, window, successors));
    }

    private List<Headline> headlines(Stream<String> nodes) {
        List<String> ids = nodes.filter(node -> node.startsWith(DOCUMENT))
                .map(node -> node.substring(DOCUMENT.length()))
                .distinct()
                .toList();
        return ids.stream()
                .collect(Collectors.groupingBy(id -> DocumentCodec.partition(id, settings.partitions())))
                .entrySet()
                .stream()
                .flatMap(partition ->
                        shards.directory().documents(partition.getKey()).find(partition.getValue()).stream())
                .map(json -> (Document) EventJson.parse(json.getBytes(UTF_8), Kind.DOCUMENT))
                .map(document -> new Headline(
                        document.id(), document.title(), document.url(), document.source(), document.time()))
                .sorted(Comparator.comparingInt(headline -> ids.indexOf(headline.id())))
                .toList();
    }
}
