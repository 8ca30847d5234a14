package io.groundswell.algorithms.reach.update;

import io.groundswell.algorithms.graph.NodeSet;
import io.groundswell.algorithms.reach.counter.CounterBuilder;
import io.groundswell.algorithms.reach.counter.HllEstimator;
import io.groundswell.algorithms.reach.counter.Registers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * How the counters of one hop changed in a batch: for each changed node, the tokens gained and the tokens lost. A
 * change to a register is recorded as a {@linkplain HllEstimator#syntheticToken synthetic token}.
 *
 * <p>Both lists may hold more than really changed, without harm. Merging a token that is already there has no effect. A
 * loss only makes the predecessors check the register again. And a gain that is no longer true is always listed with
 * the loss that undoes it.
 */
final class Changes {
    /**
     * Flag: the counter is dense, so a counter that merges it must become dense. The lists may hold synthetic tokens.
     */
    static final int DENSE = 1;
    /** Flag: the set may have lost members, even if no register shows it. */
    static final int SHRANK = 2;
    /** Flag: the lists may hold synthetic tokens in place of real ones, although the counter need not be dense now. */
    static final int BY_REGISTER = 4;

    final IntArrayList gains = new IntArrayList();
    final IntArrayList losses = new IntArrayList();

    private final HllEstimator estimator;
    private final byte[] oldRegisters;
    private final byte[] newRegisters;
    /** Four ints per change: the node, the flags, the end of its gains and the end of its losses. */
    private final IntArrayList entries = new IntArrayList();

    Changes(HllEstimator estimator) {
        this.estimator = estimator;
        this.oldRegisters = new byte[estimator.registers];
        this.newRegisters = new byte[estimator.registers];
    }

    int size() {
        return entries.size() / 4;
    }

    int node(int change) {
        return entries.getInt(4 * change);
    }

    int flags(int change) {
        return entries.getInt(4 * change + 1);
    }

    /** A change's gains run from here up to the start of the next change's. */
    int gainsStart(int change) {
        return change == 0 ? 0 : entries.getInt(4 * change - 2);
    }

    int lossesStart(int change) {
        return change == 0 ? 0 : entries.getInt(4 * change - 1);
    }

    /** Whether the change cannot be read as real tokens gained and lost. */
    boolean isByRegister(int change) {
        return (flags(change) & (DENSE | BY_REGISTER)) != 0;
    }

    boolean onlyGains(int change) {
        return (flags(change) & SHRANK) == 0 && lossesStart(change) == lossesStart(change + 1);
    }

    /** Ends a node's change, made of the gains and losses added since the last one. */
    void close(int node, int flags) {
        entries.add(node);
        entries.add(flags);
        entries.add(gains.size());
        entries.add(losses.size());
    }

    void addAll(Changes more) {
        int first = entries.size();
        entries.addElements(first, more.entries.elements(), 0, more.entries.size());
        int[] cells = entries.elements();
        for (int at = first; at < entries.size(); at += 4) {
            cells[at + 2] += gains.size();
            cells[at + 3] += losses.size();
        }
        gains.addAll(more.gains);
        losses.addAll(more.losses);
    }

    void clear() {
        clear(entries);
        clear(gains);
        clear(losses);
    }

    private static void clear(IntArrayList list) {
        list.clear();
        list.trim(NodeSet.RETAINED_CAPACITY);
    }

    /** Records the difference between a node's old counter and its new one. Both must be finished, and must differ. */
    void recordStep(int node, CounterBuilder before, CounterBuilder after) {
        int lossesBefore = losses.size();
        if (!before.isDense() && !after.isDense()) {
            addMissing(after, before, gains);
            addMissing(before, after, losses);
        } else {
            byte[] from = registersOf(before, oldRegisters);
            byte[] to = registersOf(after, newRegisters);
            addHigher(from, to, losses);
            if (after.isDense()) {
                addHigher(to, from, gains);
            } else {
                addWhole(after, gains);
            }
        }
        boolean shrank = losses.size() > lossesBefore || (before.isDense() && !after.isDense());
        close(node, (after.isDense() ? DENSE : 0) | (before.isDense() ? BY_REGISTER : 0) | (shrank ? SHRANK : 0));
    }

    void addWhole(CounterBuilder counter, IntArrayList to) {
        if (counter.isDense()) {
            Arrays.fill(oldRegisters, (byte) 0);
            addHigher(counter.registers(), oldRegisters, to);
        } else {
            to.addElements(to.size(), counter.tokens(), 0, counter.count());
        }
    }

    private static void addMissing(CounterBuilder these, CounterBuilder from, IntArrayList to) {
        int at = 0;
        for (int i = 0; i < these.count(); i++) {
            int token = these.tokens()[i];
            while (at < from.count() && from.tokens()[at] < token) {
                at++;
            }
            if (at == from.count() || from.tokens()[at] != token) {
                to.add(token);
            }
        }
    }

    private void addHigher(byte[] these, byte[] than, IntArrayList to) {
        for (int i = 0; i < these.length; i += 8) {
            long higher = Registers.atLeast(Registers.word(than, i), Registers.word(these, i)) ^ Registers.TOP_BITS;
            for (; higher != 0; higher &= higher - 1) {
                int register = i + (Long.numberOfTrailingZeros(higher) >>> 3);
                to.add(estimator.syntheticToken(register, these[register]));
            }
        }
    }

    private byte[] registersOf(CounterBuilder counter, byte[] scratch) {
        if (counter.isDense()) {
            return counter.registers();
        }
        Arrays.fill(scratch, (byte) 0);
        for (int i = 0; i < counter.count(); i++) {
            int token = counter.tokens()[i];
            int register = estimator.register(token);
            scratch[register] = (byte) Math.max(scratch[register], estimator.rank(token));
        }
        return scratch;
    }
}
