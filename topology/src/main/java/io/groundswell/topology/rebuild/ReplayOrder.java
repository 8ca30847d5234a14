package io.groundswell.topology.rebuild;

import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Edge;
import io.groundswell.serdes.event.Kind;
import io.groundswell.serdes.spill.ExternalSort;
import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Sorts events by time, on disk, without changing the final graph. A first sort brings the versions of each document and
 * each edge together, for {@link KeyVersions} to give them their times. A second sort orders all by those times, and
 * ties as they were sent.
 */
public final class ReplayOrder implements AutoCloseable {

    /**
     * What the order depends on, beside the events.
     *
     * @param undirected whether a → b and b → a are versions of one edge
     * @param hadExpired whether something last seen at a time had expired from the former state
     */
    public record Context(
            InputCondition documents,
            InputCondition edges,
            boolean undirected,
            Predicate<Instant> hadExpired,
            long nowMillis) {

        InputCondition input(Kind kind) {
            return kind == Kind.EDGE ? edges : documents;
        }
    }

    /** The end of a key of the first sort: two numbers that put the last sent version first. */
    private static final int ORDER_BYTES = 2 * Long.BYTES;

    private final Context context;
    private final ExternalSort byKey;
    private final ExternalSort byTime;
    private final ByteWriter out = new ByteWriter();
    private final Map<Kind, Long> standIns = new EnumMap<>(Kind.class);
    private long overruled;

    private byte[] key = new byte[ORDER_BYTES];
    private Kind kind = Kind.DOCUMENT;
    private @Nullable KeyVersions versions;

    public ReplayOrder(Context context, Path folder) {
        this.context = context;
        this.byKey = new ExternalSort(folder);
        this.byTime = new ExternalSort(folder);
    }

    /** The events of one partition, and those of the former state, must come in the order in which they were sent. */
    public void add(ReplayEvent event, Origin origin) {
        long serial = byKey.count();
        if (event.event() instanceof Edge edge) {
            Edge named = context.undirected() && edge.source().compareTo(edge.target()) > 0 ? edge.reversed() : edge;
            out.clear().flag(true).text(named.source()).text(named.target());
        } else {
            out.clear().flag(false).text(((Document) event.event()).id());
        }
        byte[] sortKey = out.ordered(~origin.order()).ordered(~serial).toBytes();
        origin.write(out.clear().number(serial));
        event.write(out);
        byKey.add(sortKey, out.toBytes());
    }

    /** The number of events that were added. */
    public long added() {
        return byKey.count();
    }

    /** Call once all events are added. The listener hears how many of them are done. */
    public void sort(LongConsumer progress) {
        long[] done = {0};
        byKey.drain((sortKey, value) -> {
            ByteReader in = new ByteReader(value);
            long serial = in.number();
            Origin origin = Origin.read(in);
            ReplayEvent event = ReplayEvent.read(in);
            versionsOf(sortKey, event.kind()).accept(event, origin, serial);
            progress.accept(++done[0]);
        });
        finishKey();
        byKey.close();
    }

    /** The number of events to replay. */
    public long sorted() {
        return byTime.count();
    }

    /** How many documents or edges only the former state held. */
    public long standIns(Kind of) {
        return standIns.getOrDefault(of, 0L);
    }

    /** For how many documents and edges the former state decided against the order of the input. */
    public long overruled() {
        return overruled;
    }

    /** Hands over the sorted events, each with the time in milliseconds at which it is replayed. It can be called only once. */
    public void drain(ObjLongConsumer<ReplayEvent> sink) {
        byTime.drain((sortKey, value) ->
                sink.accept(ReplayEvent.read(new ByteReader(value)), new ByteReader(sortKey).ordered()));
        byTime.close();
    }

    @Override
    public void close() {
        byKey.close();
        byTime.close();
    }

    private KeyVersions versionsOf(byte[] sortKey, Kind of) {
        if (versions == null
                || !Arrays.equals(key, 0, key.length - ORDER_BYTES, sortKey, 0, sortKey.length - ORDER_BYTES)) {
            finishKey();
            key = sortKey;
            kind = of;
            versions = new KeyVersions(context.input(of), context, this::place);
        }
        return versions;
    }

    private void finishKey() {
        if (versions != null) {
            overruled += versions.finish() ? 1 : 0;
            if (versions.stoodIn()) {
                standIns.merge(kind, 1L, Long::sum);
            }
        }
    }

    private void place(ReplayEvent event, long millis, long sentOrder, long serial) {
        byte[] sortKey =
                out.clear().ordered(millis).ordered(sentOrder).ordered(serial).toBytes();
        event.write(out.clear());
        byTime.add(sortKey, out.toBytes());
    }
}
