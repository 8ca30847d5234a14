package io.groundswell.topology.stage.shard.graph;

import io.groundswell.topology.transport.EdgeOp;

/**
 * Why an edge is in the graph, as the 64 bits that the reach engine keeps with each edge.
 *
 * <pre>
 * 63          27   26      25     24      0
 * | last seen  | plain | hidden | claims |
 * </pre>
 *
 * An edge is present if it is <em>plain</em>, or if documents <em>claim</em> it. Plain means that it was inserted as an
 * edge, most recently at the Unix second "last seen". Deleting a claimed edge <em>hides</em> it until the next insert
 * or claim; its claims are still counted, so that the documents can release them. The state 0 is an edge of which
 * nothing is known.
 */
public final class EdgeState {
    public static final long NOTHING = 0;

    /** The most claims that are counted. A count that reaches it no longer moves, so such an edge is never released. */
    private static final long CLAIMS = (1L << 25) - 1;

    private static final long HIDDEN = 1L << 25;
    private static final long PLAIN = 1L << 26;
    private static final int TIME_SHIFT = 27;

    private EdgeState() {}

    public static long after(long state, EdgeOp op, long time) {
        long claims = state & CLAIMS;
        return switch (op) {
            case INSERT -> ((isPlain(state) ? Math.max(time, lastSeen(state)) : time) << TIME_SHIFT) | PLAIN | claims;
            case DELETE -> claims == 0 ? NOTHING : HIDDEN | claims;
            case CLAIM -> (state & ~HIDDEN) + (claims == CLAIMS ? 0 : 1);
            case RELEASE -> claims == 1 ? (state - 1) & ~HIDDEN : state - (claims == 0 || claims == CLAIMS ? 0 : 1);
        };
    }

    static long expired(long state) {
        return state & CLAIMS;
    }

    public static boolean isPresent(long state) {
        return state != NOTHING && (state & HIDDEN) == 0;
    }

    static boolean isPlain(long state) {
        return (state & PLAIN) != 0;
    }

    static long lastSeen(long state) {
        return state >> TIME_SHIFT;
    }
}
