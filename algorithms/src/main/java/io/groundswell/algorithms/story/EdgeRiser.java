package io.groundswell.algorithms.story;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A node of plain edges whose reach rose. Nodes are given by their tokens, in rising order. A list has the lowest {@link #MOST_TOKENS}.
 *
 * @param newTargets the targets of its edges that were seen in the window, if its degree rose. Otherwise there are none.
 * @param successors its successors, if it has no new targets
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record EdgeRiser(Riser riser, int[] newTargets, int[] successors) {
    public static final int MOST_TOKENS = 256;

    /** The risers of one window that are grouped for their score, over all shards. */
    private static final int MOST_BY_SCORE = 60;

    /** Those that are grouped for their gain. Many nodes that inherit one rise each score little, but they belong to its story. */
    private static final int MOST_BY_GAIN = 40;

    /** A lower score is common even where nothing is happening. */
    private static final double LEAST_SCORE = 1;

    static final Comparator<EdgeRiser> BY_SCORE = Comparator.comparing(EdgeRiser::riser, Riser.BY_SCORE);

    /** Those of some risers that are grouped. Choosing among the shards' choices gives the same as choosing among all at once. */
    public static <T> List<T> choose(Collection<T> all, Function<T, Riser> riser) {
        Comparator<Riser> byGain =
                Comparator.comparingInt(Riser::count).reversed().thenComparing(Riser::node);
        PriorityQueue<T> gainers = new PriorityQueue<>(Comparator.comparing(riser, byGain.reversed()));
        List<T> scorers = new ArrayList<>();
        for (T one : all) {
            if (riser.apply(one).score() >= LEAST_SCORE) {
                scorers.add(one);
            } else if (gainers.add(one) && gainers.size() > MOST_BY_GAIN) {
                gainers.remove();
            }
        }
        return Stream.concat(
                        scorers.stream()
                                .sorted(Comparator.comparing(riser, Riser.BY_SCORE))
                                .limit(MOST_BY_SCORE),
                        gainers.stream())
                .sorted(Comparator.comparing(riser, Riser.BY_SCORE))
                .toList();
    }

    /** Whether its own score says that something happened. */
    boolean standsOut() {
        return riser.score() >= LEAST_SCORE;
    }

    boolean hasNewEdges() {
        return newTargets.length > 0;
    }

    boolean pointsTo(EdgeRiser other) {
        return Arrays.binarySearch(
                        hasNewEdges() ? newTargets : successors,
                        other.riser.node().token())
                >= 0;
    }

    /** Whether at least half of its new edges go where another's go, or to that other itself. */
    boolean sharesNewEdges(EdgeRiser other) {
        long shared = Arrays.stream(newTargets)
                .filter(target ->
                        target == other.riser.node().token() || Arrays.binarySearch(other.newTargets, target) >= 0)
                .count();
        return shared > 0 && 2 * shared >= newTargets.length;
    }
}
