package io.groundswell.topology.stage.shard.trend;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.result.EdgeChange;
import io.groundswell.topology.store.Journal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The first few edges that each node gained or lost in the open window. They are archived as it closes, to explain its
 * trends.
 *
 * <pre>source | target | added</pre>
 */
public final class EdgeChangeSample {
    /** Enough to read, and to tell whether two nodes rose on the same documents. {@link ChangesBySource} has bits for no more. */
    public static final int PER_NODE = 12;

    private final Journal journal;
    private final ByteWriter entry = new ByteWriter();
    private ChangesBySource changes = new ChangesBySource();

    /** {@code shared} returns the graph's own instance of an id, so that the sample holds no second copy. */
    public EdgeChangeSample(Journal journal, UnaryOperator<NodeId> shared) {
        this.journal = journal;
        journal.replay(in -> changes.add(shared.apply(in.node()), shared.apply(in.node()), in.flag()));
    }

    /** Prepares the processor's cache for changes to some edges, given as source, target, source, target and so on. */
    public void prefetch(List<NodeId> ends) {
        List<NodeId> sources = new ArrayList<>(ends.size() / 2);
        for (int i = 0; i < ends.size(); i += 2) {
            sources.add(ends.get(i));
        }
        changes.prefetch(sources);
    }

    /** The ids are kept, so they should be the graph's own instances. */
    public void add(NodeId source, NodeId target, boolean added) {
        if (changes.add(source, target, added)) {
            journal.append(entry.clear().node(source).node(target).flag(added), 0);
        }
    }

    public List<EdgeChange> of(NodeId source) {
        return changes.of(source);
    }

    /** The window's changes so far. */
    ChangesBySource all() {
        return changes;
    }

    /** Hands over the window's changes, and starts the next one's. */
    ChangesBySource take() {
        ChangesBySource taken = changes;
        changes = new ChangesBySource();
        journal.endSnapshot(journal.beginSnapshot());
        return taken;
    }

    public void save() {
        journal.save();
    }

    public boolean compact() {
        return journal.trim();
    }
}
