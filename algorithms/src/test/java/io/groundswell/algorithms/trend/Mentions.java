package io.groundswell.algorithms.trend;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;

/** Generates the moves of subjects {@code c0}, {@code c1}, … that are mentioned by Zipf's law. */
final class Mentions {
    static final int SUBJECTS = 1000;

    private final Random random;
    private final int keptWindows;
    private final double[] cumulative = new double[SUBJECTS];
    private final int[] degrees = new int[SUBJECTS];
    private final Deque<int[]> kept = new ArrayDeque<>();

    Mentions(long seed) {
        this(seed, Integer.MAX_VALUE);
    }

    Mentions(long seed, int keptWindows) {
        this.random = new Random(seed);
        this.keptWindows = keptWindows;
        Arrays.setAll(cumulative, rank -> 1.0 / (rank + 1));
        Arrays.parallelPrefix(cumulative, Double::sum);
    }

    /** The move of a concept whose successors are all documents. */
    static Move move(int before, int after) {
        return new Move("concept", before == 0 ? 0 : before + 1, after == 0 ? 0 : after + 1, before, after, true);
    }

    Map<String, Move> window(int mentions) {
        return window(mentions, 0, 0);
    }

    /** A window of so many mentions by chance, and {@code extra} more of one subject. */
    Map<String, Move> window(int mentions, int subject, int extra) {
        int[] counts = new int[SUBJECTS];
        counts[subject] = extra;
        for (int i = 0; i < mentions; i++) {
            counts[-1 - Arrays.binarySearch(cumulative, random.nextDouble() * cumulative[SUBJECTS - 1])]++;
        }
        kept.add(counts);
        int[] expired = kept.size() > keptWindows ? kept.remove() : new int[SUBJECTS];
        Map<String, Move> moves = new HashMap<>();
        for (int rank = 0; rank < SUBJECTS; rank++) {
            int before = degrees[rank];
            degrees[rank] += counts[rank] - expired[rank];
            if (degrees[rank] != before) {
                moves.put("c" + rank, move(before, degrees[rank]));
            }
        }
        return moves;
    }
}
