package io.groundswell.algorithms.story;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Groups the subjects that rose through the same documents. In order of score, each joins the story that holds most of its documents, or
 * starts one. Then stories that have grown into each other are merged.
 */
public final class DocumentGrouping {
    /** The share of a subject's documents, beyond chance, that a story must hold for it to join. */
    private static final double JOIN = 0.3;

    /** The same, for a story to take in a weaker one. */
    private static final double MERGE = 0.3;

    /** A weaker story that is this many times larger is a broad topic, and is not taken in for holding the stronger one's documents. */
    private static final double BROADER = 2;

    /** Below this a group is nothing that a reader would call a story. */
    private static final double LEAST_SCORE = 2;

    private DocumentGrouping() {}

    /** The stories among all shards' risers, by score. */
    public static List<RiserGroup> of(Collection<DocumentRiser> risers, MentionTotals totals) {
        List<DocumentCluster> clusters = new ArrayList<>();
        for (DocumentRiser riser : risers.stream()
                .sorted(DocumentRiser.BY_SCORE)
                .limit(DocumentRiser.MOST)
                .toList()) {
            DocumentCluster alone = new DocumentCluster(riser);
            place(alone, clusters, JOIN, cluster -> cluster.holds(alone, totals.documents()));
        }
        List<DocumentCluster> merged = new ArrayList<>();
        for (DocumentCluster weaker : clusters) {
            place(
                    weaker,
                    merged,
                    MERGE,
                    stronger -> Math.max(
                            stronger.holds(weaker, totals.documents()),
                            weaker.items() <= BROADER * stronger.items()
                                    ? weaker.holds(stronger, totals.documents())
                                    : 0));
        }
        return merged.stream()
                .map(DocumentGrouping::group)
                .filter(group -> group.score() >= LEAST_SCORE)
                .sorted(RiserGroup.BY_SCORE)
                .limit(RiserGroup.MOST)
                .toList();
    }

    /** Adds a cluster's members to the cluster that fits it best, or adds it to the list if none fits well enough. */
    private static void place(
            DocumentCluster cluster,
            List<DocumentCluster> clusters,
            double enough,
            ToDoubleFunction<DocumentCluster> fit) {
        DocumentCluster best = null;
        double bestFit = Math.nextDown(enough);
        for (DocumentCluster candidate : clusters) {
            double value = fit.applyAsDouble(candidate);
            if (value > bestFit) {
                best = candidate;
                bestFit = value;
            }
        }
        if (best == null) {
            clusters.add(cluster);
        } else {
            cluster.members().forEach(best::add);
        }
    }

    private static RiserGroup group(DocumentCluster cluster) {
        List<Riser> members = cluster.members().stream()
                .map(DocumentRiser::riser)
                .limit(RiserGroup.MOST_MEMBERS)
                .toList();
        return new RiserGroup(
                members,
                StoryLabel.ofSubjects(cluster.members()),
                Evidence.of(members),
                cluster.size(),
                RiserGroup.Kind.DOCUMENTS);
    }
}
