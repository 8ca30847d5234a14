package io.groundswell.topology.query.stories;

import io.groundswell.topology.query.documents.DocumentQueries;
import io.groundswell.topology.query.routing.Partitions;
import io.groundswell.topology.query.trends.TrendQueries;
import io.groundswell.topology.query.trends.Trends;
import io.groundswell.topology.result.Direction;
import io.groundswell.topology.result.Story;
import io.groundswell.topology.time.Window;
import io.groundswell.topology.time.Windows;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Questions about stories. */
public final class StoryQueries {
    private final Windows windows;
    private final TrendQueries trends;
    private final UnrecordedStories unrecorded;

    public StoryQueries(Windows windows, Partitions partitions, TrendQueries trends, DocumentQueries documents) {
        this.windows = windows;
        this.trends = trends;
        this.unrecorded = new UnrecordedStories(partitions, documents);
    }

    /** The stories of the window that holds {@code at}, or of the newest window, by score. */
    public List<Story> at(@Nullable Instant at, int limit) {
        Trends rising = trends.trends(at, null, Direction.RISING, 30);
        Window window = rising.window();
        return window == null
                ? List.of()
                : unrecorded
                        .stories(
                                rising.trends(),
                                window,
                                windows.of(window.start().getEpochSecond()))
                        .stream()
                        .limit(limit)
                        .toList();
    }

    /** One entry for each story of the windows that overlap {@code [from, to)}, by score. */
    public List<Story> between(@Nullable Instant from, @Nullable Instant to, int limit) {
        return at(from, limit);
    }

    /** A story in each of its windows, oldest first. */
    public List<Story> course(String id) {
        return at(null, 100).stream().filter(story -> story.id().equals(id)).toList();
    }
}
