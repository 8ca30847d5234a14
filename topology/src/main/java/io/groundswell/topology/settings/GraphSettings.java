package io.groundswell.topology.settings;

/**
 * How events become edges.
 *
 * @param undirected whether every edge is also stored the other way round
 */
public record GraphSettings(Layout layout, boolean undirected, EdgeDirection direction) {
    public static final GraphSettings DEFAULT = new GraphSettings(Layout.MENTIONS, false);

    /** What to tell the user if there are documents and {@link #hidesSubjects} is true. */
    public static final String HIDDEN_SUBJECTS =
            "Subjects point to their documents, so under --direction in the documents have the reach,"
                    + " and concepts, entities and terms have none.";

    public GraphSettings(Layout layout, boolean undirected) {
        this(layout, undirected, EdgeDirection.OUT);
    }

    /**
     * Whether the shards hold each edge the other way round. They always follow the edges that they hold, so an edge is reversed on its way
     * to them, and again wherever it is shown or exported.
     */
    public boolean reversed() {
        return direction == EdgeDirection.IN && !undirected;
    }

    /** Whether no edge that is followed leaves a document's tags. */
    public boolean hidesSubjects() {
        return reversed() && layout == Layout.MENTIONS;
    }
}
