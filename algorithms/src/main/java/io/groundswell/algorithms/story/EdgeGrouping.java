package io.groundswell.algorithms.story;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Groups the nodes that rose through the same new edges. Nodes that gained edges lead, and go together if their edges go to the same nodes.
 * A node that gained none joins the story of a riser that it points to, since its reach came from there.
 */
public final class EdgeGrouping {
    /** Below this a group is nothing that a reader would call a story. */
    private static final double LEAST_SCORE = 3;

    private EdgeGrouping() {}

    /** The stories among all shards' risers, by score. */
    public static List<RiserGroup> of(Collection<EdgeRiser> risers) {
        List<List<EdgeRiser>> groups = new ArrayList<>();
        List<EdgeRiser> waiting = new ArrayList<>();
        for (EdgeRiser riser : EdgeRiser.choose(risers, EdgeRiser::riser)) {
            if (!riser.hasNewEdges()) {
                waiting.add(riser);
            } else if (!join(riser, groups, group -> riser.sharesNewEdges(group.get(0)))) {
                groups.add(new ArrayList<>(List.of(riser)));
            }
        }
        while (!waiting.isEmpty()) {
            if (!waiting.removeIf(
                    riser -> join(riser, groups, group -> group.stream().anyMatch(riser::pointsTo)))) {
                // The node that gained the edges is not among the risers. The story starts with one that is nearest to
                // it.
                EdgeRiser nearest = waiting.stream()
                        .filter(riser -> waiting.stream().noneMatch(riser::pointsTo))
                        .findFirst()
                        .orElse(waiting.get(0));
                waiting.remove(nearest);
                groups.add(new ArrayList<>(List.of(nearest)));
            }
        }
        return groups.stream()
                .map(EdgeGrouping::group)
                .filter(group -> group.score() >= LEAST_SCORE)
                .sorted(RiserGroup.BY_SCORE)
                .limit(RiserGroup.MOST)
                .toList();
    }

    private static boolean join(EdgeRiser riser, List<List<EdgeRiser>> groups, Predicate<List<EdgeRiser>> fits) {
        return groups.stream()
                .filter(fits)
                .findFirst()
                .map(group -> group.add(riser))
                .orElse(false);
    }

    /** Nodes that only inherit reach repeat the evidence of the node that gained it, so their scores are not added. */
    private static RiserGroup group(List<EdgeRiser> group) {
        List<Riser> members = Stream.concat(
                        Stream.of(group.get(0)), group.stream().skip(1).sorted(EdgeRiser.BY_SCORE))
                .map(EdgeRiser::riser)
                .limit(RiserGroup.MOST_MEMBERS)
                .toList();
        double gained = Evidence.of(group.stream()
                .filter(riser -> riser.hasNewEdges() && riser.standsOut())
                .map(EdgeRiser::riser)
                .toList());
        double highest = members.stream().mapToDouble(Riser::score).max().orElseThrow();
        return new RiserGroup(
                members,
                StoryLabel.of(members.stream().map(Riser::label).toList()),
                Math.max(gained, highest),
                0,
                RiserGroup.Kind.EDGES);
    }
}
