package io.groundswell.topology.stage.shard.graph;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.serdes.spill.ExternalSort;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.store.Journal;
import io.groundswell.topology.store.Storage;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Reads a shard's edges from its store in constant memory, without building the graph. The journal holds every state that
 * an edge went through. A stable sort on disk brings an edge's states together, and the last one counts.
 */
public final class StoredEdges {
    /** Small, because an export reads all of an instance's shards at the same time. */
    private static final long BATCH_BYTES = 4 << 20;

    private final Sink sink;
    private byte[] edge = {};
    private long state = EdgeState.NOTHING;

    /** Takes each directed edge once. All edges of one source come one after another. */
    public interface Sink {
        void accept(NodeId source, NodeId target, State state);
    }

    /** Why an edge is in the graph, or is not. */
    public static final class State {
        private final long bits;

        private State(long bits) {
            this.bits = bits;
        }

        public boolean present() {
            return EdgeState.isPresent(bits);
        }

        /** Whether it was inserted as an edge. Documents may make it too. */
        public boolean plain() {
            return EdgeState.isPlain(bits);
        }

        /** Whether documents make the edge, but a plain delete has taken it out of the graph. */
        public boolean hidden() {
            return !present();
        }

        /** When a plain edge was last inserted, in Unix seconds. */
        public long lastSeen() {
            return EdgeState.lastSeen(bits);
        }
    }

    private StoredEdges(Sink sink) {
        this.sink = sink;
    }

    /** Hands over every edge that is present or hidden. The store is read in one scan, so its shard may be running. */
    public static void forEach(Storage graphStore, Path sortFolder, Sink sink) {
        try (ExternalSort sort = new ExternalSort(sortFolder, BATCH_BYTES, ExternalSort.FAN_IN)) {
            ByteWriter out = new ByteWriter();
            new Journal(graphStore, Journal.LEAST_GARBAGE)
                    .replayToEnd(in -> JournaledGraph.read(
                            in,
                            (source, target, state) -> sort.add(
                                    out.clear().node(source).node(target).toBytes(),
                                    out.clear().number(state).toBytes()),
                            null));
            StoredEdges edges = new StoredEdges(sink);
            sort.drain(edges::accept);
            edges.handOver();
        }
    }

    private void accept(byte[] nextEdge, byte[] nextState) {
        if (!Arrays.equals(edge, nextEdge)) {
            handOver();
            edge = nextEdge;
        }
        state = new ByteReader(nextState).number();
    }

    private void handOver() {
        if (state != EdgeState.NOTHING) {
            ByteReader ends = new ByteReader(edge);
            sink.accept(ends.node(), ends.node(), new State(state));
        }
    }
}
