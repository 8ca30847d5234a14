package io.groundswell.algorithms.neighbourhood;

import io.groundswell.algorithms.graph.LiveNodes;
import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.graph.NodeTable;
import io.groundswell.algorithms.sampling.Storable;
import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenHashSet;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Runs a {@link Detector} on an endless stream, and keeps its detections. A node is reported at most once between two calls of {@link #startPeriod}, which the pipeline makes only under {@code --detect-per-window}. A
 * detection is listed only while all its witnesses are still neighbours of the node. One that has lost a witness is
 * listed again once new edges have replaced it.
 */
public final class ContinuousDetector implements Storable {
    private final Search search;
    private final long seed;
    private final boolean clean;
    private final Map<NodeId, Witnessed> witnessed = new Object2ObjectLinkedOpenHashMap<>();

    private LiveNodes nodes;
    private Detector detector;
    private int period;

    @SuppressWarnings("UnusedVariable") // Storing the sum keeps the JIT from dropping the loads.
    private long prefetched;

    /** A node with d/c of its neighbours, and the time of the edge that completed them. */
    public record Found(NodeId node, List<NodeId> neighbours, long time) {}

    private static final class Witnessed {
        final Set<NodeId> witnesses = new ObjectLinkedOpenHashSet<>();
        long time;
        int period;
    }

    /** A clean stream never inserts an edge that is there, or deletes one that is not. */
    public ContinuousDetector(Search search, long seed, boolean clean) {
        this.search = search;
        this.seed = seed;
        this.clean = clean;
        this.nodes = new LiveNodes(clean);
        this.detector = search.detector(seed);
    }

    /** Prepares the processor's cache for changes to some edges, given as source, target, source, target and so on. */
    public void prefetch(List<NodeId> ends) {
        int[] likely = nodes.prefetch(ends);
        for (int i = 0; i < likely.length; i += 2) {
            prefetched += likely[i] == NodeTable.NONE ? 0 : detector.prefetch(likely[i]);
        }
    }

    /** Returns a detection that is to be reported. */
    public Optional<Found> insert(NodeId sourceId, NodeId targetId, long time) {
        int source = nodes.enter(sourceId);
        int target = nodes.enter(targetId);
        boolean mayBeComplete = detector.insert(source, target);
        Witnessed known = witnessed.get(sourceId);
        if (known != null && known.witnesses.size() < search.witnesses() && known.witnesses.add(nodes.id(target))) {
            known.time = time;
        }
        // A reservoir detector is asked even about a node that has been reported, because asking frees the node's place
        // in it.
        boolean reported = known != null && known.period == period;
        int[] witnesses =
                mayBeComplete && (!reported || search.method() == Method.RESERVOIR) ? detector.witnesses(source) : null;
        if (witnesses == null || reported) {
            return Optional.empty();
        }
        Witnessed fresh = new Witnessed();
        fresh.period = period;
        fill(fresh, witnesses, time);
        witnessed.put(nodes.id(source), fresh);
        return Optional.of(found(sourceId, fresh));
    }

    public void delete(NodeId sourceId, NodeId targetId, long time) {
        int source = nodes.find(sourceId);
        int target = nodes.find(targetId);
        if (source != NodeTable.NONE && target != NodeTable.NONE) {
            detector.delete(source, target);
            nodes.leave(source);
            nodes.leave(target);
        }
        Witnessed known = witnessed.get(sourceId);
        if (known != null && known.witnesses.remove(targetId)) {
            int[] others =
                    source == NodeTable.NONE || search.method() == Method.RESERVOIR ? null : detector.witnesses(source);
            if (others != null) {
                fill(known, others, time);
            } else if (known.witnesses.isEmpty()) {
                witnessed.remove(sourceId);
            }
        }
    }

    /** Starts counting afresh: a node is reported again if it gathers enough edges from now on. */
    public void startPeriod() {
        period++;
        startDetector();
    }

    /** The detections that hold, newest first. */
    public List<Found> detections(int limit) {
        Comparator<Map.Entry<NodeId, Witnessed>> oldestFirst = Comparator.comparingLong(entry -> entry.getValue().time);
        return witnessed.entrySet().stream()
                .filter(entry -> holds(entry.getValue()))
                .sorted(oldestFirst.reversed().thenComparing(Map.Entry::getKey))
                .limit(limit)
                .map(entry -> found(entry.getKey(), entry.getValue()))
                .toList();
    }

    public Optional<Found> detection(NodeId node) {
        return Optional.ofNullable(witnessed.get(node)).filter(this::holds).map(known -> found(node, known));
    }

    public boolean knows(NodeId node) {
        return nodes.find(node) != NodeTable.NONE || witnessed.containsKey(node);
    }

    /** Bytes of heap in the detector and the witnesses, not counting the node ids. */
    public long bytes() {
        return detector.bytes() + witnessed.size() * (120 + 24L * search.witnesses());
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeInt(period);
        nodes.write(out);
        detector.write(out);
        out.writeInt(witnessed.size());
        for (Map.Entry<NodeId, Witnessed> entry : witnessed.entrySet()) {
            entry.getKey().write(out);
            out.writeLong(entry.getValue().time);
            out.writeInt(entry.getValue().period);
            out.writeInt(entry.getValue().witnesses.size());
            for (NodeId witness : entry.getValue().witnesses) {
                witness.write(out);
            }
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        period = in.readInt();
        startDetector();
        nodes.read(in);
        detector.read(in);
        for (int left = in.readInt(); left > 0; left--) {
            Witnessed known = new Witnessed();
            witnessed.put(NodeId.read(in), known);
            known.time = in.readLong();
            known.period = in.readInt();
            for (int witnesses = in.readInt(); witnesses > 0; witnesses--) {
                known.witnesses.add(NodeId.read(in));
            }
        }
    }

    /**
     * Starts an empty detector. After the first period its stream is never clean, because it gets deletes of edges that
     * were inserted before it started.
     */
    private void startDetector() {
        nodes = new LiveNodes(clean && period == 0);
        detector = search.detector(seed + period);
    }

    private void fill(Witnessed known, int[] witnesses, long time) {
        known.witnesses.clear();
        Arrays.stream(witnesses).mapToObj(nodes::id).forEach(known.witnesses::add);
        known.time = time;
    }

    private boolean holds(Witnessed known) {
        return known.witnesses.size() == search.witnesses();
    }

    private static Found found(NodeId node, Witnessed known) {
        return new Found(node, List.copyOf(known.witnesses), known.time);
    }
}
