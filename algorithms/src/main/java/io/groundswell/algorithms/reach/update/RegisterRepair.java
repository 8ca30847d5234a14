package io.groundswell.algorithms.reach.update;

import io.groundswell.algorithms.graph.Adjacency;
import io.groundswell.algorithms.reach.counter.CounterPrefetcher;
import io.groundswell.algorithms.reach.counter.Counters;
import io.groundswell.algorithms.reach.counter.HllEstimator;
import io.groundswell.algorithms.reach.counter.HopCounters;
import io.groundswell.algorithms.reach.counter.Registers;
import io.groundswell.algorithms.reach.counter.Tokens;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Finds the right values for the registers of one dense counter after a loss.
 *
 * <p>A register is a <em>suspect</em> if a rank at least as high as its own was lost. A successor <em>supports</em> a
 * suspect if its counter still has that rank. The successors are read in groups until every suspect is supported, and
 * the fewer suspects are left, the less is read of each. A suspect that nothing supports falls to the highest rank that
 * was found.
 */
final class RegisterRepair {
    /** Searching an exact counter for one register costs about as much as reading this many of its tokens. */
    private static final int TOKENS_PER_SEARCH = 8;

    /** Looking one register up in a dense counter costs about as much as merging this many. */
    private static final int REGISTERS_PER_SEARCH = 32;

    /** The first group of successors is small, since one of them often supports every suspect. Each next is larger. */
    private static final int FIRST_GROUP = 2;

    private static final int LARGEST_GROUP = 32;

    /** Up to this many suspects are looked up one by one, through the {@link RankCache}. */
    private static final int FEW = 8;

    private final Counters counters;
    private final HllEstimator estimator;
    private final RegisterSetter setter;
    private final CounterPrefetcher prefetcher;
    private final RankCache ranks;
    private final IntArrayList group = new IntArrayList();

    private byte[] page = {};
    private int offset;

    /** Indexed by register: the highest rank found so far. It means nothing for a register that is not a suspect. */
    private final byte[] found;

    /** Indexed by register: 1 for a suspect, and 0 for any other. */
    private final byte[] listed;

    private final int[] suspects;
    private int count;

    /** Takes a register that nothing supports any more, and its new, lower rank. */
    interface RegisterSetter {
        void set(int register, int rank);
    }

    RegisterRepair(Counters counters, RankCache ranks, RegisterSetter setter) {
        this.counters = counters;
        this.estimator = counters.estimator;
        this.ranks = ranks;
        this.setter = setter;
        this.prefetcher = new CounterPrefetcher(counters);
        this.found = new byte[estimator.registers];
        this.listed = new byte[estimator.registers];
        this.suspects = new int[estimator.registers];
    }

    void begin(byte[] counterPage, int counterOffset) {
        page = counterPage;
        offset = counterOffset;
    }

    void add(int register) {
        if (listed[register] == 0 && page[offset + register] != 0) {
            listed[register] = 1;
            found[register] = 0;
            suspects[count++] = register;
        }
    }

    /**
     * Checks every suspect against the node's own token and its successors, and lowers those that are not supported.
     */
    void repair(int node, int hop) {
        if (count == 0) {
            return;
        }
        if (hop == 1) {
            readDerived(node, hop);
            dropSupported();
        } else {
            searchSuccessors(node, hop);
        }
        for (int i = 0; i < count; i++) {
            setter.set(suspects[i], found[suspects[i]]);
            listed[suspects[i]] = 0;
        }
        count = 0;
    }

    private void searchSuccessors(int node, int hop) {
        Adjacency out = counters.graph.out();
        readToken(counters.nodes.token(node));
        // The node's own counter at the hop below often supports a suspect. But no other node has just read it, so a
        // few registers of a few successors are quicker to come by.
        if ((count > FEW || out.size(node) > 2 * LARGEST_GROUP) && counters.includesHopBelow(node, hop)) {
            read(node, hop - 1);
            dropSupported();
        }
        int size = FIRST_GROUP;
        for (int first = out.start(node), end = out.end(node); first < end && count > 0; ) {
            int last = first + Math.min(size, end - first);
            if (count > FEW) {
                readGroup(out, first, last, hop - 1);
            } else {
                for (int i = 0; i < count; i++) {
                    raise(suspects[i], ranks.highest(out, first, last, suspects[i]));
                }
            }
            dropSupported();
            first = last;
            size = Math.min(4 * size, LARGEST_GROUP);
        }
    }

    private void readGroup(Adjacency out, int first, int last, int hop) {
        group.clear();
        for (int cell = first; cell < last; cell++) {
            group.add(out.neighbour(cell));
        }
        prefetcher.counters(hop, group);
        for (int i = 0; i < group.size(); i++) {
            read(group.getInt(i), hop);
        }
    }

    private void read(int node, int hop) {
        HopCounters stored = counters.atHop(hop);
        int slot = stored.slot(node);
        if (slot != HopCounters.NO_SLOT) {
            readRegisters(stored.page(slot), stored.offset(slot));
            return;
        }
        int[] tokens = stored.tokens(node);
        if (tokens != null) {
            readTokens(tokens);
        } else {
            readDerived(node, hop);
        }
    }

    private void readDerived(int node, int hop) {
        readToken(counters.nodes.token(node));
        Adjacency out = counters.graph.out();
        for (int cell = out.start(node), end = out.end(node); cell < end; cell++) {
            if (hop == 1) {
                readToken(counters.nodes.token(out.neighbour(cell)));
            } else {
                read(out.neighbour(cell), hop - 1);
            }
        }
    }

    private void readRegisters(byte[] other, int otherOffset) {
        if (count * REGISTERS_PER_SEARCH > estimator.registers) {
            Registers.merge(found, other, otherOffset);
            return;
        }
        for (int i = 0; i < count; i++) {
            raise(suspects[i], other[otherOffset + suspects[i]]);
        }
    }

    private void readTokens(int[] tokens) {
        if (count * TOKENS_PER_SEARCH >= Tokens.count(tokens)) {
            for (int i = Tokens.START, end = Tokens.end(tokens); i < end; i++) {
                readToken(tokens[i]);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            raise(suspects[i], estimator.rankIn(tokens, suspects[i]));
        }
    }

    private void readToken(int token) {
        raise(estimator.register(token), estimator.rank(token));
    }

    private void raise(int register, int rank) {
        found[register] = (byte) Math.max(found[register], rank);
    }

    /** The loop has no branch, because whether a suspect is supported cannot be predicted. */
    private void dropSupported() {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int register = suspects[i];
            int unsupported = (found[register] - page[offset + register]) >>> 31;
            listed[register] = (byte) unsupported;
            suspects[kept] = register;
            kept += unsupported;
        }
        count = kept;
    }
}
