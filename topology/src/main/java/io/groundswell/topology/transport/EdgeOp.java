package io.groundswell.topology.transport;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import java.util.function.Consumer;

/**
 * An operation on one directed edge, as a shard receives it. The codes are stored, and must not change.
 *
 * <pre>code | source | target | time</pre>
 */
public enum EdgeOp {
    /** A plain edge was seen. */
    INSERT(0),
    /** A plain edge was deleted. */
    DELETE(1),
    /** A document makes the edge. */
    CLAIM(2),
    /** A document no longer makes the edge. */
    RELEASE(3);

    private static final EdgeOp[] BY_CODE = {INSERT, DELETE, CLAIM, RELEASE};

    private final int code;

    EdgeOp(int code) {
        this.code = code;
    }

    /** Takes operations on edges. The time is in Unix seconds, and 0 for a release. */
    public interface Sink {
        void accept(EdgeOp op, NodeId source, NodeId target, long time);

        /** This sink, or if {@code reversed} is true, one that passes each edge to it the other way round. */
        default Sink reversedIf(boolean reversed) {
            return reversed ? (op, from, to, time) -> accept(op, to, from, time) : this;
        }
    }

    /** Hands over a plain edge's operations: none for a self-loop, and two in an undirected graph. */
    public static void of(Edge edge, long time, boolean undirected, Sink sink) {
        NodeId from = NodeId.of(edge.source());
        NodeId to = NodeId.of(edge.target());
        EdgeOp op = edge.op() == Op.INSERT ? INSERT : DELETE;
        if (!from.equals(to)) {
            sink.accept(op, from, to, time);
            if (undirected) {
                sink.accept(op, to, from, time);
            }
        }
    }

    /** A sink that writes each operation into the message for the shard that owns its source node. */
    public static Sink into(Outbox outbox, int shards) {
        return (op, source, target, time) -> {
            ByteWriter entry =
                    outbox.entry(source.shard(shards)).tag(op.code).node(source).node(target);
            entry.number(time);
        };
    }

    /** Reads a message's entries, among which are the mentions of its documents. */
    public static void readAll(ByteReader entries, Sink sink, Consumer<MentionUpdate> mentions) {
        while (entries.hasMore()) {
            int code = entries.tag();
            if (code == MentionUpdate.CODE) {
                mentions.accept(MentionUpdate.read(entries));
            } else {
                sink.accept(BY_CODE[code], entries.node(), entries.node(), entries.number());
            }
        }
    }
}
