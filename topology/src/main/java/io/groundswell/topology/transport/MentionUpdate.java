package io.groundswell.topology.transport;

import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.story.Mention;
import io.groundswell.algorithms.story.TextSignature;
import io.groundswell.serdes.event.Document;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.result.Headline;
import io.groundswell.topology.result.NodeKind;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Tells a shard which of its subjects a document names now. It travels among the operations on edges, after the document's claims.
 *
 * <pre>4 | id | time in ms | title | url | source | signatures | counted | (subject | label | flags)…</pre>
 *
 * @param headline with a title of up to {@link #TITLE_LENGTH}
 * @param mentions empty if the document was deleted, or no longer names any of the shard's subjects
 * @param earlier the subjects that the document's previous version named too. They are no news, unless that version came in the same window.
 * @param count what this shard must do about the count of the window's documents
 */
public record MentionUpdate(
        Headline headline, TextSignature signature, List<Mention> mentions, Set<NodeId> earlier, Count count) {
    /** One shard counts each document. The order of the constants is stored. */
    public enum Count {
        /** Another shard counts it, or it has no subjects any more. */
        NO,
        /** It is new, or names a new subject. */
        YES,
        /** It names no new subject, and counts only if an earlier version counts in this window. */
        AS_BEFORE
    }

    private static final List<Count> COUNTS = List.of(Count.values());

    /** It follows the codes of {@link EdgeOp}. */
    static final int CODE = 4;

    private static final int TITLE_LENGTH = 500;

    private static final int CASED = 1;
    private static final int PROMINENT = 2;
    private static final int EARLIER = 4;

    public static Headline headline(Document document) {
        String title = document.title();
        if (title != null && title.length() > TITLE_LENGTH) {
            title = title.substring(
                            0, TITLE_LENGTH - (Character.isHighSurrogate(title.charAt(TITLE_LENGTH - 2)) ? 2 : 1))
                    + "…";
        }
        return new Headline(document.id(), title, document.url(), document.source(), document.time());
    }

    public NodeId document() {
        return NodeId.of(NodeKind.DOCUMENT.id(headline.id()));
    }

    public void writeEntry(ByteWriter out) {
        write(out.tag(CODE));
    }

    public void write(ByteWriter out) {
        out.text(headline.id()).number(requireNonNull(headline.time()).toEpochMilli());
        out.text(headline.title()).text(headline.url()).text(headline.source());
        out.ordered(signature.title()).ordered(signature.text()).tag(COUNTS.indexOf(count));
        out.list(
                mentions,
                mention -> out.node(mention.subject())
                        .text(mention.label())
                        .tag((mention.cased() ? CASED : 0)
                                | (mention.prominent() ? PROMINENT : 0)
                                | (earlier.contains(mention.subject()) ? EARLIER : 0)));
    }

    public static MentionUpdate read(ByteReader in) {
        String id = in.text();
        Instant time = Instant.ofEpochMilli(in.number());
        Headline headline = new Headline(id, in.optionalText(), in.optionalText(), in.optionalText(), time);
        TextSignature signature = new TextSignature(in.ordered(), in.ordered());
        Count count = COUNTS.get(in.tag());
        Set<NodeId> earlier = new HashSet<>();
        List<Mention> mentions = in.list(any -> {
            NodeId subject = in.node();
            String label = in.optionalText();
            int flags = in.tag();
            if ((flags & EARLIER) != 0) {
                earlier.add(subject);
            }
            return new Mention(subject, label, (flags & CASED) != 0, (flags & PROMINENT) != 0);
        });
        return new MentionUpdate(headline, signature, mentions, earlier, count);
    }
}
