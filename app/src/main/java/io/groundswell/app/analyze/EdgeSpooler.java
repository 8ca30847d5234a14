package io.groundswell.app.analyze;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.graph.NodeTable;
import io.groundswell.algorithms.graph.Pair;
import io.groundswell.connectors.format.PlainEdgeSink;
import io.groundswell.connectors.input.EventSink;
import io.groundswell.connectors.input.Place;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.spill.ExternalSort;
import io.groundswell.serdes.spill.TempFiles;
import io.groundswell.topology.settings.GraphSettings;
import io.groundswell.topology.settings.TextSettings;
import io.groundswell.topology.stage.shard.graph.EdgeState;
import io.groundswell.topology.transport.EdgeOp;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns events into the final graph's edges on disk, with memory only for the nodes' ids and for documents. Every operation goes into a
 * sort by its edge, which brings repeats and deletes together. The edges that are left are then sorted back into the order in which they
 * came.
 */
final class EdgeSpooler implements EventSink, PlainEdgeSink, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EdgeSpooler.class);
    private static final List<EdgeOp> OPS_BY_NUMBER = List.of(EdgeOp.values());

    private final boolean asPairs;
    private final boolean undirected;
    private final EventEdges events;
    private final NodeTable ids = new NodeTable();
    private final Caveats caveats = new Caveats();

    /** The key is the unordered pair of the ends. The value is the operation's position, its kind, and whether it points from the higher end. */
    private final ExternalSort byEnds = new ExternalSort(TempFiles.defaultFolder());

    /** The key is the position at which an edge entered the graph, and the value is its ends. */
    private final ExternalSort byPosition = new ExternalSort(TempFiles.defaultFolder());

    private boolean saidReversedDelete;

    EdgeSpooler(EdgeChanges.View view, GraphSettings graph, TextSettings text) {
        this.asPairs = view == EdgeChanges.View.PAIRS;
        this.undirected = graph.undirected();
        this.events = new EventEdges(graph, text, (op, source, target, time) -> add(op, source, target));
    }

    @Override
    public void accept(Event event, Place place) {
        Double weight = Weights.stated(event);
        if (weight != null && weight != 1) {
            caveats.note(Caveats.Kind.IGNORED_WEIGHT, place);
        }
        if (event instanceof Document && !asPairs && !undirected) {
            caveats.note(Caveats.Kind.ONE_WAY_DOCUMENTS, place);
        }
        events.accept(event, place);
    }

    @Override
    public void insert(byte[] bytes, int sourceStart, int sourceEnd, int targetStart, int targetEnd) {
        events.insert(
                NodeId.fromUtf8(bytes, sourceStart, sourceEnd - sourceStart),
                NodeId.fromUtf8(bytes, targetStart, targetEnd - targetStart));
    }

    /** Call it once, after the last event. */
    SpooledEdges finish() {
        caveats.log();
        NodePair pair = new NodePair();
        byEnds.drain((ends, operation) -> pair.apply(ByteBuffer.wrap(ends).getLong(), ByteBuffer.wrap(operation)));
        pair.end();
        return new SpooledEdges(
                undirected && !asPairs,
                sink -> byPosition.drain((position, value) -> {
                    long ends = ByteBuffer.wrap(value).getLong();
                    sink.accept(ids.id(Pair.first(ends)), ids.id(Pair.second(ends)));
                }));
    }

    @Override
    public void close() {
        byEnds.close();
        byPosition.close();
    }

    private void add(EdgeOp op, NodeId source, NodeId target) {
        int from = ids.intern(source);
        int to = ids.intern(target);
        // In an undirected graph every operation comes both ways, and one of them is enough.
        if (!undirected || from < to) {
            byEnds.add(
                    bytes(Pair.unordered(from, to)),
                    ByteBuffer.allocate(Long.BYTES + 2)
                            .putLong(byEnds.count())
                            .put((byte) OPS_BY_NUMBER.indexOf(op))
                            .put((byte) (from < to ? 0 : 1))
                            .array());
        }
    }

    private static byte[] bytes(long value) {
        return ByteBuffer.allocate(Long.BYTES).putLong(value).array();
    }

    /** Follows the operations on the two edges between the same nodes. Each array is indexed by way: 0 from the lower end, and 1 to it. */
    private final class NodePair {
        private final long[] states = {EdgeState.NOTHING, EdgeState.NOTHING};
        private final long[] entered = new long[2];
        private long ends;

        void apply(long of, ByteBuffer operation) {
            if (of != ends) {
                end();
                ends = of;
            }
            long position = operation.getLong();
            EdgeOp op = OPS_BY_NUMBER.get(operation.get());
            int way = operation.get();
            if (!isPresent(way)) {
                entered[way] = position;
                if (asPairs && op == EdgeOp.DELETE && isPresent(1 - way)) {
                    noteReversedDelete(way);
                }
            }
            states[way] = EdgeState.after(states[way], op, 0);
        }

        void end() {
            for (int way = 0; way < 2; way++) {
                if (isPresent(way) && !(asPairs && isPresent(1 - way) && entered[1 - way] < entered[way])) {
                    byPosition.add(bytes(entered[way]), bytes(Pair.ordered(source(way), source(1 - way))));
                }
            }
            Arrays.fill(states, EdgeState.NOTHING);
        }

        private boolean isPresent(int way) {
            return EdgeState.isPresent(states[way]);
        }

        private int source(int way) {
            return way == 0 ? Pair.first(ends) : Pair.second(ends);
        }

        private void noteReversedDelete(int way) {
            if (!saidReversedDelete) {
                LOG.warn(
                        "The delete from {} to {}: {}",
                        InvalidEvent.excerpt(ids.id(source(way)).toString()),
                        InvalidEvent.excerpt(ids.id(source(1 - way)).toString()),
                        Caveats.Kind.REVERSED_DELETE.text);
                saidReversedDelete = true;
            }
        }
    }
}
