package io.groundswell.algorithms.reach.update;

import static io.groundswell.algorithms.reach.update.Causes.ADDED;
import static io.groundswell.algorithms.reach.update.Causes.CHANGED;
import static io.groundswell.algorithms.reach.update.Causes.END;
import static io.groundswell.algorithms.reach.update.Causes.REMOVED;

import io.groundswell.algorithms.graph.NodeSet;
import io.groundswell.algorithms.reach.counter.CounterBuilder;
import io.groundswell.algorithms.reach.counter.Counters;
import io.groundswell.algorithms.reach.counter.HopCounters;
import io.groundswell.algorithms.reach.counter.Tokens;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Brings one node's counter up to date, and records the change for the next hop. It picks the cheapest method that the
 * node's {@link Causes} allow: edit a dense counter in place, add and remove tokens of an exact one, or compute it again.
 */
final class CounterUpdate {
    private final Counters counters;
    private final NodeSet unfilled;
    private final Causes causes;
    private final Changes below;
    private final Changes changes;
    private final IntArrayList changed;
    private final RankCache ranks;
    private final DenseEdit edit;
    private final ExactGrowth growth;
    private final TokenRepair tokenRepair;
    private final CounterBuilder before;
    private final CounterBuilder after;
    private int hop;

    CounterUpdate(
            Counters counters, NodeSet unfilled, Causes causes, Changes below, Changes changes, IntArrayList changed) {
        this.counters = counters;
        this.unfilled = unfilled;
        this.causes = causes;
        this.below = below;
        this.changes = changes;
        this.changed = changed;
        this.ranks = new RankCache(counters);
        this.edit = new DenseEdit(counters, ranks);
        this.growth = new ExactGrowth(counters.estimator);
        this.tokenRepair = new TokenRepair(counters, causes, below);
        this.before = new CounterBuilder(counters.estimator);
        this.after = new CounterBuilder(counters.estimator);
    }

    /** Call before the updates of each hop. */
    void begin(int nextHop) {
        hop = nextHop;
        ranks.begin(hop - 1);
        tokenRepair.beginHop();
    }

    void update(int node) {
        if (!counters.isStored(node, hop) || (hop < counters.hops && unfilled.contains(node))) {
            passThrough(node);
            return;
        }
        boolean shrinks = mayShrink(node);
        int slot = counters.atHop(hop).slot(node);
        if (shrinks && counters.graph.out().size(node) == 0) {
            recompute(node);
        } else if (slot != HopCounters.NO_SLOT) {
            updateDense(node, slot, shrinks);
        } else if (!editExact(node, shrinks)) {
            if (shrinks) {
                recompute(node);
            } else {
                growExact(node);
            }
        }
    }

    private boolean mayShrink(int node) {
        for (int cause = causes.first(node); cause != END; cause = causes.next(cause)) {
            int kind = causes.kind(cause);
            if (kind == REMOVED || (kind == CHANGED && (below.flags(causes.subject(cause)) & Changes.SHRANK) != 0)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Edits a stored exact counter, if it stays exact and its losses are known token by token. Otherwise returns false,
     * and changes nothing.
     */
    private boolean editExact(int node, boolean shrinks) {
        int[] tokens = counters.atHop(hop).tokens(node);
        if (tokens == null || !collectGains(node, tokens) || (shrinks && !tokenRepair.search(node, hop))) {
            return false;
        }
        boolean lost = shrinks && !tokenRepair.lost().isEmpty();
        if (!growth.grew() && !lost) {
            return true;
        }
        int[] edited = growth.addTo(tokens);
        if (lost) {
            edited = Tokens.remove(edited, tokenRepair.lost());
            lost = !tokenRepair.lost().isEmpty();
        }
        counters.putExact(node, hop, edited);
        if (growth.grew() || lost) {
            changed.add(node);
            if (hop < counters.hops) {
                growth.addGainsTo(changes.gains);
                if (lost) {
                    changes.losses.addAll(tokenRepair.lost());
                }
                changes.close(node, lost ? Changes.SHRANK : 0);
            }
        }
        return true;
    }

    /** Offers the gains of all causes to {@link #growth}, and tells whether the counter stays exact with them. */
    private boolean collectGains(int node, int[] tokens) {
        growth.begin();
        boolean fits = true;
        for (int cause = causes.first(node); cause != END && fits; cause = causes.next(cause)) {
            int subject = causes.subject(cause);
            if (causes.kind(cause) == ADDED) {
                fits = growth.offerCounter(tokens, counters, subject, hop - 1);
            } else if (causes.kind(cause) == CHANGED) {
                fits = growth.offerChange(tokens, below, subject);
            }
        }
        return fits;
    }

    private void growExact(int node) {
        after.clear();
        counters.addTo(after, node, hop);
        for (int cause = causes.first(node); cause != END; cause = causes.next(cause)) {
            int subject = causes.subject(cause);
            if (causes.kind(cause) == ADDED) {
                counters.addTo(after, subject, hop - 1);
                continue;
            }
            if ((below.flags(subject) & Changes.DENSE) != 0) {
                after.makeDense();
            }
            for (int i = below.gainsStart(subject), end = below.gainsStart(subject + 1); i < end; i++) {
                after.add(below.gains.getInt(i));
            }
        }
        after.finish();
        replaceOwned(node);
    }

    private void updateDense(int node, int slot, boolean shrinks) {
        HopCounters stored = counters.atHop(hop);
        edit.begin(stored, slot);
        for (int cause = causes.first(node); cause != END; cause = causes.next(cause)) {
            int subject = causes.subject(cause);
            if (causes.kind(cause) == ADDED) {
                edit.takeWhole(subject, hop - 1, true);
            } else if (causes.kind(cause) == CHANGED) {
                for (int i = below.gainsStart(subject), end = below.gainsStart(subject + 1); i < end; i++) {
                    edit.gain(below.gains.getInt(i));
                }
            }
        }
        if (shrinks) {
            markLosses(node);
            edit.repair(node, hop);
            if (counters.estimator.mightBeExact(stored.weight(slot) + edit.weightChange()) && !staysDense(node)) {
                edit.undo();
                recompute(node);
                return;
            }
        }
        if (edit.finish(node, hop < counters.hops ? changes : null)) {
            long weight = stored.weight(slot) + edit.weightChange();
            stored.setWeight(slot, weight);
            counters.setSignedSize(node, hop, -counters.estimator.estimate(weight));
            changed.add(node);
        }
    }

    /**
     * Whether a dense counter that fills few registers is sure to remain dense: it includes a dense counter, or its set
     * has lost nothing.
     */
    private boolean staysDense(int node) {
        return counters.includesDense(node, hop)
                || (tokenRepair.search(node, hop) && tokenRepair.lost().isEmpty());
    }

    private void markLosses(int node) {
        for (int cause = causes.first(node); cause != END; cause = causes.next(cause)) {
            int subject = causes.subject(cause);
            if (causes.kind(cause) == REMOVED) {
                edit.takeWhole(subject, hop - 1, false);
            } else if (causes.kind(cause) != ADDED) {
                for (int i = below.lossesStart(subject), end = below.lossesStart(subject + 1); i < end; i++) {
                    edit.lose(below.losses.getInt(i));
                }
            }
        }
    }

    /**
     * Handles a node that has no stored counter at this hop. There is no old counter to compare the new one with, so
     * every gain and loss that reached the node is passed on as its change.
     */
    private void passThrough(int node) {
        int flags = mayShrink(node) ? Changes.SHRANK : 0;
        for (int cause = causes.first(node); cause != END; cause = causes.next(cause)) {
            int kind = causes.kind(cause);
            int subject = causes.subject(cause);
            if (hop == 1) {
                (kind == ADDED ? changes.gains : changes.losses).add(counters.nodes.token(subject));
                continue;
            }
            if (kind == ADDED || kind == REMOVED) {
                counters.read(before, subject, hop - 1);
                changes.addWhole(before, kind == ADDED ? changes.gains : changes.losses);
                flags |= before.isDense() ? Changes.BY_REGISTER : 0;
                continue;
            }
            flags |= below.isByRegister(subject) ? Changes.BY_REGISTER : 0;
            copy(below.losses, below.lossesStart(subject), below.lossesStart(subject + 1), changes.losses);
            if (kind == CHANGED) {
                copy(below.gains, below.gainsStart(subject), below.gainsStart(subject + 1), changes.gains);
            }
        }
        if (hop > 1 || !counters.hasFewSuccessors(node)) {
            counters.compute(after, node, hop);
            flags |= after.isDense() ? Changes.DENSE : 0;
            if (counters.graph.out().size(node) > 0) {
                counters.keep(node, hop, after);
            }
            counters.setSignedSize(node, hop, after.signedSize());
        }
        if (causes.first(node) != END) {
            changes.close(node, flags);
        }
        changed.add(node);
    }

    private static void copy(IntArrayList from, int start, int end, IntArrayList to) {
        to.addElements(to.size(), from.elements(), start, end - start);
    }

    private void recompute(int node) {
        counters.compute(after, node, hop);
        replaceOwned(node);
    }

    private void replaceOwned(int node) {
        if (replace(node, counters.graph.out().size(node) == 0)) {
            if (hop == 1 && !after.isDense()) {
                counters.atHop(1).remove(node);
            }
            counters.setSignedSize(node, hop, after.signedSize());
            changed.add(node);
        }
    }

    void replaceMirror(int node, byte[] counter) {
        after.clear();
        if (counter.length == 0) {
            after.add(counters.nodes.token(node));
        } else {
            after.addEncoded(counter);
        }
        after.finish();
        replace(node, counter.length == 0);
    }

    /** Stores {@code after} as the node's counter, and tells whether that changed it. */
    private boolean replace(int node, boolean sink) {
        boolean passesOn = hop < counters.hops;
        if (passesOn) {
            counters.read(before, node, hop);
        }
        boolean differs =
                sink ? counters.atHop(hop).remove(node) : counters.atHop(hop).put(node, after);
        if (differs && passesOn) {
            changes.recordStep(node, before, after);
        }
        return differs;
    }
}
