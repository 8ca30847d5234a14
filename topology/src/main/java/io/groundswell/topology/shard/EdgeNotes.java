package io.groundswell.topology.shard;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.pack.Journal;
import io.groundswell.topology.pack.PackReader;
import io.groundswell.topology.pack.PackWriter;
import it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The first few edges that each node gained or lost in the open window. They are archived as it closes, to explain its
 * trends.
 *
 * <pre>source | target | added</pre>
 */
final class EdgeNotes {
    /** Enough to read, and to tell whether two nodes rose on the same documents. */
    static final int PER_NODE = 12;

    private final Journal journal;
    private final UnaryOperator<NodeId> shared;
    private final PackWriter entry = new PackWriter();
    private Map<NodeId, Notes> bySource = new Object2ObjectOpenHashMap<>();

    /** One node's changes, in order. */
    static final class Notes {
        private NodeId[] targets = new NodeId[2];
        private int count;
        /** One bit for each target. */
        private int added;

        void write(PackWriter out) {
            out.number(count);
            for (int i = 0; i < count; i++) {
                out.node(targets[i]).flag((added >> i & 1) != 0);
            }
        }
    }

    /** The operator gives the instance of an id that is in memory anyway. */
    EdgeNotes(Journal journal, UnaryOperator<NodeId> shared) {
        this.journal = journal;
        this.shared = shared;
        journal.replay(in -> keep(in.node(), in.node(), in.flag()));
    }

    static List<ShardQueries.EdgeChange> read(PackReader in) {
        return Stream.generate(() -> new ShardQueries.EdgeChange(in.text(), in.flag()))
                .limit(in.integer())
                .toList();
    }

    void note(NodeId source, NodeId target, boolean added) {
        if (keep(source, target, added)) {
            journal.append(entry.clear().node(source).node(target).flag(added), 0);
        }
    }

    List<ShardQueries.EdgeChange> of(NodeId source) {
        PackWriter out = new PackWriter();
        bySource.getOrDefault(source, new Notes()).write(out);
        return read(new PackReader(out.toBytes()));
    }

    /** Hands over the window's notes, and starts the next one's. */
    Map<NodeId, Notes> take() {
        Map<NodeId, Notes> taken = bySource;
        bySource = new Object2ObjectOpenHashMap<>();
        journal.endSnapshot(journal.beginSnapshot());
        return taken;
    }

    void save() {
        journal.save();
    }

    boolean tidy() {
        return journal.trim();
    }

    private boolean keep(NodeId source, NodeId target, boolean added) {
        Notes notes = bySource.get(source);
        if (notes == null) {
            notes = new Notes();
            bySource.put(shared.apply(source), notes);
        }
        if (notes.count == PER_NODE) {
            return false;
        }
        if (notes.count == notes.targets.length) {
            notes.targets = Arrays.copyOf(notes.targets, Math.min(PER_NODE, 3 * notes.count));
        }
        notes.added |= added ? 1 << notes.count : 0;
        notes.targets[notes.count++] = shared.apply(target);
        return true;
    }
}
