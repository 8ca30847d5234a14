package io.groundswell.topology.stage.documents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.documents.index.SubjectIndex;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.time.ExpiryQueue;
import io.groundswell.topology.time.Windows;
import io.groundswell.topology.transport.EdgeOp;
import io.groundswell.topology.transport.EventCounts;
import io.groundswell.topology.transport.MessageSink;
import io.groundswell.topology.transport.Outbox;
import io.groundswell.topology.transport.Senders;
import io.groundswell.topology.transport.StageMessage;
import io.groundswell.topology.transport.WindowedInbox;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one partition's documents, and turns each new, replaced, deleted or expired one into claims on edges and
 * releases of them. A <em>claim</em> says that a document makes an edge, and a <em>release</em> that it no longer does. The shards count the claims.
 *
 * <p>It goes through the windows in order, and stops at each in which a document expires. An expiry therefore counts in
 * the same window whatever the timing and the number of partitions.
 */
public final class EdgeProducer {
    /** Documents expired in one step. */
    private static final int EXPIRY_SLICE = 200;

    private static final byte[] DOCUMENT = NodeKind.DOCUMENT.id("").getBytes(UTF_8);

    private final int partition;
    private final Windows windows;
    private final DocumentEdges edges;
    private final DocumentStore documents;
    private final WindowedInbox inbox;
    private final Outbox outbox;
    private final EdgeOp.Sink toShards;
    private final MentionSender mentions;
    private final SubjectIndex index = new SubjectIndex();
    private final ExpiryQueue<String> expiries = new ExpiryQueue<>();

    /**
     * {@code storage} holds the documents and the parked messages. {@code outboxStorage} is rewritten often, and should
     * have a cache.
     */
    public EdgeProducer(
            Settings settings,
            Senders senders,
            int partition,
            Storage storage,
            Storage outboxStorage,
            MessageSink shards) {
        this.partition = partition;
        this.windows = settings.windows();
        this.edges =
                new DocumentEdges(settings.graph().layout(), settings.graph().undirected());
        this.documents = new DocumentStore(storage);
        this.inbox = new WindowedInbox(senders.toEdgeProducer(), storage);
        this.outbox = Outbox.forBulk(Senders.edgeProducer(partition), settings.partitions(), outboxStorage, shards);
        this.toShards = EdgeOp.into(outbox, settings.partitions())
                .reversedIf(settings.graph().reversed());
        this.mentions = new MentionSender(outbox, settings.partitions());
        documents.forEach(stored -> {
            claim(null, stored, (op, source, target, time) -> {});
            scheduleExpiry(stored.document());
        });
        index.publish();
    }

    /** What queries may read, from any thread. */
    public SubjectIndex index() {
        return index;
    }

    public void receive(byte[] bytes) {
        inbox.receive(bytes, outbox.isWatermarkBehind() ? Windows.NONE : outbox.window())
                .ifPresent(this::apply);
        index.publish();
        outbox.save();
    }

    /** Does a bounded piece of what is due, and tells whether there was any. */
    public boolean step() {
        boolean worked = outbox.isWatermarkBehind() ? expire() : release() || advance();
        if (!worked) {
            outbox.advancePosition(inbox.position());
        }
        worked |= index.compact();
        index.publish();
        outbox.save();
        return worked;
    }

    public void flush() {
        outbox.flush();
    }

    /**
     * Removes the documents that expire in the current window. The watermark is raised only afterwards, so a shard that
     * opens the window has already received all their releases.
     */
    private boolean expire() {
        for (int left = EXPIRY_SLICE; expiries.earliest() <= outbox.window(); left--) {
            if (left == 0) {
                return true;
            }
            String id = expiries.remove();
            documents
                    .analysed(id)
                    .filter(stored -> expiry(stored.document()) <= outbox.window())
                    .ifPresent(stored -> replace(id, stored, null));
        }
        outbox.raiseWatermark();
        return true;
    }

    private boolean release() {
        Optional<StageMessage> message = inbox.release(outbox.window());
        message.ifPresent(this::apply);
        return message.isPresent();
    }

    private boolean advance() {
        if (inbox.earliest() <= outbox.window()) {
            return false;
        }
        long next = inbox.earliest();
        if (expiries.earliest() < next && !isDueBy(expiries.peek(), expiries.earliest())) {
            // This entry is out of date. A restart would not have it, so it must not cause a window to open.
            expiries.remove();
            return true;
        }
        outbox.enter(
                outbox.window() == Windows.NONE
                        ? next
                        : Math.min(next, Math.max(outbox.window() + 1, expiries.earliest())));
        return true;
    }

    private void apply(StageMessage message) {
        outbox.count(partition, message.countsIn(outbox.window()));
        while (message.entries().hasMore()) {
            AnalysedDocument sent = DocumentCodec.read(message.entries());
            String id = sent.document().id();
            AnalysedDocument before = documents.analysed(id).orElse(null);
            AnalysedDocument after = sent.document().op() == Op.DELETE ? null : sent;
            replace(id, before, after);
            if (!Objects.equals(before, after)) {
                mentions.replace(before, after);
            }
        }
    }

    private void replace(String id, @Nullable AnalysedDocument before, @Nullable AnalysedDocument after) {
        claim(before, after, toShards);
        outbox.count(partition, EventCounts.ofDocuments(Boolean.compare(after != null, before != null)));
        if (after != null) {
            documents.put(after);
            if (before == null || expiry(before.document()) != expiry(after.document())) {
                scheduleExpiry(after.document());
            }
        } else if (before != null) {
            documents.delete(id);
            index.remove(id);
        }
    }

    /** Hands over the claims and releases for a new version. Its subjects go to the index: they are the nodes that the claimed edges start from. */
    private void claim(@Nullable AnalysedDocument before, @Nullable AnalysedDocument after, EdgeOp.Sink sink) {
        List<NodeId> subjects = new ArrayList<>();
        edges.replace(before, after, (op, source, target, time) -> {
            if (op == EdgeOp.CLAIM && !source.startsWith(DOCUMENT)) {
                subjects.add(source);
            }
            sink.accept(op, source, target, time);
        });
        if (after != null) {
            index.put(
                    after.document().id(),
                    requireNonNull(after.document().time()).toEpochMilli(),
                    subjects);
        }
    }

    private boolean isDueBy(String id, long window) {
        return documents.find(id).filter(document -> expiry(document) <= window).isPresent();
    }

    private void scheduleExpiry(Document document) {
        if (windows.expires()) {
            expiries.add(expiry(document), document.id());
        }
    }

    private long expiry(Document document) {
        return windows.expiry(requireNonNull(document.time()).getEpochSecond());
    }
}
