package io.groundswell.topology.stage.documents.index;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;

/**
 * Counts by key, in no set order. Keys that count nothing are left out.
 *
 * @param documents how many were counted
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Tally(long[] keys, int[] counts, int documents) {
    /** From an array with a count for each index. */
    static Tally of(int[] dense, IntToLongFunction key, IntPredicate wanted, int documents) {
        LongArrayList keys = new LongArrayList();
        IntArrayList counts = new IntArrayList();
        for (int i = 0; i < dense.length; i++) {
            if (dense[i] > 0 && wanted.test(i)) {
                keys.add(key.applyAsLong(i));
                counts.add(dense[i]);
            }
        }
        return new Tally(keys.toLongArray(), counts.toIntArray(), documents);
    }
}
