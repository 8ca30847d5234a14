package io.groundswell.algorithms.reach.counter;

import java.util.stream.IntStream;

/**
 * Maps tokens to HyperLogLog registers, and estimates the size of a set from its registers.
 *
 * <p>The first p bits of a 32-bit token pick its register, in such a way that tokens sorted as signed ints are also
 * sorted by register. The token's rank is the position of the first set bit among the remaining bits.
 *
 * <p>The estimator is Ertl's improved raw estimator ("New cardinality estimation algorithms for HyperLogLog sketches",
 * 2017). It departs from the paper in two ways. It adds a first-order bias correction, for counters with few registers.
 * And it leaves out the term for saturated registers, which matters only beyond about 400 million nodes.
 *
 * <p>All that the estimator needs from the registers is one long, the counter's <em>weight</em>. Its bits from 46 up
 * count the empty registers. Its lower bits hold the sum of 2^(29 - rank) over the other registers. The weight is an
 * integer sum, so it is the same in whichever order the registers changed.
 */
public final class HllEstimator {
    private static final int EMPTY_SHIFT = 46;
    private static final int TOP_RANK = 29;
    private static final long[] WEIGHTS = IntStream.range(0, 32)
            .mapToLong(rank -> rank == 0 ? 1L << EMPTY_SHIFT : (1L << TOP_RANK) >> rank)
            .toArray();
    /** The combined weight of two registers, indexed by their two 5-bit ranks side by side. */
    private static final long[] PAIRS = IntStream.range(0, 1024)
            .mapToLong(pair -> WEIGHTS[pair & 31] + WEIGHTS[pair >>> 5])
            .toArray();

    private static final double Z_95 = 1.96;

    public final int registers;
    /** The most tokens in an exact counter. They take as many bytes as the registers would. */
    public final int maxTokens;

    private final int bits;

    /** This table and the next are indexed by the number of empty registers. */
    private final double[] sigma;

    private final double[] bias;

    public HllEstimator(int bits) {
        this.bits = bits;
        this.registers = 1 << bits;
        this.maxTokens = registers / 4;
        this.sigma = IntStream.range(0, registers)
                .mapToDouble(empty -> registers * sigma((double) empty / registers))
                .toArray();
        // The bias is 1.079/m when no register is empty (Flajolet and others), and about half that when most are.
        this.bias = IntStream.range(0, registers)
                .mapToDouble(empty -> 1 + (1.079 - 0.55 * empty / registers) / registers)
                .toArray();
    }

    public int register(int token) {
        return (token ^ Integer.MIN_VALUE) >>> (32 - bits);
    }

    public int rank(int token) {
        return Integer.numberOfLeadingZeros((token << bits) | (1 << (bits - 1))) + 1;
    }

    /**
     * The rank that a register would have if an exact counter were made dense. That is the rank of the least token that
     * maps to the register, or 0 if none does.
     */
    public int rankIn(int[] tokens, int register) {
        int at = Tokens.place(tokens, (register << (32 - bits)) ^ Integer.MIN_VALUE);
        return at < Tokens.end(tokens) && register(tokens[at]) == register ? rank(tokens[at]) : 0;
    }

    /**
     * A made-up token that has this register and rank. With it, one list of ints can describe changes to both exact and
     * dense counters.
     */
    public int syntheticToken(int register, int rank) {
        return ((register << (32 - bits)) ^ Integer.MIN_VALUE) | ((1 << (32 - bits)) >>> rank);
    }

    public static long weight(int rank) {
        return WEIGHTS[rank & 31];
    }

    public long weight(byte[] page, int offset) {
        long weight = 0;
        for (int i = 0; i < registers; i += 8) {
            weight += weightOfEight(Registers.word(page, offset + i));
        }
        return weight;
    }

    /** The weight of a counter that has eight registers in each long. */
    public static long weightOfWords(long[] words) {
        long weight = 0;
        for (long word : words) {
            weight += weightOfEight(word);
        }
        return weight;
    }

    /** The combined weight of the eight registers in a long. */
    public static long weightOfEight(long word) {
        long pairs = (word & 0x001F_001F_001F_001FL) | ((word >>> 3) & 0x03E0_03E0_03E0_03E0L);
        return PAIRS[(int) pairs & 1023]
                + PAIRS[(int) (pairs >>> 16) & 1023]
                + PAIRS[(int) (pairs >>> 32) & 1023]
                + PAIRS[(int) (pairs >>> 48) & 1023];
    }

    /**
     * Whether a dense counter's set might be small enough to be exact. A set has at least as many tokens as it fills
     * registers, so it cannot be exact if it fills more than {@link #maxTokens}.
     */
    public boolean mightBeExact(long weight) {
        return filledBeyondExact(weight) < 0;
    }

    /** A number that is negative exactly if {@link #mightBeExact} is true, for loops that must not branch. */
    public int filledBeyondExact(long weight) {
        return registers - (int) (weight >>> EMPTY_SHIFT) - maxTokens - 1;
    }

    /** The estimated size of a dense counter's set. */
    public int estimate(long weight) {
        return (int) Math.min(Integer.MAX_VALUE, Math.max(maxTokens + 1, Math.round(unroundedEstimate(weight))));
    }

    /** The estimated size of any set but the empty one, also of one that is small enough to be counted. */
    public double unroundedEstimate(long weight) {
        int empty = (int) (weight >>> EMPTY_SHIFT);
        double sum = sigma[empty] + (double) (weight & ((1L << EMPTY_SHIFT) - 1)) / (1L << TOP_RANK);
        return 0.7213475204444817 * registers * registers / (sum * bias[empty]);
    }

    public long low(long estimate) {
        return Math.max(maxTokens + 1, (long) (estimate / (1 + Z_95 * relativeError(estimate))));
    }

    public long high(long estimate) {
        return (long) Math.ceil(estimate / (1 - Z_95 * relativeError(estimate)));
    }

    /** The standard error climbs from linear counting's 0.71/√m to HyperLogLog's 1.04/√m as the registers fill. */
    private double relativeError(long estimate) {
        double load = (double) estimate / registers;
        return (0.71 + 0.33 * load / (load + 3)) / Math.sqrt(registers);
    }

    private static double sigma(double emptyShare) {
        double power = emptyShare;
        double sum = emptyShare;
        double before = -1;
        for (double factor = 1; sum != before; factor *= 2) {
            before = sum;
            power *= power;
            sum += power * factor;
        }
        return sum;
    }
}
