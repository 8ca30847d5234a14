package io.groundswell.topology.edges;

/**
 * Why an edge is in the graph, in the 64 bits of its mark.
 *
 * <pre>
 * 63          27   26      25     24      0
 * | last seen  | plain | hidden | claims |
 * </pre>
 *
 * An edge is there if it is <em>plain</em> (inserted as an edge, last at that Unix second), or if documents
 * <em>claim</em> it. Deleting a claimed edge <em>hides</em> it until the next insert or claim. 0 is an edge that nothing
 * is known of.
 */
final class Standing {
    static final long NOTHING = 0;

    /** A count that reaches this stays there, and the edge for good. */
    private static final long CLAIMS = (1L << 25) - 1;

    private static final long HIDDEN = 1L << 25;
    private static final long PLAIN = 1L << 26;
    private static final int TIME_SHIFT = 27;

    private Standing() {}

    static long after(long standing, EdgeOp op, long time) {
        long claims = standing & CLAIMS;
        return switch (op) {
            case INSERT ->
                ((isPlain(standing) ? Math.max(time, lastSeen(standing)) : time) << TIME_SHIFT) | PLAIN | claims;
            case DELETE -> claims == 0 ? NOTHING : HIDDEN | claims;
            case CLAIM -> (standing & ~HIDDEN) + (claims == CLAIMS ? 0 : 1);
            case RELEASE ->
                claims == 1 ? (standing - 1) & ~HIDDEN : standing - (claims == 0 || claims == CLAIMS ? 0 : 1);
        };
    }

    static long expired(long standing) {
        return standing & CLAIMS;
    }

    static boolean isThere(long standing) {
        return standing != NOTHING && (standing & HIDDEN) == 0;
    }

    static boolean isPlain(long standing) {
        return (standing & PLAIN) != 0;
    }

    static long lastSeen(long standing) {
        return standing >> TIME_SHIFT;
    }
}
