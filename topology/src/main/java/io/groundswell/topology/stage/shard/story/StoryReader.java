package io.groundswell.topology.stage.shard.story;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.time.Windows;
import java.util.Optional;
import java.util.function.LongSupplier;

/** What queries can read of a shard's stories and terms. The caller holds the shard's lock. */
public final class StoryReader {
    private final StoryCloser closer;
    private final StoryArchive archive;
    private final LongSupplier openWindow;

    StoryReader(StoryCloser closer, StoryArchive archive, LongSupplier openWindow) {
        this.closer = closer;
        this.archive = archive;
        this.openWindow = openWindow;
    }

    /** The closed windows. */
    public StoryArchive archive() {
        return archive;
    }

    /** The steps towards a window's stories as it stands now, if it is still open. They can be taken without the lock. */
    public Optional<WindowStories> open(long window) {
        return window == openWindow.getAsLong() ? Optional.of(closer.steps(window)) : Optional.empty();
    }

    public RiserGraph graph() {
        return closer.riserGraph(openWindow.getAsLong());
    }

    public boolean owns(NodeId node) {
        return closer.owns(node);
    }

    /** How a term is written now. For one that has long left the graph, how it was written in a closed window. */
    public Optional<String> label(NodeId term, long window) {
        return closer.label(term).or(() -> window == Windows.NONE ? Optional.empty() : archive.label(term, window));
    }
}
