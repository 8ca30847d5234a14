package io.groundswell.topology.stage.fetch;

import io.groundswell.algorithms.graph.NodeId;
import io.groundswell.algorithms.sampling.SplitMix64;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.event.Limits;
import io.groundswell.serdes.event.Op;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.settings.Settings;
import io.groundswell.topology.stage.documents.AnalysedDocument;
import io.groundswell.topology.stage.documents.DocumentAnalyser;
import io.groundswell.topology.stage.documents.DocumentCodec;
import io.groundswell.topology.stage.documents.DocumentEdges;
import io.groundswell.topology.stage.documents.DocumentStore;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.time.EventClock;
import io.groundswell.topology.time.Tick;
import io.groundswell.topology.time.Windows;
import io.groundswell.topology.transport.EdgeOp;
import io.groundswell.topology.transport.EventCounts;
import io.groundswell.topology.transport.MessageSink;
import io.groundswell.topology.transport.Outbox;
import io.groundswell.topology.transport.Senders;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first stage, for one partition of both input topics: it gives each event its window, reads each document's text, and re-keys the event.
 *
 * <p>Lateness is decided here, by the order of the partition alone. The documents and the edges each have a watermark: the window of
 * their newest event, less the grace period. An event older than that counts in the watermark's window, so no later stage meets a
 * window that has closed. An event from ahead of the clock counts when it was sent, so it closes and expires nothing early.
 *
 * <pre>t  →  format | the newest time at which an event counted, in milliseconds</pre>
 */
public final class Fetch {
    /** Clocks that differ by less than this are taken to agree. */
    private static final long CLOCK_TOLERANCE_MILLIS = 1000;

    private static final int FORGET_SLICE = 5000;
    private static final byte[] NEWEST = Storage.key('t').toBytes();

    private final Settings settings;
    private final Windows windows;
    private final Storage storage;
    private final int ownShard;
    private final Topic documents;
    private final Topic edges;
    private final EdgeOp.Sink toShards;
    private final InputNotes notes;
    private final DocumentAnalyser analyser;

    private long newest;
    private boolean newestUnsaved;

    /** What belongs to one of the two input topics. */
    private record Topic(Outbox outbox, VersionOrder versions) {}

    public Fetch(Settings settings, int partition, Storage storage, MessageSink edgeProducers, MessageSink shards) {
        this.settings = settings;
        this.windows = settings.windows();
        this.storage = storage;
        this.ownShard = partition % settings.partitions();
        this.documents = topic(Senders.fetchOfDocuments(partition), edgeProducers);
        this.edges = topic(Senders.fetchOfEdges(partition), shards);
        this.toShards = EdgeOp.into(edges.outbox, settings.partitions())
                .reversedIf(settings.graph().reversed());
        this.notes = new InputNotes(storage);
        this.analyser = new DocumentAnalyser(settings.text());
        byte[] stored = storage.get(NEWEST);
        newestUnsaved = stored == null;
        if (stored != null) {
            newest = ByteReader.versioned(stored).number();
        } else {
            // The first release did not store this time. Its watermark is the nearest thing.
            newest = watermark() == Windows.NONE
                    ? EventClock.NO_EVENT
                    : windows.start(watermark()).toEpochMilli();
        }
    }

    /** The newest time at which an event has counted, in milliseconds, or {@link EventClock#NO_EVENT}. */
    public long newestEvent() {
        return newest;
    }

    /** The higher of the two watermarks. */
    public long watermark() {
        return Math.max(documents.outbox.watermark(), edges.outbox.watermark());
    }

    /**
     * Takes an event.
     *
     * @param sentMillis the timestamp of its record
     * @param nowMillis the wall time
     */
    public void accept(Event event, Instant time, long sentMillis, long nowMillis) {
        accept(
                event,
                event instanceof Document document ? analyse(document, nowMillis) : null,
                time,
                sentMillis,
                nowMillis);
    }

    /** Takes a document whose text has been read. */
    public void accept(AnalysedDocument analysed, Instant time, long sentMillis, long nowMillis) {
        accept(analysed.document(), analysed, time, sentMillis, nowMillis);
    }

    /** Reads a document's title and text. */
    public AnalysedDocument analyse(Document document, long nowMillis) {
        return analyser.analyse(document, cut -> note(InputNote.Kind.LONG_TEXTS, cut.id(), nowMillis));
    }

    private void accept(
            Event event, @Nullable AnalysedDocument analysed, Instant time, long sentMillis, long nowMillis) {
        Topic topic = event instanceof Edge ? edges : documents;
        Outbox outbox = topic.outbox;
        long countsAt = countsAt(time.toEpochMilli(), sentMillis, nowMillis);
        long second = Math.floorDiv(countsAt, 1000);
        long own = windows.of(second);
        long watermark =
                Math.max(outbox.watermark(), windows.of(second - settings.time().graceSeconds()));
        long window = Math.max(own, watermark);
        if (window > watermark || !topic.versions.isEmpty()) {
            window = topic.versions.place(keyHash(event), window, watermark);
            topic.versions.forget(watermark, 2);
        }
        outbox.switchTo(window);
        outbox.raiseWatermark(watermark);
        outbox.count(
                analysed == null ? write((Edge) event, time) : write(analysed, time, nowMillis),
                window > own ? EventCounts.LATE : EventCounts.ON_TIME);
        outbox.save();

        if (window > own) {
            note(InputNote.Kind.LATE_EVENTS, time.toString(), nowMillis);
        }
        if (countsAt < time.toEpochMilli()) {
            note(InputNote.Kind.EVENTS_AHEAD, time.toString(), nowMillis);
        }
        if (countsAt > newest) {
            boolean sameWindow = windows.of(Math.floorDiv(newest, 1000)) == own;
            newest = countsAt;
            newestUnsaved = true;
            // Within a window this time only decides how soon idle input closes it, so it can wait for the next flush.
            if (!sameWindow) {
                saveNewest();
            }
        }
    }

    /** Counts something about the input that becomes a warning in the status. */
    public void note(InputNote.Kind kind, String example, long nowMillis) {
        notes.add(kind, example, nowMillis);
    }

    public void countDeadLetter() {
        edges.outbox.count(ownShard, EventCounts.DEAD_LETTER);
        edges.outbox.save();
    }

    public void tick(Tick tick) {
        Outbox outbox = (tick.kind() == Kind.EDGE ? edges : documents).outbox;
        outbox.enter(tick.window());
        outbox.raiseWatermark(tick.window());
        outbox.advancePosition(tick.position());
        outbox.save();
        saveNewest();
    }

    public void flush() {
        for (Topic topic : List.of(documents, edges)) {
            topic.outbox.flush();
            topic.versions.forget(topic.outbox.watermark(), FORGET_SLICE);
        }
        saveNewest();
    }

    /**
     * The time at which an event counts. One from the future counts at its record's timestamp, which gives the same window however late
     * the record is read. A timestamp that is further back than an event may be ahead cannot be the time of sending, and is not used.
     */
    public static long countsAt(long time, long sent, long now) {
        long ahead = time - sent;
        long counts = ahead > CLOCK_TOLERANCE_MILLIS && ahead <= Limits.CLOCK_SKEW.toMillis() ? sent : time;
        return counts - now > CLOCK_TOLERANCE_MILLIS ? now : counts;
    }

    /** Returns the partition that it wrote to. The event is counted there, so that only one message has to be saved. */
    private int write(Edge edge, Instant time) {
        EdgeOp.of(edge, time.getEpochSecond(), settings.graph().undirected(), toShards);
        return edges.outbox.lastPartition();
    }

    private int write(AnalysedDocument analysed, Instant time, long nowMillis) {
        Document document = analysed.document();
        int partition = DocumentStore.partition(document.id(), settings.partitions());
        if (document.op() == Op.INSERT && !DocumentEdges.makesAny(analysed)) {
            note(InputNote.Kind.DOCUMENTS_WITHOUT_EDGES, document.id(), nowMillis);
        }
        DocumentCodec.write(documents.outbox.entry(partition), analysed, time);
        return partition;
    }

    private long keyHash(Event event) {
        if (event instanceof Edge edge) {
            long source = NodeId.of(edge.source()).hash();
            long target = NodeId.of(edge.target()).hash();
            return settings.graph().undirected() ? source + target : SplitMix64.hash(source, target);
        }
        return NodeId.of(((Document) event).id()).hash();
    }

    private void saveNewest() {
        if (newestUnsaved) {
            storage.put(NEWEST, ByteWriter.versioned().number(newest).toBytes());
            newestUnsaved = false;
        }
    }

    private Topic topic(int sender, MessageSink sink) {
        return new Topic(new Outbox(sender, settings.partitions(), storage, sink), new VersionOrder(sender, storage));
    }
}
