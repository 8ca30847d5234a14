package io.groundswell.algorithms.reach;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A counter under construction. It is exact until it holds too many tokens or takes in a dense counter.
 *
 * <p>Tokens go into a linear-probing table at their register's position. They are uniform, so the table reads out almost
 * sorted.
 */
final class Union {
    private static final byte EXACT = 0;
    private static final byte DENSE = 1;

    private final Precision precision;
    private final int[] table;
    private final long[] occupied;
    private final int[] sorted;
    private final byte[] registers;
    private int count;
    private boolean dense;
    private long weight;

    Union(Precision precision) {
        this.precision = precision;
        this.table = new int[precision.registers + precision.maxTokens + 1];
        this.occupied = new long[(table.length + 63) / 64];
        this.sorted = new int[precision.maxTokens + 1];
        this.registers = new byte[precision.registers];
    }

    void clear() {
        Arrays.fill(occupied, 0);
        count = 0;
        dense = false;
    }

    void add(int token) {
        int register = precision.register(token);
        if (dense) {
            registers[register] = (byte) Math.max(registers[register], precision.rank(token));
            return;
        }
        int slot = register;
        for (; (occupied[slot >>> 6] & (1L << slot)) != 0; slot++) {
            if (table[slot] == token) {
                return;
            }
        }
        occupied[slot >>> 6] |= 1L << slot;
        table[slot] = token;
        if (++count > precision.maxTokens) {
            makeDense();
        }
    }

    void add(int[] tokens) {
        for (int token : tokens) {
            add(token);
        }
    }

    void add(byte[] page, int offset) {
        if (dense) {
            Registers.merge(registers, page, offset);
        } else {
            System.arraycopy(page, offset, registers, 0, registers.length);
            foldTokensIn();
        }
    }

    void makeDense() {
        if (!dense) {
            Arrays.fill(registers, (byte) 0);
            foldTokensIn();
        }
    }

    /** Ends the construction. Only then may the counter be read. */
    void finish() {
        if (dense) {
            weight = precision.weight(registers, 0);
            return;
        }
        list();
        for (int i = 1; i < count; i++) {
            int token = sorted[i];
            int at = i;
            for (; at > 0 && sorted[at - 1] > token; at--) {
                sorted[at] = sorted[at - 1];
            }
            sorted[at] = token;
        }
    }

    boolean isDense() {
        return dense;
    }

    /** An exact counter's tokens are the first {@link #count} of these. */
    int[] tokens() {
        return sorted;
    }

    int count() {
        return count;
    }

    byte[] registers() {
        return registers;
    }

    long weight() {
        return weight;
    }

    /** The set's size; negated if it is an estimate. */
    int signedSize() {
        return dense ? -precision.estimate(weight) : count;
    }

    /** Byte 0 and the tokens, big-endian; or byte 1 and the registers. */
    byte[] toBytes() {
        if (dense) {
            return ByteBuffer.allocate(1 + registers.length)
                    .put(DENSE)
                    .put(registers)
                    .array();
        }
        ByteBuffer bytes = ByteBuffer.allocate(1 + 4 * count).put(EXACT);
        bytes.asIntBuffer().put(sorted, 0, count);
        return bytes.array();
    }

    /** Adds a counter in the form of {@link #toBytes}. */
    void addEncoded(byte[] bytes) {
        if (bytes[0] == DENSE) {
            add(bytes, 1);
            return;
        }
        for (ByteBuffer tokens = ByteBuffer.wrap(bytes, 1, bytes.length - 1); tokens.hasRemaining(); ) {
            add(tokens.getInt());
        }
    }

    private void foldTokensIn() {
        list();
        dense = true;
        for (int i = 0; i < count; i++) {
            add(sorted[i]);
        }
    }

    private void list() {
        int at = 0;
        for (int word = 0; at < count; word++) {
            for (long bits = occupied[word]; bits != 0; bits &= bits - 1) {
                sorted[at++] = table[(word << 6) + Long.numberOfTrailingZeros(bits)];
            }
        }
    }
}
