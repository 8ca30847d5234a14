package io.groundswell.topology.query.nodes;

import java.util.List;

/**
 * The highest nodes as a window closed.
 *
 * @param reconstructed whether the list was worked out from the nodes' histories, because none was stored. Only the reach at the last
 *     hop is then that of the time. The other hops are today's, cut to it, and documents are missing.
 */
public record PastTop(List<Node> nodes, boolean reconstructed) {}
