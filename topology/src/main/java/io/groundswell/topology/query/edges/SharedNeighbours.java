package io.groundswell.topology.query.edges;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.result.Related;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nodes that share neighbours with one node, by listing its neighbours' neighbours. If those are too many, the neighbours with
 * the fewest edges give the candidates, since a hub says little about a node. The best candidates are then counted in full.
 *
 * <p>By chance, a node would share a part of the neighbours equal to its degree over the number of nodes. The score is Chernoff's exponent
 * for a Poisson count with that mean.
 */
final class SharedNeighbours {
    /** Of a node with more edges than this, only a sample of the neighbours is compared. */
    private static final int MOST_NEIGHBOURS = 20_000;

    private static final int MOST_EDGES_FOLLOWED = 50_000;
    private static final int MOST_CANDIDATES = Partitions.MAX_LIMIT;
    private static final int FEWEST_RECOUNTED = 100;

    private static final Comparator<Related> BY_SCORE = Comparator.comparingDouble(Related::score)
            .thenComparingLong(Related::shared)
            .reversed()
            .thenComparing(Related::id);
    private static final Comparator<Related> BY_COUNT =
            Comparator.comparingLong(Related::shared).reversed().thenComparing(BY_SCORE);

    private final NeighbourLists lists;
    private final String id;
    private final long nodes;
    private final double share;

    /** The degree of each neighbour that is compared. */
    private final Map<String, Long> neighbours;

    SharedNeighbours(NeighbourLists lists, String id, long nodes) {
        this.lists = lists;
        this.id = id;
        this.nodes = nodes;
        this.share = Math.min(
                1,
                (double) MOST_NEIGHBOURS
                        / Math.max(1, lists.degrees(List.of(id)).getOrDefault(id, 0L)));
        this.neighbours = lists.degrees(lists.sample(List.of(id), share).getOrDefault(id, Set.of()));
    }

    Map<String, Long> neighbours() {
        return neighbours;
    }

    EdgeQueries.Neighbours related(@Nullable String type, boolean byCount, int limit) {
        List<String> followed = new ArrayList<>();
        long edges = 0;
        for (Map.Entry<String, Long> neighbour : neighbours.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue()
                        .thenComparingLong(entry -> NodeId.of(entry.getKey()).hash()))
                .toList()) {
            if (edges <= MOST_EDGES_FOLLOWED) {
                followed.add(neighbour.getKey());
                edges += neighbour.getValue();
            }
        }
        Map<String, Long> shared =
                lists.sample(followed, (double) MOST_EDGES_FOLLOWED / Math.max(1, edges)).values().stream()
                        .flatMap(Set::stream)
                        .filter(other -> !other.equals(id)
                                && NodeKind.isRanked(NodeId.of(other).type(), type))
                        .collect(Collectors.groupingBy(other -> other, Collectors.counting()));
        Map<String, Long> degrees = lists.degrees(shared.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry::getKey))
                .limit(MOST_CANDIDATES)
                .map(Map.Entry::getKey)
                .toList());
        Comparator<Related> order = byCount ? BY_COUNT : BY_SCORE;
        boolean partial = edges > MOST_EDGES_FOLLOWED;
        if (partial) {
            List<String> best = rank(shared, degrees, order, Math.max(FEWEST_RECOUNTED, limit)).stream()
                    .map(Related::id)
                    .toList();
            degrees.keySet().retainAll(Set.copyOf(best));
            lists.among(best, neighbours.keySet(), true)
                    .forEach((other, common) -> shared.put(other, (long) common.size()));
        }
        return new EdgeQueries.Neighbours(
                rank(shared, degrees, order, limit),
                Math.round(neighbours.size() / share),
                partial || share < 1 || shared.size() > MOST_CANDIDATES);
    }

    private List<Related> rank(
            Map<String, Long> shared, Map<String, Long> degrees, Comparator<Related> order, int limit) {
        return degrees.entrySet().stream()
                .map(other -> scored(other.getKey(), shared.getOrDefault(other.getKey(), 0L), other.getValue()))
                .sorted(order)
                .limit(limit)
                .toList();
    }

    private Related scored(String other, long shared, long degree) {
        double expected = neighbours.size() * Math.min(1, (double) Math.max(1, degree) / Math.max(1, nodes));
        double score = shared <= expected ? 0 : shared * Math.log(shared / expected) - shared + expected;
        return new Related(other, NodeId.of(other).type(), NodeKind.label(other), shared, expected, score);
    }
}
