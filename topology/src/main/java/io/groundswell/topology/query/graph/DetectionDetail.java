package io.groundswell.topology.query.graph;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A detection, with what a reader needs in order to understand it.
 *
 * @param degree the node's outgoing edges now
 * @param gainedLately the change of its degree in the window of the detection, or null if that is not known
 * @param examples a few of the neighbours
 */
public record DetectionDetail(
        String node,
        List<String> neighbours,
        Instant time,
        String label,
        int degree,
        @Nullable Long gainedLately,
        List<Example> examples) {
    /** A neighbour, with its name as people write it. */
    public record Example(String id, String label) {}
}
