package io.groundswell.algorithms.reach.oneshot;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeTable;
import io.groundswell.algorithms.reach.counter.HllEstimator;
import io.groundswell.algorithms.reach.counter.Registers;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's tool for computing a node's counter: the union of the node itself and its successors' counters at the hop
 * below. It takes 9 bytes for each node of the graph.
 *
 * <p>A run often ends within a second, so it matters how soon the JIT has compiled this code. Each loop is therefore a small
 * method over plain arrays. The Vector API and {@code VarHandle}s are as fast in the end, but are slow for much longer.
 */
final class CounterMerger {
    /** The number of recent counters that a new one is compared with. It is a power of two. */
    private static final int RECENT = 1 << 12;

    private final SuccessorLists graph;
    private final NodeTokens tokens;
    private final HllEstimator estimator;

    /** The distinct members of the exact counters merged so far are the first {@link #count} of these. */
    private final int[] members;

    /** Indexed by node: 1 if it is among those members, or else 0. */
    private final byte[] isMember;

    /** Indexed by holder: the last node, plus one, that merged its counter. It is emptied for each hop. */
    private final int[] mergedBy;

    private final long[] registers;

    /** Holders of recent counters, each at the hash of its counter. */
    private final int[] recent = new int[RECENT];

    private int count;
    private boolean dense;
    private long weight;

    CounterMerger(SuccessorLists graph, NodeTokens tokens, HllEstimator estimator) {
        this.graph = graph;
        this.tokens = tokens;
        this.estimator = estimator;
        members = new int[graph.nodes() + 1];
        isMember = new byte[graph.nodes()];
        mergedBy = new int[graph.nodes()];
        registers = new long[estimator.registers / Long.BYTES];
    }

    void startHop() {
        Arrays.fill(mergedBy, 0);
        Arrays.fill(recent, NodeTable.NONE);
    }

    /**
     * Computes a node's counter, and returns the size of its set, negated if that is an estimate.
     *
     * @param below the counters at the hop below, or null at hop 1
     * @param into where the counter is stored, or null if only its size is needed
     */
    int compute(int node, @Nullable SharedCounters below, @Nullable SharedCounters into) {
        count = 0;
        dense = false;
        addMember(tokens.members[node]);
        if (below == null) {
            addSuccessors(node);
        } else {
            mergeSuccessors(node, below);
        }
        if (!dense && count > estimator.maxTokens) {
            Arrays.fill(registers, 0);
            dense = true;
        }
        if (dense) {
            raiseByMembers();
            weight = HllEstimator.weightOfWords(registers);
        }
        if (into != null) {
            store(node, into);
        }
        clearMembers();
        return dense ? -estimator.estimate(weight) : count;
    }

    private void addMember(int member) {
        members[count] = member;
        count += 1 - isMember[member];
        isMember[member] = 1;
    }

    private void addSuccessors(int node) {
        for (int cell = graph.starts[node], end = graph.starts[node + 1]; cell < end; cell++) {
            addMember(tokens.members[graph.targets[cell]]);
        }
    }

    private void mergeSuccessors(int node, SharedCounters below) {
        for (int cell = graph.starts[node], end = graph.starts[node + 1]; cell < end; cell++) {
            int holder = below.holders[graph.targets[cell]];
            if (mergedBy[holder] != node + 1) {
                mergedBy[holder] = node + 1;
                int[] exact = below.members[holder];
                if (exact != null) {
                    addMembers(exact);
                } else if (dense) {
                    raise(registers, requireNonNull(below.registers[holder]));
                } else {
                    System.arraycopy(requireNonNull(below.registers[holder]), 0, registers, 0, registers.length);
                    dense = true;
                }
            }
        }
    }

    /** Whether a member is new cannot be predicted, so the loop has no branch. */
    private void addMembers(int[] exact) {
        int[] list = members;
        byte[] known = isMember;
        int end = count;
        for (int member : exact) {
            list[end] = member;
            end += 1 - known[member];
            known[member] = 1;
        }
        count = end;
    }

    /** The JIT turns this loop into vector instructions, as long as both arrays have the same index. */
    private static void raise(long[] into, long[] other) {
        for (int i = 0; i < into.length; i++) {
            long a = into[i];
            long b = other[i];
            long keep = ((a | Registers.TOP_BITS) - b) & Registers.TOP_BITS;
            into[i] = b ^ ((a ^ b) & (keep - (keep >>> 7)));
        }
    }

    private void raiseByMembers() {
        long[] words = registers;
        int[] ranks = tokens.ranks;
        for (int i = 0; i < count; i++) {
            int entry = ranks[members[i]];
            int register = entry >>> NodeTokens.RANK_BITS;
            int shift = (register & 7) * Byte.SIZE;
            long word = words[register >>> 3];
            int gain = (entry & 0xFF) - ((int) (word >>> shift) & 0xFF);
            words[register >>> 3] = word + ((long) (gain & ~(gain >> 31)) << shift);
        }
    }

    private void store(int node, SharedCounters into) {
        int slot = (int) HashCommon.mix(dense ? weight : hashOfMembers()) & (RECENT - 1);
        int holder = recent[slot];
        if (holder == NodeTable.NONE
                || !(dense ? Arrays.equals(registers, into.registers[holder]) : hasMembers(into.members[holder]))) {
            holder = node;
            recent[slot] = node;
            if (dense) {
                into.registers[node] = Arrays.copyOf(registers, registers.length);
            } else {
                into.members[node] = Arrays.copyOf(members, count);
            }
        }
        into.holders[node] = holder;
    }

    /** The hash does not depend on the members' order. */
    private long hashOfMembers() {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += members[i];
        }
        return ((long) sum << Integer.SIZE) | count;
    }

    private boolean hasMembers(int @Nullable [] exact) {
        if (exact == null || exact.length != count) {
            return false;
        }
        for (int member : exact) {
            if (isMember[member] == 0) {
                return false;
            }
        }
        return true;
    }

    private void clearMembers() {
        for (int i = 0; i < count; i++) {
            isMember[members[i]] = 0;
        }
    }
}
