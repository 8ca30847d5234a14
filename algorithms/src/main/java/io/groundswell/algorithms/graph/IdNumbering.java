package io.groundswell.algorithms.graph;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.Objects;

/**
 * Numbers ids in the order in which they first appear. An id is given as a range of bytes, and no object is made unless it
 * is new.
 *
 * <p>An id is looked up by its <em>key</em>. The key of a decimal number of up to 18 digits is that number. Any other id has a
 * negative hash as its key. Small numbers index an array, which keeps the locality that most published graphs have in their
 * numbering. All other keys go into a hash table.
 */
final class IdNumbering {
    private static final int MAX_DIGITS = 18;

    /** The array for small numbers grows up to this length, at which it takes 64 MiB. A small heap gets a shorter one. */
    private static final int SMALL_NUMBERS =
            Integer.highestOneBit((int) Math.min(1 << 24, Runtime.getRuntime().maxMemory() / 128));

    private NodeId[] ids = new NodeId[16];
    private int size;

    /** Indexed by small number: its node plus one, or 0. */
    private int[] byNumber = new int[16];

    /** A linear-probing hash table. Each slot is two longs: a key, and its node plus one, which is 0 if the slot is free. */
    private long[] slots = new long[32];

    private int slotsUsed;

    static long key(byte[] bytes, int start, int end) {
        // With a leading zero, the id would have the same number as another.
        if (end == start || end - start > MAX_DIGITS || (bytes[start] == '0' && end - start > 1)) {
            return hash(bytes, start, end);
        }
        long number = 0;
        for (int at = start; at < end; at++) {
            int digit = bytes[at] - '0';
            if (digit < 0 || digit > 9) {
                return hash(bytes, start, end);
            }
            number = 10 * number + digit;
        }
        return number;
    }

    /** The index of the id in a range of bytes, which has this {@link #key}. */
    int intern(long key, byte[] bytes, int start, int end) {
        if (key >= 0 && key < byNumber.length && byNumber[(int) key] != 0) {
            return byNumber[(int) key] - 1;
        }
        return key >= 0 && key < SMALL_NUMBERS
                ? addSmallNumber((int) key, bytes, start, end)
                : internByHash(key, bytes, start, end);
    }

    int size() {
        return size;
    }

    NodeId id(int node) {
        return ids[Objects.checkIndex(node, size)];
    }

    /** FNV-1a, with the sign bit set. */
    private static long hash(byte[] bytes, int start, int end) {
        long hash = 0xCBF2_9CE4_8422_2325L;
        for (int at = start; at < end; at++) {
            hash = (hash ^ (bytes[at] & 0xFF)) * 0x100_0000_01B3L;
        }
        return hash | Long.MIN_VALUE;
    }

    private int addSmallNumber(int number, byte[] bytes, int start, int end) {
        if (number >= byNumber.length) {
            byNumber = Arrays.copyOf(byNumber, 2 * Integer.highestOneBit(number));
        }
        byNumber[number] = size + 1;
        return add(bytes, start, end);
    }

    private int internByHash(long key, byte[] bytes, int start, int end) {
        int slot = home(key);
        for (; slots[slot + 1] != 0; slot = after(slot)) {
            int node = (int) slots[slot + 1] - 1;
            if (slots[slot] == key && (key >= 0 || spells(ids[node], bytes, start, end))) {
                return node;
            }
        }
        slots[slot] = key;
        slots[slot + 1] = size + 1L;
        if (++slotsUsed > slots.length / 3) {
            rehash();
        }
        return add(bytes, start, end);
    }

    private static boolean spells(NodeId id, byte[] bytes, int start, int end) {
        if (id.length() != end - start) {
            return false;
        }
        for (int at = start; at < end; at++) {
            if (id.byteAt(at - start) != bytes[at]) {
                return false;
            }
        }
        return true;
    }

    private int add(byte[] bytes, int start, int end) {
        if (size == ids.length) {
            ids = Arrays.copyOf(ids, 2 * size);
        }
        ids[size] = NodeId.fromUtf8(bytes, start, end - start);
        return size++;
    }

    private int home(long key) {
        return (int) HashCommon.mix(key) & (slots.length - 2);
    }

    private int after(int slot) {
        return (slot + 2) & (slots.length - 2);
    }

    private void rehash() {
        long[] old = slots;
        slots = new long[Math.multiplyExact(2, old.length)];
        for (int from = 0; from < old.length; from += 2) {
            if (old[from + 1] != 0) {
                int slot = home(old[from]);
                while (slots[slot + 1] != 0) {
                    slot = after(slot);
                }
                slots[slot] = old[from];
                slots[slot + 1] = old[from + 1];
            }
        }
    }
}
