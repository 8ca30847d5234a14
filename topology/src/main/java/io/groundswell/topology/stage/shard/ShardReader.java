package io.groundswell.topology.stage.shard;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.neighbourhood.ContinuousDetector;
import io.groundswell.algorithms.reach.shard.ReachShard;
import io.groundswell.topology.result.ReachChange;
import io.groundswell.topology.stage.shard.graph.JournaledGraph;
import io.groundswell.topology.stage.shard.story.StoryReader;
import io.groundswell.topology.stage.shard.trend.TrendReader;
import io.groundswell.topology.store.Unavailable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Lets a query read a shard from any thread. Each method runs a function on one part of the shard, while the stream thread is kept
 * from changing that part. The function must be quick, change nothing, and return a copy. Calls can be nested, to read two parts as
 * of one moment. Each throws {@link Unavailable} once the shard has closed.
 */
public final class ShardReader {
    /** A longer slice would delay ingest. A shorter one would make a query wait for the stream thread more often. */
    private static final long SLICE_NANOS = 500_000;

    private final String incarnation = UUID.randomUUID().toString();
    private final int index;
    private final ShardLocks locks;
    private final JournaledGraph graph;
    private final TrendReader trends;
    private final StoryReader stories;
    private final ContinuousDetector detector;
    private final Supplier<ShardTotals> totals;
    private final Supplier<ShardDerivation> derivation;

    ShardReader(
            int index,
            ShardLocks locks,
            JournaledGraph graph,
            TrendReader trends,
            StoryReader stories,
            ContinuousDetector detector,
            Supplier<ShardTotals> totals,
            Supplier<ShardDerivation> derivation) {
        this.index = index;
        this.locks = locks;
        this.graph = graph;
        this.trends = trends;
        this.stories = stories;
        this.detector = detector;
        this.totals = totals;
        this.derivation = derivation;
    }

    /** The shard's number, from 0. */
    public int index() {
        return index;
    }

    /** A random text that is different after each restart of the shard, when its nodes may be numbered differently. */
    public String incarnation() {
        return incarnation;
    }

    /**
     * Repeats a small piece of reading until it returns false. The stream thread is let in between slices of such pieces, so the shard
     * may change from one piece to the next. Do not call this inside another method of this class, which would keep the lock.
     */
    public void inSlices(BooleanSupplier piece) {
        boolean more = true;
        while (more) {
            more = locks.reading(() -> {
                long start = System.nanoTime();
                while (piece.getAsBoolean()) {
                    if (System.nanoTime() - start >= SLICE_NANOS) {
                        return true;
                    }
                }
                return false;
            });
        }
    }

    /** Reads something small for each item, as {@link #inSlices(BooleanSupplier)} does. */
    public <T> void inSlices(Collection<T> items, Consumer<T> piece) {
        Iterator<T> left = items.iterator();
        inSlices(() -> {
            if (left.hasNext()) {
                piece.accept(left.next());
            }
            return left.hasNext();
        });
    }

    /** A node's moves in the windows from {@code first} to {@code last}, both included, oldest first. It reads in slices. */
    public List<ReachChange> history(NodeId node, long first, long last) {
        List<ReachChange> inOpenWindow = new ArrayList<>();
        List<Long> closed = locks.reading(() -> {
            long open = trends.openWindow();
            if (first <= open && open <= last) {
                inOpenWindow.addAll(trends.history(node, open, open));
            }
            return trends.archive().windows(first, last);
        });
        List<ReachChange> history = new ArrayList<>();
        inSlices(closed, window -> history.addAll(trends.archive().history(node, window, window)));
        history.addAll(inOpenWindow);
        return history;
    }

    /** False while the shard recovers its mirrors, or a long job keeps queries out. It never waits. */
    public boolean canAnswer() {
        return locks.canAnswer();
    }

    public ShardTotals totals() {
        return locks.unlessClosed(totals);
    }

    public ShardDerivation derivation() {
        return locks.unlessClosed(derivation);
    }

    /** Reads the edges and the published values, but not the counters. */
    public <T> T graph(Function<ReachShard, T> reading) {
        return locks.reading(() -> reading.apply(graph.reach()));
    }

    /** Reads the whole graph with its counters, which means waiting for a batch that is being propagated. */
    public <T> T counters(Function<JournaledGraph, T> reading) {
        return locks.exclusively(() -> reading.apply(graph));
    }

    public <T> T trends(Function<TrendReader, T> reading) {
        return locks.reading(() -> reading.apply(trends));
    }

    public <T> T stories(Function<StoryReader, T> reading) {
        return locks.reading(() -> reading.apply(stories));
    }

    public <T> T samplers(Function<ContinuousDetector, T> reading) {
        return locks.reading(() -> reading.apply(detector));
    }
}
