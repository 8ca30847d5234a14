package io.groundswell.algorithms.story;

import java.util.ArrayList;
import java.util.List;

/** Adds up the scores of a story's subjects. They rose through the same documents or edges, so each further one counts for less. */
final class Evidence {
    /** The weight of each subject over that of the one before. */
    private static final double RATIO = 0.7;

    private Evidence() {}

    /** The risers come highest first. One that repeats a word of an earlier one adds nothing. */
    static double of(List<Riser> risers) {
        List<Words> counted = new ArrayList<>();
        double sum = 0;
        double weight = 1;
        for (Riser riser : risers) {
            Words words = Words.of(riser);
            if (counted.stream().noneMatch(words::overlaps)) {
                counted.add(words);
                sum += weight * riser.score();
                weight *= RATIO;
            }
        }
        return sum;
    }
}
