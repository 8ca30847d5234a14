package io.groundswell.topology.stage.shard.protocol;

import static java.util.Objects.requireNonNull;

import io.groundswell.topology.codec.ByteReader;
import io.groundswell.topology.codec.ByteWriter;
import io.groundswell.topology.store.Storage;
import io.groundswell.topology.time.Windows;
import io.groundswell.topology.transport.EventCounts;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Tracks one shard's progress in closing a window together with the other shards. Each shard sends every other a series
 * of numbered <em>markers</em>, and takes its next step only when it has the same marker from all. Closing one window
 * is a <em>round</em>. With h hops:
 *
 * <pre>
 * EXPIRING ─ expiries done ─► OPEN ─ all watermarks past the window: send marker 0 ─► CLOSING
 *    ▲                                                                                   │
 *    │   marker k from all, k + 1 &lt; h   hop k + 1 is final: send its counters, then marker k + 1
 *    │   marker h - 1 from all          hop h is final: send marker h, with the shard's activity
 *    │   marker h from all              score the nodes: send marker h + 1, with the shard's best alerts
 *    └── marker h + 1 from all          record the window, and begin the next round
 * </pre>
 *
 * Messages between two shards stay in order. A shard that has another's marker 0 therefore has all its subscriptions,
 * and with marker k it has all its counters of hop k.
 *
 * <p>Each marker costs a commit. Where every edge between shards ends at a node without successors, as in a graph of
 * tags and documents, no shard needs another's counters, and the round <em>closes early</em>. A shard that finds this
 * true of its own part sends its activity with marker 0. If all have done so, and their subscriptions have changed
 * neither fact, the shard sends its alerts with marker 1. If all have done that too, the window is recorded. Otherwise
 * the round goes on as above.
 */
public final class Barrier {
    /** The markers that a round takes if it closes early. */
    public static final int EARLY_MARKERS = 2;

    private static final byte[] STATE = Storage.key('B').toBytes();
    private static final int REPORT = 'r';
    private static final int NO_MARKER = -1;

    private final int shard;
    private final Storage storage;
    /** By shard, its last marker of this round. */
    private final int[] markers;

    /** How many of this round's markers 0 and 1 have come with a report. */
    private final int[] earlyReports = new int[EARLY_MARKERS];

    private long round;
    private long window = Windows.NONE;
    private boolean expiring;
    private EventCounts inWindow = EventCounts.ZERO;
    private EventCounts total = EventCounts.ZERO;
    private boolean unsaved;

    public enum Phase {
        EXPIRING,
        OPEN,
        CLOSING
    }

    public Barrier(int shard, int shards, Storage storage) {
        this.shard = shard;
        this.storage = storage;
        this.markers = new int[shards];
        Arrays.fill(markers, NO_MARKER);
        byte[] state = storage.get(STATE);
        if (state != null) {
            ByteReader in = ByteReader.versioned(state);
            round = in.number();
            window = in.number();
            expiring = in.flag();
            inWindow = EventCounts.read(in);
            total = EventCounts.read(in);
            Arrays.setAll(markers, any -> in.integer());
            Arrays.setAll(earlyReports, any -> in.hasMore() ? in.integer() : 0);
        }
    }

    public Phase phase() {
        return expiring ? Phase.EXPIRING : markers[shard] == NO_MARKER ? Phase.OPEN : Phase.CLOSING;
    }

    /** This shard's last marker of this round, or -1. */
    public int ownMarker() {
        return markers[shard];
    }

    public long round() {
        return round;
    }

    /** The window that is open or closing; {@link Windows#NONE} in the first round, which only agrees on a start. */
    public long window() {
        return window;
    }

    public EventCounts inWindow() {
        return inWindow;
    }

    public EventCounts total() {
        return total;
    }

    public void count(EventCounts counts) {
        inWindow = inWindow.plus(counts);
        total = total.plus(counts);
        unsaved |= !counts.equals(EventCounts.ZERO);
    }

    public void endExpiry() {
        expiring = false;
        unsaved = true;
    }

    /** Records a shard's marker, this shard's included. */
    public void receive(int from, FeedbackEntry.Marker marker) {
        markers[from] = marker.step();
        if (marker.report().length > 0) {
            storage.put(reportKey(marker.step(), from), marker.report());
            if (marker.step() < EARLY_MARKERS) {
                earlyReports[marker.step()]++;
            }
        }
        unsaved = true;
    }

    /** The step that this shard may take next, once every shard has matched its last marker. */
    public OptionalInt dueStep() {
        return Arrays.stream(markers).allMatch(marker -> marker >= markers[shard])
                ? OptionalInt.of(markers[shard] + 1)
                : OptionalInt.empty();
    }

    /** Whether every shard has sent a report with each marker up to this one, which is 0 or 1. */
    public boolean allReportedEarly(int step) {
        return Arrays.stream(earlyReports, 0, step + 1).allMatch(reports -> reports == markers.length);
    }

    /** The reports that came with a marker, one from each shard. The marker must have come from all. */
    public List<ByteReader> reports(int step) {
        return IntStream.range(0, markers.length)
                .mapToObj(from -> ByteReader.versioned(requireNonNull(storage.get(reportKey(step, from)))))
                .toList();
    }

    /** The report that this shard has sent with a marker. */
    public byte[] ownReport(int step) {
        return requireNonNull(storage.get(reportKey(step, shard)));
    }

    public void open(long next) {
        round++;
        window = next;
        expiring = true;
        inWindow = EventCounts.ZERO;
        Arrays.fill(markers, NO_MARKER);
        Arrays.fill(earlyReports, 0);
        unsaved = true;
    }

    public void save() {
        if (unsaved) {
            ByteWriter out = ByteWriter.versioned().number(round).number(window).flag(expiring);
            inWindow.write(out);
            total.write(out);
            Arrays.stream(markers).forEach(out::number);
            if (earlyReports[0] > 0) {
                Arrays.stream(earlyReports).forEach(out::number);
            }
            storage.put(STATE, out.toBytes());
            unsaved = false;
        }
    }

    private static byte[] reportKey(int step, int from) {
        return Storage.key(REPORT).tag(step).number(from).toBytes();
    }
}
