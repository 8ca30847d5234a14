package io.groundswell.topology.edges;

import static java.util.Objects.requireNonNull;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.Settings;
import io.groundswell.topology.lane.Expiries;
import io.groundswell.topology.lane.Gate;
import io.groundswell.topology.lane.Outbox;
import io.groundswell.topology.lane.Pack;
import io.groundswell.topology.lane.Tally;
import io.groundswell.topology.lane.Windows;
import io.groundswell.topology.pack.Outlet;
import io.groundswell.topology.pack.PackReader;
import io.groundswell.topology.pack.PackWriter;
import io.groundswell.topology.pack.Storage;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one partition's documents, and turns each new, replaced, deleted or expired one into claims on edges and
 * releases of them.
 *
 * <p>It goes through the windows in order, and stops at each in which a document expires. An expiry therefore counts in
 * the same window whatever the timing and the number of partitions.
 */
public final class EdgeProducer {
    static final int DOCUMENT = 'd';
    /** Documents expired in one step. */
    private static final int EXPIRY_SLICE = 200;

    private final int partition;
    private final Windows windows;
    private final DocumentEdges layout;
    private final Storage documents;
    private final Gate gate;
    private final Outbox outbox;
    private final EdgeOp.Sink toShards;
    private final Expiries<String> expiries = new Expiries<>();

    /** The gate shares {@code documents}. The outbox has a storage of its own, which should have a cache. */
    public EdgeProducer(
            Settings settings,
            Sources sources,
            int partition,
            Storage documents,
            Storage outboxStorage,
            Outlet shards) {
        this.partition = partition;
        this.windows = settings.windows();
        this.layout = new DocumentEdges(settings.layout(), settings.undirected());
        this.documents = documents;
        this.gate = new Gate(sources.ofEdgeProducer(), documents);
        this.outbox = new Outbox(Sources.edgeProducer(partition), settings.partitions(), outboxStorage, shards);
        this.toShards = EdgeOp.into(outbox, settings.partitions());
        if (windows.expires()) {
            documents.scan(DOCUMENT, (key, value) -> remember(DocumentCodec.read(PackReader.versioned(value))));
        }
    }

    public void receive(byte[] message) {
        gate.receive(message, outbox.isWatermarkBehind() ? Windows.NONE : outbox.window())
                .ifPresent(this::apply);
        outbox.save();
    }

    /** Does a bounded piece of what is due, and tells whether there was any. */
    public boolean step() {
        boolean worked = outbox.isWatermarkBehind() ? expire() : release() || advance();
        if (!worked) {
            outbox.reach(gate.position());
        }
        outbox.save();
        return worked;
    }

    public void flush() {
        outbox.flush();
    }

    /** The watermark follows only once the window's expiries are out, so a shard that opens the window has them all. */
    private boolean expire() {
        for (int left = EXPIRY_SLICE; expiries.earliest() <= outbox.window(); left--) {
            if (left == 0) {
                return true;
            }
            String id = expiries.remove();
            DocumentCodec.load(documents, id)
                    .filter(document -> expiry(document) <= outbox.window())
                    .ifPresent(document -> replace(id, document, null));
        }
        outbox.raiseWatermark();
        return true;
    }

    private boolean release() {
        Optional<Pack> pack = gate.release(outbox.window());
        pack.ifPresent(this::apply);
        return pack.isPresent();
    }

    private boolean advance() {
        if (gate.earliest() <= outbox.window()) {
            return false;
        }
        long next = gate.earliest();
        if (expiries.earliest() < next && !isDueBy(expiries.peek(), expiries.earliest())) {
            // A restart forgets outdated reminders, so they must not open windows.
            expiries.remove();
            return true;
        }
        outbox.enter(
                outbox.window() == Windows.NONE
                        ? next
                        : Math.min(next, Math.max(outbox.window() + 1, expiries.earliest())));
        return true;
    }

    private void apply(Pack pack) {
        outbox.count(partition, pack.tally());
        while (pack.entries().hasMore()) {
            Document document = DocumentCodec.read(pack.entries());
            replace(
                    document.id(),
                    DocumentCodec.load(documents, document.id()).orElse(null),
                    document.op() == Op.DELETE ? null : document);
        }
    }

    private void replace(String id, @Nullable Document before, @Nullable Document after) {
        layout.replace(before, after, toShards);
        outbox.count(partition, Tally.ofDocuments(Boolean.compare(after != null, before != null)));
        if (after != null) {
            PackWriter value = PackWriter.versioned();
            DocumentCodec.write(value, after, requireNonNull(after.time()));
            documents.put(DocumentCodec.key(id), value.toBytes());
            if (before == null || expiry(before) != expiry(after)) {
                remember(after);
            }
        } else if (before != null) {
            documents.delete(DocumentCodec.key(id));
        }
    }

    private boolean isDueBy(String id, long window) {
        return DocumentCodec.load(documents, id)
                .filter(document -> expiry(document) <= window)
                .isPresent();
    }

    private void remember(Document document) {
        expiries.add(expiry(document), document.id());
    }

    private long expiry(Document document) {
        return windows.expiry(requireNonNull(document.time()).getEpochSecond());
    }
}
