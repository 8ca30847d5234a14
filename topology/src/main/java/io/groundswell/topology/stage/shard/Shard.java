package io.groundswell.topology.stage.shard;

import io.groundswell.algorithms.reach.shard.ReachShard;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.shard.graph.JournaledGraph;
import io.groundswell.topology.stage.shard.graph.ReversalMark;
import io.groundswell.topology.stage.shard.protocol.Barrier;
import io.groundswell.topology.stage.shard.protocol.FeedbackChannel;
import io.groundswell.topology.stage.shard.protocol.FeedbackEntry;
import io.groundswell.topology.stage.shard.protocol.VisibilityTracker;
import io.groundswell.topology.stage.shard.story.StoryCloser;
import io.groundswell.topology.stage.shard.trend.EdgeChangeSample;
import io.groundswell.topology.stage.shard.trend.MoveTracker;
import io.groundswell.topology.stage.shard.trend.TrendReader;
import io.groundswell.topology.stage.shard.trend.WindowArchive;
import io.groundswell.topology.stage.shard.trend.WindowCloser;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.time.Windows;
import io.groundswell.topology.transport.Senders;
import io.groundswell.topology.transport.StageMessage;
import io.groundswell.topology.transport.WindowedInbox;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * One shard: a task of the third stage. The two receive methods only take messages in. {@link #step} and {@link
 * #refresh} do the work that follows from them, a bounded piece at a time, and the caller decides when.
 *
 * <p>Invariant: whenever a call returns, the storage and the messages sent so far describe the same moment, so Streams
 * may commit. There are two exceptions. Changed counters may not have been sent to their mirrors yet, so a shard that
 * starts sends every counter again. And received counters may not have been stored yet, so it then asks for them again.
 */
public final class Shard {

    private final Settings settings;
    private final ShardOutput output;
    private final ShardLocks locks = new ShardLocks();

    private final WindowedInbox inbox;
    private final JournaledGraph graph;
    private final ReversalMark reversal;
    private final EdgeUpdates updates;
    private final Samplers samplers;
    private final UndirectedEdges undirected;

    private final FeedbackChannel feedback;
    private final Barrier barrier;
    private final CounterExchange counters;
    private final VisibilityTracker visibility;

    private final MoveTracker moves;
    private final EdgeChangeSample edgeChanges;
    private final WindowArchive archive;
    private final BarrierSteps closing;

    private final StoryCloser stories;
    private final ShardReader reader;
    private long reportedPosition;

    /** Restores the shard from its stores, and rebuilds its counters. It sends nothing yet. */
    public Shard(Settings settings, Senders senders, int index, ShardStores stores, ShardOutput output) {
        this.settings = settings;
        this.output = output;
        Storage state = stores.graph();
        inbox = new WindowedInbox(senders.toShard(), state);
        graph = new JournaledGraph(settings, index, stores.journal(state));

        reversal = new ReversalMark(state, settings.graph().reversed());
        feedback = new FeedbackChannel(index, settings.partitions(), state, output::toShard);
        barrier = new Barrier(index, settings.partitions(), state);
        visibility = new VisibilityTracker(
                index, settings.partitions(), settings.reach().hops(), state);

        moves = new MoveTracker(graph);
        counters = new CounterExchange(settings, index, state, graph, barrier, feedback, this::updateCounters);
        locks.setRecovering(counters.isRecovering());
        edgeChanges = new EdgeChangeSample(stores.journal(stores.trends()), graph.reach()::shared);
        archive = new WindowArchive(
                stores.trends(), settings.windows(), settings.time().keepWindows());
        WindowCloser closer = new WindowCloser(settings, state, moves, edgeChanges, archive, stores.closeSlice());

        stories = new StoryCloser(settings, index, stores.trends(), stores.leastGarbage(), graph);
        closing = new BarrierSteps(
                settings,
                index,
                new BarrierSteps.Parts(barrier, feedback, graph, counters, closer, stories, output, this::nextWindow));
        samplers = new Samplers(settings, index, stores, graph.reach(), output::detection);
        undirected = new UndirectedEdges(settings, index, graph, stores, output::toSummaries, this::send);
        // Changed analyses can change how many tasks report their progress, so the position is then reported again.
        reportedPosition = settings.revision().hasChangedAnalyses() ? -1 : visibility.visible();
        updates = new EdgeUpdates(settings, graph, samplers, undirected, edgeChanges);
        TrendReader trends = new TrendReader(settings.windows(), barrier, moves, edgeChanges, archive, closer);
        reader = new ShardReader(
                index,
                locks,
                graph,
                trends,
                stories.reader(barrier::window),
                samplers.detector(),
                this::totals,
                this::derivation);

        graph.reach().rebuild();
        graph.reach().publish(moves::touch);
    }

    /** What queries may read, from any thread. */
    public ShardReader reader() {
        return reader;
    }

    /** Takes a message from fetch or from an edge-producer. */
    public void receiveEdges(byte[] message) {
        lockedAndSaved(() -> {
            inbox.receive(message, barrier.phase() == Barrier.Phase.OPEN ? barrier.window() : Windows.NONE)
                    .ifPresent(this::apply);
            return true;
        });
    }

    /** Takes a message from another shard. */
    public void receiveFeedback(byte[] message) {
        lockedAndSaved(() -> {
            feedback.receive(message, barrier.round(), this::receive);
            return true;
        });
    }

    /** Does a piece of what moves the windows on, keeps the stores small or derives changed analyses, and tells whether there was any. */
    public boolean step() {
        return lockedAndSaved(() -> counters.sendMore()
                || counters.answerRequests()
                || advance()
                || archive.trim()
                || graph.compact()
                || samplers.compact()
                || edgeChanges.compact()
                || stories.compact()
                || samplers.derive(barrier.window())
                || undirected.derive());
    }

    /**
     * Brings the open window's values up to date, and passes them on. The less often this is called, the larger and the
     * cheaper the batches.
     *
     * @return whether it should be called again although nothing more arrives
     */
    public boolean refresh(SendPolicy policy) {
        return lockedAndSaved(() -> {
            if (barrier.phase() != Barrier.Phase.OPEN || counters.isRecovering()) {
                return false;
            }
            Consumer<FeedbackEntry.HopPosition> broadcast = progress -> feedback.broadcast(barrier.round(), progress);
            counters.propagate();
            visibility.advance(inbox.position(), 0, broadcast);
            int lastHop = counters.lastHopToSend(policy, visibility::canAdvance);
            boolean sentAll = counters.sendCounters(lastHop);
            if (sentAll) {
                visibility.advance(inbox.position(), lastHop, broadcast);
                reportPosition(visibility.visible());
            }
            return !sentAll || lastHop < settings.reach().hops();
        });
    }

    /** The last marker that it has sent since it started, or -1. The number rises through the rounds, alike on all shards. */
    public long lastMarker() {
        return closing.lastMarker();
    }

    /** While this is set, a query that would have to wait for the call in progress is turned away. Any thread may call it. */
    public void setInLongJob(boolean now) {
        locks.setInLongJob(now);
    }

    /** Turns queries away, before the stores close. */
    public void close() {
        locks.close();
    }

    private void reportPosition(long position) {
        if (position > reportedPosition && !samplers.scan().isRunning()) {
            reportedPosition = position;
            output.visible(position);
        }
        undirected.advancePosition(position);
    }

    private ShardDerivation derivation() {
        return new ShardDerivation(
                settings.revision().detection(),
                samplers.scan().isRunning(),
                samplers.scan().edgesLeft() + undirected.scan().edgesLeft());
    }

    private ShardTotals totals() {
        ReachShard reach = graph.reach();
        return new ShardTotals(
                reach.published().size(),
                reach.edges(),
                reach.published().coverSize(),
                barrier.window(),
                barrier.inWindow(),
                barrier.total(),
                // The status is then not settled, and a recovery that stands still counts as a stall.
                counters.isRecovering() ? -1 : visibility.visible(),
                feedback.bytesSent());
    }

    private boolean lockedAndSaved(BooleanSupplier action) {
        return locks.working(() -> {
            // After a restart, other shards still hold this one's old subscriptions. They are declared again first,
            // so that one that this action ends is then withdrawn.
            counters.declareInterests();
            boolean result = action.getAsBoolean();
            counters.declareInterests();
            feedback.flush();
            undirected.flush();
            samplers.save();
            edgeChanges.save();
            stories.save();
            counters.save();
            graph.save();
            reversal.save();
            locks.setRecovering(counters.isRecovering());
            barrier.save();
            visibility.save();
            return result;
        });
    }

    private void apply(StageMessage message) {
        counters.edgesChange();
        barrier.count(message.countsIn(barrier.window()));
        updates.apply(message.entries(), barrier.window()).forEach(stories::apply);
    }

    private void receive(int from, FeedbackEntry entry) {
        if (counters.receive(from, entry)) {
            return;
        }
        if (entry instanceof FeedbackEntry.Marker marker) {
            barrier.receive(from, marker);
        } else if (entry instanceof FeedbackEntry.HopPosition progress) {
            visibility.receive(from, progress);
        } else if (entry instanceof FeedbackEntry.ForeignEdge edge) {
            undirected.receive(edge);
        } else if (entry instanceof FeedbackEntry.ScanEnd end) {
            undirected.receive(from, end);
        } else if (entry instanceof FeedbackEntry.StoryStep step) {
            stories.receive(from, step);
        }
    }

    private boolean advance() {
        if (barrier.phase() == Barrier.Phase.EXPIRING) {
            counters.edgesChange();
            if (updates.expire(barrier.window())) {
                barrier.endExpiry();
                samplers.endPeriod();
            }
            return true;
        }
        if (barrier.phase() == Barrier.Phase.CLOSING) {
            OptionalInt step = counters.isRecovering() ? OptionalInt.empty() : barrier.dueStep();
            step.ifPresent(this::takeStep);
            return step.isPresent();
        }
        Optional<StageMessage> message = inbox.release(barrier.window());
        message.ifPresent(this::apply);
        if (message.isEmpty() && inbox.earliest() > barrier.window()) {
            closing.begin();
            return true;
        }
        return message.isPresent();
    }

    private void takeStep(int step) {
        closing.take(step);
        if (barrier.phase() != Barrier.Phase.CLOSING) {
            feedback.catchUp(barrier.round(), this::receive);
        }
    }

    /**
     * The next window that this shard needs. Under a grace period a watermark can rest on a window without events, or pass it, as timing
     * has it. So the shard then also stops at each window in which an edge expires, and no expiry depends on which windows opened.
     */
    private long nextWindow() {
        return settings.time().graceSeconds() == 0
                ? inbox.earliest()
                : Math.min(inbox.earliest(), graph.edges().nextExpiry());
    }

    private void send(int shard, FeedbackEntry entry) {
        feedback.send(shard, barrier.round(), entry);
    }

    private void updateCounters() {
        locks.admittingReaders(graph.reach()::propagate);
        graph.reach().publish(moves::touch);
    }
}
