package io.groundswell.algorithms.reach.update;

import io.groundswell.algorithms.graph.Adjacency;
import io.groundswell.algorithms.reach.counter.CounterBuilder;
import io.groundswell.algorithms.reach.counter.Counters;
import io.groundswell.algorithms.reach.counter.Tokens;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;

/**
 * Finds which tokens one node's set has really lost, without computing the set again.
 *
 * <p>A token is a <em>suspect</em> if it was in a successor that the batch removed, or if a successor has lost it. A
 * successor <em>supports</em> a suspect if its counter still has the token. The search ends as soon as every suspect is
 * supported, which in a clustered graph is mostly at the node's own counter of the hop below, or at its first
 * successors. {@link RegisterRepair} does the same for the registers of a dense counter.
 */
final class TokenRepair {
    /** Searching an exact counter for one token costs about as much as reading this many of its tokens. */
    private static final int TOKENS_PER_SEARCH = 8;

    /** With up to this many suspects, a derived counter at hop 1 is searched once for each, through the cache. */
    private static final int FEW = 3;

    private final Counters counters;
    private final Causes causes;
    private final Changes below;
    private final MembershipCache firstHop;
    private final CounterBuilder removed;

    /** The suspects that nothing has supported yet. The table is mostly empty, so that a miss takes one probe. */
    private final IntOpenHashSet open;

    /** The open suspects, and until the next {@link #dropSupported} also some that are supported. */
    private final IntArrayList suspects = new IntArrayList();

    TokenRepair(Counters counters, Causes causes, Changes below) {
        this.counters = counters;
        this.causes = causes;
        this.below = below;
        this.firstHop = new MembershipCache(counters);
        this.removed = new CounterBuilder(counters.estimator);
        this.open = new IntOpenHashSet(counters.estimator.registers);
    }

    /** Call before the searches of each hop. */
    void beginHop() {
        firstHop.forget();
    }

    /**
     * Searches for the tokens that the node's causes put in doubt. Returns false if they cannot be named, because a
     * cause involves a dense counter. Otherwise {@link #lost} holds the result.
     */
    boolean search(int node, int hop) {
        suspects.clear();
        boolean named = listSuspects(node, hop);
        if (named) {
            if (counters.includesHopBelow(node, hop)) {
                scan(node, hop - 1);
            }
            scanSuccessors(node, hop);
            dropSupported();
            suspects.unstableSort(null);
        }
        for (int i = 0; i < suspects.size(); i++) {
            open.remove(suspects.getInt(i));
        }
        return named;
    }

    /** The suspects that nothing supports, sorted. Some may never have been in the node's set. */
    IntArrayList lost() {
        return suspects;
    }

    private boolean listSuspects(int node, int hop) {
        for (int cause = causes.first(node); cause != Causes.END; cause = causes.next(cause)) {
            int subject = causes.subject(cause);
            if (causes.kind(cause) == Causes.REMOVED) {
                if (!suspectWhole(subject, hop - 1)) {
                    return false;
                }
            } else if (causes.kind(cause) != Causes.ADDED) {
                if (below.isByRegister(subject)) {
                    return false;
                }
                suspect(below.losses.elements(), below.lossesStart(subject), below.lossesStart(subject + 1));
            }
        }
        return true;
    }

    private boolean suspectWhole(int node, int hop) {
        int[] tokens = hop == 0 ? null : counters.atHop(hop).tokens(node);
        if (tokens != null) {
            suspect(tokens, Tokens.START, Tokens.end(tokens));
            return true;
        }
        counters.read(removed, node, hop);
        if (!removed.isDense()) {
            suspect(removed.tokens(), 0, removed.count());
        }
        return !removed.isDense();
    }

    private void suspect(int[] tokens, int from, int to) {
        for (int i = from; i < to; i++) {
            if (open.add(tokens[i])) {
                suspects.add(tokens[i]);
            }
        }
    }

    private void scanSuccessors(int node, int hop) {
        open.remove(counters.nodes.token(node));
        Adjacency out = counters.graph.out();
        int end = out.end(node);
        if (hop == 1) {
            for (int cell = out.start(node); cell < end && !open.isEmpty(); cell++) {
                open.remove(counters.nodes.token(out.neighbour(cell)));
            }
            return;
        }
        for (int cell = out.start(node); cell < end && !open.isEmpty(); cell++) {
            scan(out.neighbour(cell), hop - 1);
        }
    }

    private void scan(int node, int hop) {
        dropSupported();
        int[] tokens = counters.atHop(hop).tokens(node);
        if (tokens != null) {
            scanTokens(tokens);
        } else if (hop == 1 && suspects.size() <= FEW) {
            for (int i = 0; i < suspects.size(); i++) {
                if (firstHop.contains(node, suspects.getInt(i))) {
                    open.remove(suspects.getInt(i));
                }
            }
        } else {
            scanSuccessors(node, hop);
        }
    }

    private void scanTokens(int[] tokens) {
        if (suspects.size() * TOKENS_PER_SEARCH >= Tokens.count(tokens)) {
            for (int i = Tokens.START; i < Tokens.end(tokens); i++) {
                open.remove(tokens[i]);
            }
            return;
        }
        for (int i = 0; i < suspects.size(); i++) {
            if (Tokens.contains(tokens, suspects.getInt(i))) {
                open.remove(suspects.getInt(i));
            }
        }
    }

    private void dropSupported() {
        if (suspects.size() > open.size()) {
            int[] listed = suspects.elements();
            int kept = 0;
            for (int i = 0; kept < open.size(); i++) {
                if (open.contains(listed[i])) {
                    listed[kept++] = listed[i];
                }
            }
            suspects.size(kept);
        }
    }
}
