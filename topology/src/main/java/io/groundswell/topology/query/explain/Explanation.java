package io.groundswell.topology.query.explain;

import io.groundswell.topology.result.Headline;
import io.groundswell.topology.time.Window;
import java.util.List;

/**
 * Why a node's reach moved in a window.
 *
 * @param causes edges that came or went within its reach, the nearest first
 * @param documents those that the causes name and that are still there
 * @param complete false if there may be more causes than were kept or looked at
 */
public record Explanation(Window window, List<Cause> causes, List<Headline> documents, boolean complete) {
    /**
     * An edge that came or went.
     *
     * @param path from the node to the edge's source, both included. Its length is the hop at which the edge counts.
     */
    public record Cause(List<String> path, String target, boolean added) {}
}
