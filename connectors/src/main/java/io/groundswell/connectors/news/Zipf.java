package io.groundswell.connectors.news;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Draws the item of rank k with a probability in proportion to 1 / (k + 3), from k = 0: Zipf's law with a flatter head. */
final class Zipf<T> {
    private final List<T> items;
    private final double[] cumulative;

    Zipf(List<T> items) {
        this.items = List.copyOf(items);
        this.cumulative = new double[items.size()];
        Arrays.setAll(cumulative, rank -> 1.0 / (rank + 3));
        Arrays.parallelPrefix(cumulative, Double::sum);
    }

    T draw(Random random) {
        int found = Arrays.binarySearch(cumulative, random.nextDouble() * cumulative[cumulative.length - 1]);
        return items.get(found < 0 ? -found - 1 : found);
    }
}
