package io.groundswell.algorithms.sampling;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gives a uniform sample of k distinct keys from a set under inserts and deletes, in O(k log n) space.
 *
 * <p>A key's hash puts it on level j with probability 2^-(j+1), and each level is a {@link SparseRecovery} for about k
 * keys. The sample is the k keys with the lowest hashes, read from the sparsest level down. One such sketch does the work
 * of the k log k separate samplers that it would take to draw k distinct keys.
 *
 * <p>Until that would take more room than a few levels, the updates are just listed.
 */
public final class L0Sampler implements Storable {
    private static final int LEVELS_WORTH_OF_LIST = 4;
    private static final int[] EMPTY = {};

    private final int wanted;
    private final long seed;
    /** Keys added, and the complements of keys removed. */
    private int[] list = EMPTY;

    private int listed;
    private @Nullable SparseRecovery @Nullable [] levels;

    public L0Sampler(int wanted, long seed) {
        this.wanted = wanted;
        this.seed = seed;
    }

    /** Adds a key that is not negative with sign 1, or removes it with -1. */
    public void add(int key, int sign) {
        if (levels == null && listed == list.length) {
            makeRoom();
        }
        if (levels == null) {
            list[listed++] = sign > 0 ? key : ~key;
        } else {
            level(levels, Long.numberOfLeadingZeros(Chance.hash(key, seed) | 1)).add(key, sign);
        }
    }

    /** Up to k keys, each truly in the set. There are fewer if the set is smaller, or in the rare case that a level fails. */
    public int[] sample() {
        IntArrayList keys = new IntArrayList();
        if (levels == null) {
            cancelPairs();
            Arrays.stream(list, 0, listed).filter(key -> key >= 0).distinct().forEach(keys::add);
        } else {
            for (int level = levels.length - 1; level >= 0 && keys.size() < wanted; level--) {
                SparseRecovery sparse = levels[level];
                if (sparse != null) {
                    sparse.recover(key -> keys.add((int) key));
                }
            }
        }
        keys.sort((a, b) -> Long.compareUnsigned(Chance.hash(a, seed), Chance.hash(b, seed)));
        return Arrays.copyOf(keys.elements(), Math.min(wanted, keys.size()));
    }

    /** Bytes of heap. */
    public long bytes() {
        return 56
                + 4L * list.length
                + (levels == null
                        ? 0
                        : 272
                                + Arrays.stream(levels).filter(Objects::nonNull).count()
                                        * SparseRecovery.bytes(capacity()));
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeInt(list.length);
        Storable.writeInts(out, list, listed);
        out.writeBoolean(levels != null);
        for (int level = 0; levels != null && level < levels.length; level++) {
            SparseRecovery sparse = levels[level];
            long[] cells = sparse == null ? new long[0] : sparse.cells;
            Storable.writeLongs(out, cells, cells.length);
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        int room = in.readInt();
        int[] entries = Storable.readInts(in);
        listed = entries.length;
        list = Arrays.copyOf(entries, room);
        levels = in.readBoolean() ? new SparseRecovery[Long.SIZE] : null;
        for (int level = 0; levels != null && level < levels.length; level++) {
            long[] cells = Storable.readLongs(in);
            if (cells.length > 0) {
                System.arraycopy(cells, 0, level(levels, level).cells, 0, cells.length);
            }
        }
    }

    /** The last level needed holds about as many keys as all above it, which are fewer than k. */
    private int capacity() {
        return wanted + (int) (5 * Math.sqrt(wanted)) + 8;
    }

    private SparseRecovery level(@Nullable SparseRecovery[] all, int level) {
        SparseRecovery sparse = all[level];
        if (sparse == null) {
            sparse = new SparseRecovery(capacity(), Chance.hash(level, seed));
            all[level] = sparse;
        }
        return sparse;
    }

    private void makeRoom() {
        cancelPairs();
        int[] entries = list;
        if (4L * listed <= LEVELS_WORTH_OF_LIST * SparseRecovery.bytes(capacity())) {
            list = Arrays.copyOf(entries, listed + listed / 2 + 2);
            return;
        }
        levels = new SparseRecovery[Long.SIZE];
        for (int i = 0; i < listed; i++) {
            add(entries[i] < 0 ? ~entries[i] : entries[i], entries[i] < 0 ? -1 : 1);
        }
        list = EMPTY;
        listed = 0;
    }

    /** Drops each removal together with one addition of its key. */
    private void cancelPairs() {
        Arrays.sort(list, 0, listed);
        int firstAdded = 0;
        while (firstAdded < listed && list[firstAdded] < 0) {
            firstAdded++;
        }
        IntArrayList kept = new IntArrayList(listed);
        int removed = firstAdded - 1;
        for (int added = firstAdded; added < listed || removed >= 0; ) {
            int order = added == listed ? 1 : removed < 0 ? -1 : Integer.compare(list[added], ~list[removed]);
            if (order == 0) {
                added++;
                removed--;
            } else {
                kept.add(order < 0 ? list[added++] : list[removed--]);
            }
        }
        listed = kept.size();
        kept.getElements(0, list, 0, listed);
    }
}
