package io.groundswell.topology.stage.shard.trend;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.result.EdgeChange;
import io.groundswell.topology.store.Journal;
import it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.Collections;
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
public final class EdgeChangeSample {
    /** Enough to read, and to tell whether two nodes rose on the same documents. */
    public static final int PER_NODE = 12;

    private final Journal journal;
    private final UnaryOperator<NodeId> shared;
    private final ByteWriter entry = new ByteWriter();
    private Map<NodeId, OfNode> bySource = new Object2ObjectOpenHashMap<>();

    /** One node's changes, in order. */
    static final class OfNode {
        private NodeId[] targets = new NodeId[2];
        private int count;
        /** One bit for each target. */
        private int added;

        void write(ByteWriter out) {
            out.number(count);
            for (int i = 0; i < count; i++) {
                out.node(targets[i]).flag((added >> i & 1) != 0);
            }
        }
    }

    /** {@code shared} returns the graph's own instance of an id, so that the sample holds no second copy. */
    public EdgeChangeSample(Journal journal, UnaryOperator<NodeId> shared) {
        this.journal = journal;
        this.shared = shared;
        journal.replay(in -> keep(in.node(), in.node(), in.flag()));
    }

    static List<EdgeChange> read(ByteReader in) {
        return Stream.generate(() -> new EdgeChange(in.text(), in.flag()))
                .limit(in.integer())
                .toList();
    }

    public void add(NodeId source, NodeId target, boolean added) {
        if (keep(source, target, added)) {
            journal.append(entry.clear().node(source).node(target).flag(added), 0);
        }
    }

    public List<EdgeChange> of(NodeId source) {
        ByteWriter out = new ByteWriter();
        bySource.getOrDefault(source, new OfNode()).write(out);
        return read(new ByteReader(out.toBytes()));
    }

    /** The window's changes so far, by source. */
    Map<NodeId, OfNode> all() {
        return Collections.unmodifiableMap(bySource);
    }

    /** Hands over the window's changes, and starts the next one's. */
    Map<NodeId, OfNode> take() {
        Map<NodeId, OfNode> taken = bySource;
        bySource = new Object2ObjectOpenHashMap<>();
        journal.endSnapshot(journal.beginSnapshot());
        return taken;
    }

    public void save() {
        journal.save();
    }

    public boolean compact() {
        return journal.trim();
    }

    private boolean keep(NodeId source, NodeId target, boolean added) {
        OfNode changes = bySource.get(source);
        if (changes == null) {
            changes = new OfNode();
            bySource.put(shared.apply(source), changes);
        }
        if (changes.count == PER_NODE) {
            return false;
        }
        if (changes.count == changes.targets.length) {
            changes.targets = Arrays.copyOf(changes.targets, Math.min(PER_NODE, 3 * changes.count));
        }
        changes.added |= added ? 1 << changes.count : 0;
        changes.targets[changes.count++] = shared.apply(target);
        return true;
    }
}
