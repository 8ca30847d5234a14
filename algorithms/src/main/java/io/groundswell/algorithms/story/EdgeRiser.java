package io.groundswell.algorithms.story;

import java.util.Arrays;
import java.util.Comparator;

/**
 * A node of plain edges whose reach rose. Nodes are given by their tokens, in rising order. A list has the lowest {@link #MOST_TOKENS}.
 *
 * @param newTargets the targets of its edges that were seen in the window, if its degree rose. Otherwise there are none.
 * @param successors its successors, if it has no new targets
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record EdgeRiser(Riser riser, int[] newTargets, int[] successors) {
    /** The risers of one window that are grouped, over all shards. */
    public static final int MOST = 100;

    public static final int MOST_TOKENS = 256;

    /** A lower score is common even where nothing is happening. */
    public static final double LEAST_SCORE = 1;

    public static final Comparator<EdgeRiser> BY_SCORE = Comparator.comparing(EdgeRiser::riser, Riser.BY_SCORE);

    boolean hasNewEdges() {
        return newTargets.length > 0;
    }

    boolean pointsTo(EdgeRiser other) {
        return Arrays.binarySearch(hasNewEdges() ? newTargets : successors, other.riser.node().token()) >= 0;
    }

    /** Whether at least half of its new edges go where another's go, or to that other itself. */
    boolean sharesNewEdges(EdgeRiser other) {
        long shared = Arrays.stream(newTargets)
                .filter(target -> target == other.riser.node().token() || Arrays.binarySearch(other.newTargets, target) >= 0).count();
        return shared > 0 && 2 * shared >= newTargets.length;
    }
}
