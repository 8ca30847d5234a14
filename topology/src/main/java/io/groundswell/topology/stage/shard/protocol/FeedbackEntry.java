package io.groundswell.topology.stage.shard.protocol;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.reach.mirror.Interest;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import java.util.List;

/** What one shard tells another. A message is {@code format | sender | round | entries…}, each entry behind its tag. */
public sealed interface FeedbackEntry {
    /** An interest is written as its index in this list. */
    List<Interest> INTERESTS = List.of(Interest.NONE, Interest.MIRROR, Interest.MIRROR_IN_COVER);

    void write(ByteWriter out);

    static FeedbackEntry read(ByteReader in) {
        int tag = in.tag();
        return switch (tag) {
            case 0 -> new Subscription(in.node(), INTERESTS.get(in.tag()));
            case 1 -> new Counter(in.node(), in.tag(), in.bytes());
            case 2 -> new Marker(in.tag(), in.bytes());
            case 3 -> new HopPosition(in.tag(), in.number());
            case 4 -> new ForeignEdge(0, in.node(), in.node(), in.flag());
            case 5 -> new StoryStep(in.tag(), in.bytes());
            case 6 -> new ForeignEdge(in.number(), in.node(), in.node(), in.flag());
            case 7 -> new ScanEnd(in.number());
            case 8 -> new SendAgain(in.number());
            case 9 -> new SentAgain(in.number(), in.tag());
            default -> throw new IllegalStateException("Unknown message between shards " + tag);
        };
    }

    /** Says whether the sender wants the counters of one of the receiver's nodes. */
    record Subscription(NodeId node, Interest interest) implements FeedbackEntry {
        @Override
        public void write(ByteWriter out) {
            out.tag(0).node(node).tag(INTERESTS.indexOf(interest));
        }
    }

    /** A whole counter of a node that the receiver mirrors. */
    @SuppressWarnings("ArrayRecordComponent") // Entries are written and read, never compared.
    record Counter(NodeId node, int hop, byte[] value) implements FeedbackEntry {
        @Override
        public void write(ByteWriter out) {
            out.tag(1).node(node).tag(hop).bytes(value);
        }
    }

    /** The sender has done this step of the {@link Barrier}. The report is empty for most steps. */
    @SuppressWarnings("ArrayRecordComponent") // Entries are written and read, never compared.
    record Marker(int step, byte[] report) implements FeedbackEntry {
        @Override
        public void write(ByteWriter out) {
            out.tag(2).tag(step).bytes(report);
        }
    }

    /** The sender's counters up to this hop reflect all input up to the position, and have been sent. */
    record HopPosition(int hop, long position) implements FeedbackEntry {
        @Override
        public void write(ByteWriter out) {
            out.tag(3).tag(hop).number(position);
        }
    }

    /**
     * An edge that the sender owns has come or gone. The receiver reports that pair of nodes to the summaries.
     *
     * @param revision the revision of the summaries that the sender runs
     */
    record ForeignEdge(long revision, NodeId source, NodeId target, boolean present) implements FeedbackEntry {
        @Override
        public void write(ByteWriter out) {
            (revision == 0 ? out.tag(4) : out.tag(6).number(revision))
                    .node(source)
                    .node(target)
                    .flag(present);
        }
    }

    /** The sender's part in one step towards the window's stories. The marker of that step follows it. */
    @SuppressWarnings("ArrayRecordComponent") // Entries are written and read, never compared.
    record StoryStep(int step, byte[] told) implements FeedbackEntry {
        @Override
        public void write(ByteWriter out) {
            out.tag(5).tag(step).bytes(told);
        }
    }

    /** The sender has sent the foreign edges among all its stored edges, for this revision of the summaries. */
    record ScanEnd(long revision) implements FeedbackEntry {
        @Override
        public void write(ByteWriter out) {
            out.tag(7).number(revision);
        }
    }

    /** The sender has restarted without its newest mirrors, and asks for all of them. Each request has a higher number than the last. */
    record SendAgain(long request) implements FeedbackEntry {
        @Override
        public void write(ByteWriter out) {
            out.tag(8).number(request);
        }
    }

    /** The counters of a request have been sent, up to this hop. */
    record SentAgain(long request, int hop) implements FeedbackEntry {
        @Override
        public void write(ByteWriter out) {
            out.tag(9).number(request).tag(hop);
        }
    }
}
