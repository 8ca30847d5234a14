package io.groundswell.topology.stage.shard;

import io.groundswell.algorithms.reach.mirror.Mirrors;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.shard.graph.JournaledGraph;
import io.groundswell.topology.stage.shard.protocol.Barrier;
import io.groundswell.topology.stage.shard.protocol.FeedbackChannel;
import io.groundswell.topology.stage.shard.protocol.FeedbackEntry;
import io.groundswell.topology.stage.shard.protocol.MirrorRecovery;
import io.groundswell.topology.store.Storage;
import java.util.function.IntPredicate;

/** Keeps a shard's counters up to date, and exchanges them with the shards that mirror its nodes, or whose nodes it mirrors. */
final class CounterExchange {

    /** Bytes of counters sent in one step, if all are dense. */
    private static final int SEND_SLICE_BYTES = 16 << 20;

    private final int hops;
    private final int sendSlice;
    private final JournaledGraph graph;
    private final Mirrors mirrors;
    private final Barrier barrier;
    private final FeedbackChannel feedback;
    private final MirrorRecovery recovery;
    private final Runnable update;

    /** The hop up to which counters of the last batch are still being sent, or 0. */
    private int unfinishedHop;

    /** {@code update} propagates the shard's batch, and publishes the result. */
    CounterExchange(
            Settings settings,
            int shard,
            Storage storage,
            JournaledGraph graph,
            Barrier barrier,
            FeedbackChannel feedback,
            Runnable update) {
        this.hops = settings.reach().hops();
        this.sendSlice = SEND_SLICE_BYTES >> Math.max(8, settings.reach().precision());
        this.graph = graph;
        this.mirrors = graph.reach().mirrors();
        this.barrier = barrier;
        this.feedback = feedback;
        this.recovery = new MirrorRecovery(shard, settings.partitions(), hops, storage);
        this.update = update;
    }

    /** Whether the shard has restarted, and its values are wrong until other shards have sent their counters again. */
    boolean isRecovering() {
        return recovery.isRecovering();
    }

    /** Whether this shard needs no other shard's counters, and none that has subscribed needs its own. */
    boolean isIndependent() {
        if (isRecovering() || !mirrors.areAllSinks()) {
            return false;
        }
        propagate();
        return mirrors.areAllSinks();
    }

    /** Tells the owners of each change in what this shard mirrors, and after a restart asks for what it lacks. */
    void declareInterests() {
        mirrors.declare((owner, node, interest) -> send(owner, new FeedbackEntry.Subscription(node, interest)));
        recovery.ask(request -> feedback.broadcast(barrier.round(), request));
    }

    /** Takes an entry if it is about counters, and tells whether it was. */
    boolean receive(int from, FeedbackEntry entry) {
        if (entry instanceof FeedbackEntry.Counter counter) {
            // Once the window's values are reported, a counter can only be a repeat from a shard that has restarted.
            if (barrier.ownMarker() < hops) {
                graph.setMirror(counter.node(), counter.hop(), counter.value());
            }
        } else if (entry instanceof FeedbackEntry.Subscription subscription) {
            unfinishedHop = 0;
            graph.setInterest(from, subscription.node(), subscription.interest());
        } else if (entry instanceof FeedbackEntry.SendAgain request) {
            recovery.receive(from, request);
            mirrors.sendAllTo(from);
        } else if (entry instanceof FeedbackEntry.SentAgain answer) {
            recovery.receive(from, answer);
            if (!isRecovering()) {
                propagate();
            }
        } else {
            return false;
        }
        return true;
    }

    /** Sends some of what shards that have restarted have asked for, and tells whether any was due. */
    boolean answerRequests() {
        int hop = recovery.dueHop();
        if (hop > 0 && sendCounters(hop)) {
            recovery.answer(hop, this::send);
        }
        return hop > 0;
    }

    /** The last hop whose counters a policy sends now. It is the last of all if none is held back. */
    int lastHopToSend(SendPolicy policy, IntPredicate isFinalAt) {
        for (int hop = 1; hop < hops; hop++) {
            if (mirrors.waiting(hop) >= Math.max(1, policy.few()) && !(policy.whenFinal() && isFinalAt.test(hop))) {
                return hop - 1;
            }
        }
        return hops;
    }

    /** Sends some of the changed counters up to a hop to their mirrors, and tells whether that was all of them. */
    boolean sendCounters(int lastHop) {
        propagate();
        return sendSlice(lastHop);
    }

    /**
     * Sends more of what {@link #sendCounters} left, and tells whether there was any. Other shards' counters arrive
     * meanwhile, and propagating those after every slice would cost far more than the sending.
     */
    boolean sendMore() {
        if (unfinishedHop == 0) {
            return false;
        }
        sendSlice(unfinishedHop);
        return true;
    }

    /** Call before the shard's edges change. No counter can then be sent until the change is propagated. */
    void edgesChange() {
        unfinishedHop = 0;
    }

    void propagate() {
        declareInterests();
        if (!graph.reach().isCurrent()) {
            unfinishedHop = 0;
            update.run();
        }
    }

    private boolean sendSlice(int lastHop) {
        boolean sentAll = mirrors.send(
                lastHop,
                sendSlice,
                (to, node, hop, counter) -> send(to, new FeedbackEntry.Counter(node, hop, counter)));
        unfinishedHop = sentAll ? 0 : lastHop;
        return sentAll;
    }

    /** Call before the graph is saved. */
    void save() {
        // The other shards may have closed the window early and moved on, and could then not send these mirrors again.
        boolean mustJournal = barrier.ownMarker() == 1 && barrier.allReportedEarly(0);
        while (mustJournal) {
            mustJournal = graph.journalMirrors();
        }
        recovery.save(graph.hasUnjournaledMirrors());
    }

    private void send(int shard, FeedbackEntry entry) {
        feedback.send(shard, barrier.round(), entry);
    }
}
