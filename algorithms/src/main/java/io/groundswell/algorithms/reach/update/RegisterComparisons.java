package io.groundswell.algorithms.reach.update;

import io.groundswell.algorithms.reach.counter.HopCounters;

/**
 * Compares single registers of many dense counters with thresholds. Each comparison is a cache miss, and the processor
 * overlaps only as many misses as fit in its instruction window. So the comparisons are listed first, and the registers
 * are then read in a loop that does nothing else.
 */
final class RegisterComparisons {
    private static final int CAPACITY = 1024;

    private final int[] pages = new int[CAPACITY];

    /** At first each register's offset in its page. Reading replaces the offset with the register's rank. */
    private final int[] cells = new int[CAPACITY];

    private final int[] thresholds = new int[CAPACITY];
    private final int[] visits = new int[CAPACITY];
    private int size;

    /**
     * Lists a comparison of one register for each of the slots from {@code from} up to {@code to}. By the end of the
     * next {@link #finish}, the outcome at the same index is negative if the register is below the threshold.
     */
    void add(HopCounters stored, int[] slots, int[] outcomes, int from, int to, int register, int threshold) {
        for (int visit = from; visit < to; ) {
            int at = size;
            for (int end = Math.min(to, visit + CAPACITY - at); visit < end; visit++, at++) {
                int slot = slots[visit];
                pages[at] = stored.pageNumber(slot);
                cells[at] = stored.offset(slot) + register;
                thresholds[at] = threshold;
                visits[at] = visit;
            }
            size = at;
            if (size == CAPACITY) {
                finish(stored, outcomes);
            }
        }
    }

    void finish(HopCounters stored, int[] outcomes) {
        stored.gather(pages, cells, size);
        for (int i = 0; i < size; i++) {
            outcomes[visits[i]] |= cells[i] - thresholds[i];
        }
        size = 0;
    }
}
