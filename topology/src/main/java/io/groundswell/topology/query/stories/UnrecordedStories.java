package io.groundswell.topology.query.stories;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.story.RunningStory;
import io.groundswell.algorithms.story.StoryLabel;
import io.groundswell.topology.query.explain.Surroundings;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.query.trends.TrendQueries;
import io.groundswell.topology.query.trends.Trends;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.EdgeChange;
import io.groundswell.topology.result.Headline;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.result.Subject;
import io.groundswell.topology.result.Trend;
import io.groundswell.topology.time.Window;
import io.groundswell.topology.time.Windows;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The stories of a window that the first release closed, which stored none. They are made from what it did store: the window's highest
 * trends, and the first few documents that each gained.
 */
record UnrecordedStories(Windows windows, Partitions partitions, TrendQueries trends) {
    private static final int TRENDS = 30;
    private static final int DOCUMENTS_PER_STORY = 5;

    /**
     * A node joins the first story that has a member with which it shares documents: at least two, and at least half of
     * the documents of whichever of the two has fewer.
     */
    List<Story> of(long window) {
        Trends answer = trends.trends(windows.start(window), null, Direction.RISING, TRENDS);
        List<Trend> rising = answer.trends();
        Map<String, Set<String>> documents =
                newDocuments(rising.stream().map(Trend::id).toList(), window);
        List<List<Trend>> groups = new ArrayList<>();
        // A sentiment, an author or a source does not say what happened, so it joins a story rather than leads one.
        for (Trend trend : rising.stream()
                .sorted(Comparator.comparing(one -> !mayLead(one)))
                .toList()) {
            Set<String> own = requireNonNull(documents.get(trend.id()));
            groups.stream()
                    .filter(group ->
                            group.stream().anyMatch(member -> overlap(own, requireNonNull(documents.get(member.id())))))
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(trend), () -> groups.add(new ArrayList<>(List.of(trend))));
        }
        return groups.stream()
                .filter(group -> mayLead(group.get(0))
                        && (group.size() > 1 || group.get(0).alert()))
                .map(group -> story(group, documents, requireNonNull(answer.window())))
                .filter(story -> story.size() > 0)
                .sorted(Story.BY_SCORE)
                .toList();
    }

    private Story story(List<Trend> group, Map<String, Set<String>> documents, Window window) {
        Map<String, Long> shared = group.stream()
                .flatMap(trend -> requireNonNull(documents.get(trend.id())).stream())
                .collect(Collectors.groupingBy(document -> document, LinkedHashMap::new, Collectors.counting()));
        Trend leader = group.get(0);
        return new Story(
                RunningStory.begin(windows.of(window.start().getEpochSecond()), NodeId.of(leader.id()))
                        .id(),
                StoryLabel.of(group.stream()
                        .filter(UnrecordedStories::mayLead)
                        .map(Trend::label)
                        .distinct()
                        .toList()),
                leader.score(),
                group.stream().anyMatch(Trend::alert),
                shared.size(),
                window,
                window.start(),
                group.stream()
                        .map(trend -> new Subject(
                                trend.id(),
                                trend.type(),
                                trend.label(),
                                Math.toIntExact(trend.after() - trend.before()),
                                trend.expected(),
                                trend.score()))
                        .toList(),
                group,
                shared.keySet().stream()
                        .sorted(Comparator.comparing(document -> -requireNonNull(shared.get(document))))
                        .limit(DOCUMENTS_PER_STORY)
                        .map(document -> Headline.idOnly(NodeKind.DOCUMENT.name(document)))
                        .toList());
    }

    private static boolean mayLead(Trend trend) {
        return Stream.of(NodeKind.SENTIMENT, NodeKind.AUTHOR, NodeKind.SOURCE).noneMatch(kind -> kind.has(trend.id()));
    }

    private static boolean overlap(Set<String> a, Set<String> b) {
        long shared = a.stream().filter(b::contains).count();
        return shared >= 2 && 2 * shared >= Math.min(a.size(), b.size());
    }

    /**
     * The documents that each node gained. An entity points to a document either directly or through one of its
     * sentiment nodes, so those are asked too.
     */
    private Map<String, Set<String>> newDocuments(List<String> ids, long window) {
        Function<String, Stream<String>> holders = id -> !id.startsWith("entity:")
                ? Stream.of(id)
                : Stream.concat(
                        Stream.of(id),
                        Stream.of("negative", "neutral", "positive")
                                .map(tone -> "sentiment:" + id.substring("entity:".length()) + "/" + tone));
        Map<String, Surroundings> around = Surroundings.of(
                partitions, ids.stream().flatMap(holders).distinct().toList(), window, 0);
        return ids.stream()
                .collect(Collectors.toMap(
                        id -> id,
                        id -> holders.apply(id)
                                .flatMap(holder -> requireNonNull(around.get(holder)).changes().stream())
                                .filter(change -> change.added() && NodeKind.DOCUMENT.has(change.target()))
                                .map(EdgeChange::target)
                                .collect(Collectors.toCollection(LinkedHashSet::new))));
    }
}
