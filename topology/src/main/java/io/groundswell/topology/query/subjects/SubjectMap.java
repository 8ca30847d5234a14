package io.groundswell.topology.query.subjects;

import java.util.List;

/**
 * A period's main subjects, and the strongest links among them.
 *
 * @param sampled see {@link RankedRows}
 */
public record SubjectMap(List<MapNode> nodes, List<MapLink> links, boolean sampled) {
    /** More than this cannot be read. */
    public static final int MOST_NODES = 200;

    /**
     * A subject on the map.
     *
     * @param size its documents in the period. For plain edges, the reach that it gained, or around a node its degree.
     * @param score how far it rose against the time before
     * @param community from 0, the largest first
     */
    public record MapNode(String id, String type, String label, long size, double score, int community) {}

    /**
     * Two subjects that go together.
     *
     * @param shared the period's documents that name both. For plain edges, 1 or 2 for the directions that are there.
     */
    public record MapLink(List<String> ids, long shared) {}
}
