package io.groundswell.algorithms.reach.update;

import io.groundswell.algorithms.graph.Adjacency;
import io.groundswell.algorithms.reach.counter.CounterBuilder;
import io.groundswell.algorithms.reach.counter.Counters;
import io.groundswell.algorithms.reach.counter.HllEstimator;
import io.groundswell.algorithms.reach.counter.HopCounters;
import io.groundswell.algorithms.reach.counter.Registers;
import io.groundswell.algorithms.reach.counter.Tokens;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Changes one dense counter in place, register by register. Call {@link #begin}, report every gain, then every loss,
 * call {@link #repair} if there were losses, and end with {@link #finish} or {@link #undo}.
 */
final class DenseEdit {
    private final Counters counters;
    private final HllEstimator estimator;
    private final CounterBuilder derived;
    private final RegisterRepair repair;

    private byte[] page = {};
    private int offset;
    private long weight;

    /** Indexed by register: its value before this edit plus one, or 0 if it has not been edited. */
    private final byte[] original;

    private final IntArrayList edited = new IntArrayList();

    DenseEdit(Counters counters, RankCache ranks) {
        this.counters = counters;
        this.estimator = counters.estimator;
        this.derived = new CounterBuilder(estimator);
        this.repair = new RegisterRepair(counters, ranks, this::set);
        this.original = new byte[estimator.registers];
    }

    void begin(HopCounters stored, int slot) {
        page = stored.page(slot);
        offset = stored.offset(slot);
        weight = 0;
        repair.begin(page, offset);
    }

    void gain(int token) {
        int register = estimator.register(token);
        int rank = estimator.rank(token);
        if (rank > page[offset + register]) {
            set(register, rank);
        }
    }

    void lose(int token) {
        int register = estimator.register(token);
        if (estimator.rank(token) >= page[offset + register]) {
            repair.add(register);
        }
    }

    /** Reports everything in another node's counter as gained, or as lost. */
    void takeWhole(int node, int hop, boolean gaining) {
        if (hop == 1 && counters.isDerived(node, hop)) {
            Adjacency out = counters.graph.out();
            for (int cell = out.start(node), end = out.end(node); cell < end; cell++) {
                takeToken(counters.nodes.token(out.neighbour(cell)), gaining);
            }
            takeToken(counters.nodes.token(node), gaining);
        } else if (counters.isDerived(node, hop)) {
            counters.read(derived, node, hop);
            if (derived.isDense()) {
                takeRegisters(derived.registers(), 0, gaining);
            } else {
                takeTokens(derived.tokens(), 0, derived.count(), gaining);
            }
        } else if (hop > 0 && counters.atHop(hop).has(node)) {
            HopCounters stored = counters.atHop(hop);
            int[] tokens = stored.tokens(node);
            if (tokens == null) {
                takeRegisters(stored.page(stored.slot(node)), stored.offset(stored.slot(node)), gaining);
            } else {
                takeTokens(tokens, Tokens.START, Tokens.end(tokens), gaining);
            }
        } else {
            takeToken(counters.nodes.token(node), gaining);
        }
    }

    /**
     * Lowers each register that a loss may have affected to the highest rank among the node's own token and its
     * successors.
     */
    void repair(int node, int hop) {
        repair.repair(node, hop);
    }

    /** How much the edit has changed the counter's weight, as {@link HllEstimator} defines it. */
    long weightChange() {
        return weight;
    }

    /** Ends the edit, and tells whether a register changed. The change is recorded unless {@code changes} is null. */
    boolean finish(int node, @Nullable Changes changes) {
        int flags = 0;
        for (int i = 0; i < edited.size(); i++) {
            int register = edited.getInt(i);
            int before = original[register] - 1;
            int after = page[offset + register];
            original[register] = 0;
            if (after != before) {
                flags |= after > before ? Changes.DENSE : Changes.DENSE | Changes.SHRANK;
                if (changes != null) {
                    (after > before ? changes.gains : changes.losses)
                            .add(estimator.syntheticToken(register, Math.max(before, after)));
                }
            }
        }
        edited.clear();
        if (flags != 0 && changes != null) {
            changes.close(node, flags);
        }
        return flags != 0;
    }

    /** Ends the edit with the counter as it was. */
    void undo() {
        for (int i = 0; i < edited.size(); i++) {
            int register = edited.getInt(i);
            page[offset + register] = (byte) (original[register] - 1);
            original[register] = 0;
        }
        edited.clear();
    }

    private void takeToken(int token, boolean gaining) {
        if (gaining) {
            gain(token);
        } else {
            lose(token);
        }
    }

    private void takeTokens(int[] tokens, int from, int to, boolean gaining) {
        for (int i = from; i < to; i++) {
            takeToken(tokens[i], gaining);
        }
    }

    private void takeRegisters(byte[] other, int otherOffset, boolean gaining) {
        for (int i = 0; i < estimator.registers; i += 8) {
            long mine = Registers.word(page, offset + i);
            long theirs = Registers.word(other, otherOffset + i);
            long hits =
                    gaining ? Registers.atLeast(mine, theirs) ^ Registers.TOP_BITS : Registers.atLeast(theirs, mine);
            for (; hits != 0; hits &= hits - 1) {
                int register = i + (Long.numberOfTrailingZeros(hits) >>> 3);
                if (gaining) {
                    set(register, other[otherOffset + register]);
                } else {
                    repair.add(register);
                }
            }
        }
    }

    private void set(int register, int rank) {
        int before = page[offset + register];
        if (original[register] == 0) {
            original[register] = (byte) (before + 1);
            edited.add(register);
        }
        page[offset + register] = (byte) rank;
        weight += HllEstimator.weight(rank) - HllEstimator.weight(before);
    }
}
