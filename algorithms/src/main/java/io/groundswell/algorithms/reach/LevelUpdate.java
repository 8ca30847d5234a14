package io.groundswell.algorithms.reach;

import static io.groundswell.algorithms.reach.Causes.ADDED;
import static io.groundswell.algorithms.reach.Causes.CHANGED;
import static io.groundswell.algorithms.reach.Causes.END;
import static io.groundswell.algorithms.reach.Causes.REMOVED;
import static io.groundswell.algorithms.reach.Causes.REMOVED_CHANGED;

import io.groundswell.algorithms.graph.Adjacency;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Brings one level up to date from a batch and from the changes to the level below. It visits only the ends of the
 * batch's edges and the predecessors of changed nodes, each once.
 *
 * <p>This is DANF's multi-source search (Lindhén and Nilsson Hansen, "DANF: Approximate Neighborhood Function on Large Dynamic
 * Graphs"), pruned wherever nothing changed, and extended to deletes.
 */
final class LevelUpdate {
    /** Following a change along an edge costs about this many edges of a rebuild, which reads in order. */
    private static final int VISIT_COST = 3;

    private final Counters counters;
    private final Batch batch;
    private final CounterListener listener;
    private final Causes causes = new Causes();
    private final DenseEdit edit;
    private final ExactGrowth growth;
    private final Union before;
    private final Union after;

    private Changes below;
    private Changes changes;
    private int level;

    LevelUpdate(Counters counters, Batch batch, CounterListener listener) {
        this.counters = counters;
        this.batch = batch;
        this.listener = listener;
        this.edit = new DenseEdit(counters);
        this.growth = new ExactGrowth(counters.precision);
        this.before = new Union(counters.precision);
        this.after = new Union(counters.precision);
        this.below = new Changes(counters.precision);
        this.changes = new Changes(counters.precision);
    }

    void grow(int capacity) {
        causes.grow(capacity);
    }

    /** The cost of the level after the one just run, in edges of a rebuild. */
    long nextCost() {
        long visits = 0;
        for (int change = 0; change < changes.size(); change++) {
            visits += counters.graph.in().size(changes.node(change));
        }
        return VISIT_COST * visits;
    }

    /** Levels must be run in order, from 1. */
    void run(int level) {
        this.level = level;
        Changes spare = below;
        below = changes;
        changes = spare;
        changes.clear();
        if (level == 1) {
            below.clear();
        }
        gatherCauses();
        for (int i = 0; i < causes.nodes(); i++) {
            update(causes.node(i));
        }
        causes.clear();
        batch.mirrors(level)
                .int2ObjectEntrySet()
                .fastForEach(mirror -> replaceMirror(mirror.getIntKey(), mirror.getValue()));
    }

    private void gatherCauses() {
        Adjacency in = counters.graph.in();
        for (int change = 0; change < below.size(); change++) {
            int node = below.node(change);
            for (int cell = in.start(node), end = in.end(node); cell < end; cell++) {
                causes.add(in.neighbour(cell), CHANGED, change);
            }
        }
        for (int i = 0; i < batch.inserted.size(); i += 2) {
            causes.add(batch.inserted.getInt(i), ADDED, batch.inserted.getInt(i + 1));
        }
        if (!batch.deleted.isEmpty()) {
            gatherDeletes();
        }
        for (int i = 0; i < batch.unfilled.size() && level < counters.hops; i++) {
            causes.touch(batch.unfilled.get(i));
        }
    }

    private void gatherDeletes() {
        Int2IntOpenHashMap shrunk = new Int2IntOpenHashMap();
        for (int change = 0; change < below.size(); change++) {
            if ((below.flags(change) & Changes.SHRANK) != 0) {
                shrunk.put(below.node(change), change);
            }
        }
        for (int i = 0; i < batch.deleted.size(); i += 2) {
            int source = batch.deleted.getInt(i);
            int target = batch.deleted.getInt(i + 1);
            causes.add(source, REMOVED, target);
            if (shrunk.containsKey(target)) {
                causes.add(source, REMOVED_CHANGED, shrunk.get(target));
            }
        }
    }

    private void update(int node) {
        if (!counters.isStored(node, level) || (level < counters.hops && batch.unfilled.contains(node))) {
            passThrough(node);
            return;
        }
        boolean shrinks = mayShrink(node);
        int slot = counters.level(level).slot(node);
        if (slot != Level.NO_SLOT && counters.graph.out().size(node) > 0) {
            updateDense(node, slot, shrinks);
        } else if (shrinks) {
            recompute(node);
        } else if (!growInPlace(node)) {
            growExact(node);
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

    /** Tells whether the counter could take its gains and stay exact. If not, nothing has changed. */
    private boolean growInPlace(int node) {
        int[] tokens = counters.level(level).tokens(node);
        growth.begin(tokens == null ? new int[] {counters.nodes.token(node)} : tokens);
        boolean fits = true;
        for (int cause = causes.first(node); cause != END && fits; cause = causes.next(cause)) {
            int subject = causes.subject(cause);
            if (causes.kind(cause) == ADDED) {
                fits = growth.offerCounter(counters, subject, level - 1);
            } else {
                fits = (below.flags(subject) & Changes.DENSE) == 0
                        && growth.offer(
                                below.gains.elements(), below.gainsStart(subject), below.gainsStart(subject + 1));
            }
        }
        if (fits && (growth.grew() || tokens == null)) {
            int[] grown = growth.result();
            counters.level(level).putExact(node, grown);
            counters.setSignedSize(node, level, grown.length);
            listener.changed(node, level);
            if (level < counters.hops) {
                growth.addGainsTo(changes.gains);
                changes.close(node, 0);
            }
        }
        return fits;
    }

    private void growExact(int node) {
        after.clear();
        counters.addTo(after, node, level);
        for (int cause = causes.first(node); cause != END; cause = causes.next(cause)) {
            int subject = causes.subject(cause);
            if (causes.kind(cause) == ADDED) {
                counters.addTo(after, subject, level - 1);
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
        Level stored = counters.level(level);
        edit.begin(stored, slot);
        for (int cause = causes.first(node); cause != END; cause = causes.next(cause)) {
            int subject = causes.subject(cause);
            if (causes.kind(cause) == ADDED) {
                edit.takeWhole(subject, level - 1, true);
            } else if (causes.kind(cause) == CHANGED) {
                for (int i = below.gainsStart(subject), end = below.gainsStart(subject + 1); i < end; i++) {
                    edit.gain(below.gains.getInt(i));
                }
            }
        }
        if (shrinks) {
            castDoubts(node);
            edit.repair(node, level);
            if (counters.precision.mightBeExact(stored.weight(slot) + edit.weightChange())) {
                edit.undo();
                recompute(node);
                return;
            }
        }
        if (edit.finish(node, level < counters.hops ? changes : null)) {
            long weight = stored.weight(slot) + edit.weightChange();
            stored.setWeight(slot, weight);
            counters.setSignedSize(node, level, -counters.precision.estimate(weight));
            listener.changed(node, level);
        }
    }

    private void castDoubts(int node) {
        for (int cause = causes.first(node); cause != END; cause = causes.next(cause)) {
            int subject = causes.subject(cause);
            if (causes.kind(cause) == REMOVED) {
                edit.takeWhole(subject, level - 1, false);
            } else if (causes.kind(cause) != ADDED) {
                for (int i = below.lossesStart(subject), end = below.lossesStart(subject + 1); i < end; i++) {
                    edit.doubt(below.losses.getInt(i));
                }
            }
        }
    }

    /** With no earlier counter to compare with, a node's change is all the changes that reached it. */
    private void passThrough(int node) {
        int flags = mayShrink(node) ? Changes.SHRANK : 0;
        for (int cause = causes.first(node); cause != END; cause = causes.next(cause)) {
            int kind = causes.kind(cause);
            int subject = causes.subject(cause);
            if (kind == ADDED || kind == REMOVED) {
                counters.read(before, subject, level - 1);
                changes.addWhole(before, kind == ADDED ? changes.gains : changes.losses);
                continue;
            }
            copy(below.losses, below.lossesStart(subject), below.lossesStart(subject + 1), changes.losses);
            if (kind == CHANGED) {
                copy(below.gains, below.gainsStart(subject), below.gainsStart(subject + 1), changes.gains);
            }
        }
        counters.compute(after, node, level);
        if (causes.first(node) != END) {
            changes.close(node, flags | (after.isDense() ? Changes.DENSE : 0));
        }
        if (counters.holds(node) && counters.graph.out().size(node) > 0) {
            counters.level(level).put(node, after);
        }
        counters.setSignedSize(node, level, after.signedSize());
        listener.changed(node, level);
    }

    private static void copy(IntArrayList from, int start, int end, IntArrayList to) {
        to.addElements(to.size(), from.elements(), start, end - start);
    }

    private void recompute(int node) {
        counters.compute(after, node, level);
        replaceOwned(node);
    }

    private void replaceOwned(int node) {
        if (replace(node, counters.graph.out().size(node) == 0)) {
            counters.setSignedSize(node, level, after.signedSize());
            listener.changed(node, level);
        }
    }

    private void replaceMirror(int node, byte[] counter) {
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
        boolean passesOn = level < counters.hops;
        if (passesOn) {
            counters.read(before, node, level);
        }
        boolean changed = sink
                ? counters.level(level).remove(node)
                : counters.level(level).put(node, after);
        if (changed && passesOn) {
            changes.recordStep(node, before, after);
        }
        return changed;
    }
}
