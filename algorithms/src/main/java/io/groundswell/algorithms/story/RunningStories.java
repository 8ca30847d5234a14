package io.groundswell.algorithms.story;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Follows stories from window to window. A group continues the running story from which enough of its score comes, and takes its id. It
 * alerts when it first passes the threshold. Every shard keeps the same copy.
 */
public record RunningStories(List<RunningStory> stories, AlertThreshold threshold) {
    public static final RunningStories NONE = new RunningStories(List.of(), AlertThreshold.FRESH);

    /** The share of a group's score that must come from a running story's subjects. */
    private static final double CONTINUES = 0.5;

    /** A story is over when it has not been seen for this many windows, and for a day. */
    private static final int PAUSE_WINDOWS = 3;

    private static final int MOST_RUNNING = 200;

    /** A group with its place in a story. */
    public record Placed(RiserGroup group, RunningStory story, boolean alert) {}

    /** A window's stories by score, and what is remembered after it. */
    public record Outcome(List<Placed> stories, RunningStories next) {}

    /**
     * The circumstances of a window.
     *
     * @param perDay the number of windows in a day
     * @param backfill whether it is made mostly of late events. Nothing alerts then.
     * @param nodeThreshold the score above which a node's rise alerts. Stories of plain edges use it too.
     */
    public record Context(long window, long perDay, MentionTotals totals, boolean backfill, double nodeThreshold) {}

    public Outcome after(List<RiserGroup> groups, Context context) {
        long oldest = context.window() - Math.max(PAUSE_WINDOWS, context.perDay());
        List<RunningStory> known =
                stories.stream().filter(story -> story.last() >= oldest).toList();
        List<RunningStory> unseen = new ArrayList<>(known);
        double ofDocuments = threshold.in(context.totals());
        List<Placed> placed = new ArrayList<>();
        List<Double> candidates = new ArrayList<>();
        for (RiserGroup group : groups.stream().sorted(RiserGroup.BY_SCORE).toList()) {
            RunningStory story =
                    continued(group, known).orElseGet(() -> RunningStory.begin(context.window(), group.leader()));
            boolean candidate = !context.backfill() && story.mayAlert(group);
            if (!unseen.remove(story)) {
                // Where a story has split, the stronger part keeps the id. The weaker is no news either if the story
                // has alerted.
                story = new RunningStory(
                        context.window(), group.leader().hash(), context.window(), List.of(), story.peak());
            }
            boolean documents = group.kind() == RiserGroup.Kind.DOCUMENTS;
            boolean alert = candidate && group.score() > (documents ? ofDocuments : context.nodeThreshold());
            if (candidate && documents) {
                candidates.add(group.score());
            }
            placed.add(new Placed(group, story.after(context.window(), group, alert), alert));
        }
        // If there are too many, those that have alerted are kept, since they would alert again once forgotten.
        List<RunningStory> remembered = Stream.concat(placed.stream().map(Placed::story), unseen.stream())
                .sorted(Comparator.comparing((RunningStory story) -> story.peak() == 0)
                        .thenComparingLong(story -> -story.last()))
                .limit(MOST_RUNNING)
                .toList();
        boolean learns = !context.backfill() && context.totals().documents() > 0;
        return new Outcome(placed, new RunningStories(remembered, learns ? threshold.after(candidates) : threshold));
    }

    private static Optional<RunningStory> continued(RiserGroup group, List<RunningStory> known) {
        return known.stream()
                .filter(story -> story.share(group) >= CONTINUES)
                .max(Comparator.comparing((RunningStory story) -> story.peak() > 0)
                        .thenComparingDouble(story -> story.share(group)));
    }
}
